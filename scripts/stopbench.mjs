#!/usr/bin/env node
// Measures, on the example page in Chromium, how long Stop takes to end a program and how smoothly the page paints.
// usage: stopbench.mjs [--rounds N] [--need MS]     fails if any Stop takes longer than MS (50)

import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { launchChromium } from "./chromium.mjs";
import { serve } from "./serve.mjs";

const PROGRAMS = {
  "while True: pass": "while True: pass",
  "time.sleep": "import time\ntime.sleep(1000)",
  "asyncio.sleep(0)": "import asyncio\nwhile True: await asyncio.sleep(0)",
};

const { values } = parseArgs({
  options: { rounds: { type: "string", default: "20" }, need: { type: "string", default: "50" } },
});
const [rounds, need] = [Number(values.rounds), Number(values.need)];
if (!(rounds >= 1 && need > 0)) {
  console.error("--rounds and --need take positive numbers");
  process.exit(2);
}

/**
 * Runs in the page, and ends when the run does. An event's time stamp is when the browser got the input, so the
 * delay includes the wait for the page's thread.
 * @returns {Promise<{ state: string, delay: number, gaps: number[] }>}
 */
function watchRun() {
  const status = document.getElementById("status");
  const frames = [];
  let clickedAt = Number.NaN;
  let request = requestAnimationFrame(function onFrame() {
    frames.push(performance.now());
    request = requestAnimationFrame(onFrame);
  });
  const onClick = (event) => (clickedAt = event.timeStamp);
  document.getElementById("stop").addEventListener("click", onClick, { once: true, capture: true });
  return new Promise((resolve) => {
    new MutationObserver((_, observer) => {
      if (status.textContent === "Running") return;
      const gaps = frames.slice(1).map((time, index) => time - frames[index]);
      resolve({ state: status.textContent, delay: performance.now() - clickedAt, gaps });
      cancelAnimationFrame(request);
      observer.disconnect();
    }).observe(status, { childList: true });
  });
}

/**
 * @param {import("playwright-core").Page} page
 * @param {string} program
 */
async function measure(page, program) {
  await page.fill("#code", program);
  const stop = await page.locator("#stop").boundingBox();
  const runs = [];
  for (let round = 0; round < rounds; round++) {
    const watching = page.evaluate(watchRun);
    await page.click("#run");
    await page.mouse.move(stop.x + stop.width / 2, stop.y + stop.height / 2);
    await page.mouse.down();
    // A different wait each time, so that the clicks do not keep step with the frames.
    await page.waitForTimeout(200 + 7 * round);
    await page.mouse.up();
    const run = await watching;
    if (run.state !== "Stopped") throw new Error(`the run was not stopped: ${await page.textContent("#output")}`);
    runs.push(run);
  }
  return { delays: runs.map(({ delay }) => delay), gaps: runs.flatMap(({ gaps }) => gaps) };
}

/** @param {number[]} times */
function summary(times) {
  const sorted = times.toSorted((a, b) => a - b);
  return `${sorted[sorted.length >> 1].toFixed(1)} (${sorted.at(-1).toFixed(1)})`;
}

/** @param {string[]} cells */
function printRow(...cells) {
  console.log(cells.map((cell) => cell.padEnd(20)).join(""));
}

const browser = await launchChromium();
const site = await serve(fileURLToPath(new URL("..", import.meta.url)));
try {
  const page = await browser.newPage();
  await page.goto(`${site.origin}/examples/browser/`);
  printRow("ms: median (worst)", "click to end", "between frames");
  for (const [name, program] of Object.entries(PROGRAMS)) {
    const { delays, gaps } = await measure(page, program);
    printRow(name, summary(delays), summary(gaps));
    if (!delays.every((delay) => delay <= need)) process.exitCode = 1;
  }
} finally {
  site.close();
  await browser.close();
}
