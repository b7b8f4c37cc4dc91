import { expect, test } from "vitest";
import { describeInChromium } from "./harness.ts";

describeInChromium("loading in a page", (open) => {
  test("a script tag sets the global", async () => {
    const page = await open();
    expect(await page.evaluate(async () => (await loadMicroPython()).runPython("6 * 7"))).toBe(42);
  });
});
