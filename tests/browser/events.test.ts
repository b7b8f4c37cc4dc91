// Handlers of DOM events, written in Python.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { describeInChromium } from "./harness.ts";

const HANDLERS = readFileSync(new URL("pages/handlers.py", import.meta.url), "utf8");
const PATIENCE = { timeout: 30_000 };

describeInChromium("event handlers in Python", (open) => {
  async function openForm() {
    const page = await open("/tests/browser/pages/form.html");
    await page.evaluate(async (source) => {
      globalThis.mp = await loadMicroPython();
      mp.runPython(source);
    }, HANDLERS);
    return page;
  }

  test("a function runs during the event, until it is removed", async () => {
    const page = await openForm();
    await page.click("#box");
    expect(await page.textContent("#log")).toBe("click on box;");
    expect(await page.isChecked("#box")).toBe(false);

    await page.evaluate(() => mp.runPython("box.removeEventListener('click', refuse)"));
    await page.click("#box");
    expect(await page.textContent("#log")).toBe("click on box;");
    expect(await page.isChecked("#box")).toBe(true);
  });

  test("an async function is a task, which can time out and wait for another event", async () => {
    const page = await openForm();
    await page.click("#ask");
    await expect.poll(() => page.textContent("#log"), PATIENCE).toBe("asked;timed out;");
    await page.click("#answer");
    await expect.poll(() => page.textContent("#log"), PATIENCE).toBe("asked;timed out;answered;fetched 200;");
  });

  test("a handler runs while a loop is busy, and can end it", async () => {
    const page = await openForm();
    await page.evaluate(() => {
      globalThis.running = mp.runPythonAsync("while not answered.is_set(): pass\n'ended'");
    });
    await page.click("#answer");
    expect(await page.evaluate(() => running)).toBe("ended");
  });
});
