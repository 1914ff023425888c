// Makes page.png from the built page: npx tsx docs/images/screenshot.ts
import { join } from "node:path";
import { addressOf, launchChromium, PROJECTOR, ROOT } from "../../tests/browser/browser";

const browser = await launchChromium();
const page = await browser.newPage({ viewport: PROJECTOR, deviceScaleFactor: 1.5, reducedMotion: "reduce" });
await page.goto(addressOf({ preset: "lzw", text: "aaabbbbbbaabaaba", direction: "both" }));
await page.waitForSelector(".dock");
for (const _ of ["code 2", "code 4", "code 5"]) await page.keyboard.press("u");
await page.screenshot({ path: join(ROOT, "docs/images/page.png") });
await browser.close();
