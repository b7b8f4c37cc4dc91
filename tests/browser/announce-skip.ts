// Says once, before all tests, why those that need a browser will not run.

import { findChromium, NO_CHROMIUM } from "../../scripts/chromium.mjs";

export function setup(): void {
  if (!findChromium() && !process.env.CI) console.warn(`\nThe browser tests are skipped. ${NO_CHROMIUM}\n`);
}
