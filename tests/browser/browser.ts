// The built program and page, and a Chromium to open the page in. LZTRACE names the program.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const PROGRAM = resolve(process.env.LZTRACE ?? join(ROOT, "build", "lztrace"));
export const BUILD = dirname(PROGRAM);
export const PAGE = join(BUILD, "lztrace.html");
/** The page's engine, compiled natively. */
export const NATIVE_ENGINE = join(BUILD, "page", "answer_requests");
export const PROJECTOR = { width: 1366, height: 768 };

export const lztraceBytes = (...words: string[]) =>
  execFileSync(PROGRAM, words, { maxBuffer: 1 << 28, stdio: "pipe" });
export const lztrace = (...words: string[]) => lztraceBytes(...words).toString();

export function launchChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error("install Chromium, or set CHROMIUM to a browser's path");
  return chromium.launch({ executablePath });
}

export type Query = Record<string, string | number>;

export function addressOf(parameters: Query, file = PAGE): string {
  const pairs = Object.entries(parameters).map(([key, value]) => `${key}=${encodeURIComponent(value)}`);
  return `${pathToFileURL(file)}#${pairs.join("&")}`;
}

/** The same numbers on every run. */
export function seededRandom(seed: number): (below: number) => number {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** Made-up words, some far more common than others, so that it compresses much as prose does. */
export function prose(length: number): string {
  const random = seededRandom(1);
  const letter = () => "etaoinshrdlcumwfgypbvk".charAt(Math.min(random(22), random(22)));
  const words = Array.from({ length: 4000 }, () => Array.from({ length: 2 + random(7) }, letter).join(""));
  let text = "";
  while (text.length < length) text += `${words[random(1 + random(1 + random(words.length)))]} `;
  return text.slice(0, length);
}
