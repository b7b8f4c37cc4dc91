// The page in examples/browser, used as a visitor would.

import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { describeInChromium } from "./harness.ts";

const ENDLESS = {
  "a busy loop": "while True: pass",
  "a sleep": "import time\ntime.sleep(1000)",
  "a loop of awaits": "import asyncio\nwhile True: await asyncio.sleep(0)",
  "a loop that prints": "while True: print('started')",
};

async function start(page: Page, program: string) {
  await page.fill("#code", program);
  await page.click("#run");
}

function waitForText(page: Page, selector: string, text: string) {
  return expect.poll(() => page.textContent(selector), { timeout: 30_000 }).toContain(text);
}

describeInChromium("the example page", (open) => {
  test.each(Object.entries(ENDLESS))("stays alive during %s, which Stop ends", async (_name, program) => {
    const page = await open("/examples/browser/");
    await start(page, `print("started")\n${program}`);
    await waitForText(page, "#output", "started");

    const frames = async () => Number(await page.textContent("#frames"));
    const before = await frames();
    await expect.poll(frames, { timeout: 30_000 }).toBeGreaterThan(before + 10);
    for (let click = 0; click < 3; click++) await page.click("#count");
    expect(await page.textContent("#clicks")).toBe("3");
    expect(await page.textContent("#status")).toBe("Running");

    await page.click("#stop");
    await waitForText(page, "#status", "Stopped");
    await waitForText(page, "#output", "KeyboardInterrupt");

    await start(page, "print(6 * 7)");
    await waitForText(page, "#status", "Finished");
    await waitForText(page, "#output", "42\n");
  });

  test("output and tracebacks stay text", async () => {
    const page = await open("/examples/browser/");
    await start(page, 'print("<b>bold</b> &amp;")\nraise ValueError("<i>slanted</i>")');
    await waitForText(page, "#status", "Failed");
    await waitForText(page, "#output", "ValueError: <i>slanted</i>");
    expect(await page.textContent("#output")).toContain("<b>bold</b> &amp;\n");
    expect(await page.locator("#output *").count()).toBe(0);
  });
});
