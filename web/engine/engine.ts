import recordings from "lztrace:recordings";
import { directionsOf, type Setup } from "../model/setup";
import { type Catalog, jobOf, type Preset, type Protocol, requestText } from "./protocol";
import { type Responder, startWasm } from "./wasm";

/** The C++ engine; or, where there is none, the replies recorded when the page was built. */
export class Engine {
  readonly catalog: Catalog;
  private readonly recorded = new Map(recordings);

  constructor(
    private readonly live: Responder | undefined,
    /** Why typing is off, if it is. */
    readonly whyOff?: string,
  ) {
    this.catalog = this.ask("catalog", {});
  }

  static async start(): Promise<Engine> {
    const stillWorks = "Samples and trace files still replay.";
    try {
      const live = await startWasm();
      if (live) return new Engine(live);
      return new Engine(undefined, `Typing is off: this page was built without Emscripten. ${stillWorks}`);
    } catch {
      return new Engine(
        undefined,
        `Typing is off: this browser cannot run the page's WebAssembly. ${stillWorks}`,
      );
    }
  }

  get isLive() {
    return this.live !== undefined;
  }

  canRun(setup: Setup): boolean {
    const isRecorded = (job: Protocol["trace"][0]["job"]) => this.recorded.has(requestText("trace", { job }));
    return this.isLive || directionsOf(setup).every((direction) => isRecorded(jobOf(setup, direction)));
  }

  preset(name: string): Preset | undefined {
    return this.catalog.presets.find((preset) => preset.name === name);
  }

  /** The reply exactly as the engine wrote it. Throws an Error with the engine's words if it refuses. */
  askForText<Ask extends keyof Protocol>(ask: Ask, fields: Protocol[Ask][0]): string {
    const request = requestText(ask, fields);
    const reply = this.live ? this.live(request) : this.recorded.get(request);
    if (reply === undefined) throw new Error(this.whyOff);
    if (reply.startsWith('{"refusal":')) throw new Error(JSON.parse(reply).refusal);
    return reply;
  }

  ask<Ask extends keyof Protocol>(ask: Ask, fields: Protocol[Ask][0]): Protocol[Ask][1] {
    return JSON.parse(this.askForText(ask, fields));
  }
}

/** An error as a sentence. The engine's messages start small and end bare, as a command line's do. */
export function sentenceOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  const capitalised = message.replace(
    /^[a-z]+(?=[ :,])/,
    (word) => word.charAt(0).toUpperCase() + word.slice(1),
  );
  return /[.?!]$/.test(capitalised) ? capitalised : `${capitalised}.`;
}
