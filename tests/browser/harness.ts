// Runs tests in Chromium, on pages that are served from the project's folder.

import { fileURLToPath } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished } from "vitest";
import { findChromium, launchChromium } from "../../scripts/chromium.mjs";
import { type Site, serve } from "../../scripts/serve.mjs";

export const PROJECT = fileURLToPath(new URL("../..", import.meta.url));

/** An empty page that loads the product with a script tag, so that `page.evaluate` can call `loadMicroPython`. */
export const BLANK_PAGE = "/tests/browser/pages/blank.html";

/**
 * Opens a path of the project, or a whole URL, with storage of its own. The page closes at the end of the test,
 * which fails if the page had an uncaught error.
 */
export type OpenPage = (location?: string) => Promise<Page>;

/** A suite that needs Chromium. Without it the suite is skipped, except in CI, where it fails. */
export function describeInChromium(name: string, defineTests: (open: OpenPage) => void): void {
  describe(name, { skip: !findChromium() && !process.env.CI, timeout: 90_000 }, () => {
    let browser: Browser | undefined;
    let site: Site | undefined;

    beforeAll(async () => {
      browser = await launchChromium();
      site = await serve(PROJECT);
    }, 90_000);

    afterAll(async () => {
      site?.close();
      await browser?.close();
    }, 90_000);

    defineTests(async (location = BLANK_PAGE) => {
      if (!browser || !site) throw new Error("a page can be opened only inside a test");
      const context = await browser.newContext();
      const uncaught: Error[] = [];
      context.on("weberror", (event) => uncaught.push(event.error()));
      onTestFinished(async () => {
        await context.close();
        expect(uncaught).toEqual([]);
      }, 90_000);
      const page = await context.newPage();
      await page.goto(new URL(location, site.origin).href);
      return page;
    });
  });
}
