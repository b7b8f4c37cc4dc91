import { expect, test } from "vitest";
import { describeInChromium } from "./harness.ts";

/** Runs in the page: loads /data, runs the code, and saves unless that is left to `autoPersist`. */
async function visit({ code, autoPersist = false }) {
  const mp = await loadMicroPython();
  const sync = (populate) =>
    new Promise((resolve, reject) => mp.FS.syncfs(populate, (error) => (error ? reject(error) : resolve(null))));
  mp.FS.mkdir("/data");
  mp.FS.mount(mp.FS.filesystems.IDBFS, { autoPersist }, "/data");
  await sync(true);
  const result = mp.runPython(code);
  if (!autoPersist) await sync(false);
  return result;
}

describeInChromium("files in a page", (open) => {
  test("outlast a reload", async () => {
    const page = await open();
    await page.evaluate(visit, {
      code: "import os; os.mkdir('/data/d'); open('/data/d/f', 'w').write('é'); open('/data/g', 'w').close()",
    });
    await page.reload();
    const code = "import os; os.remove('/data/g'); open('/data/d/f').read()";
    expect(await page.evaluate(visit, { code })).toBe("é");
    await page.reload();
    expect(await page.evaluate(visit, { code: "import os; repr(os.listdir('/data'))" })).toBe("['d']");
  });

  test("are saved by autoPersist", async () => {
    const page = await open();
    await page.evaluate(visit, { code: "open('/data/f', 'w').write('kept')", autoPersist: true });
    const count = () => page.evaluate(visit, { code: "import os; len(os.listdir('/data'))", autoPersist: true });
    await expect.poll(count, { timeout: 30_000 }).toBe(1);
    await page.reload();
    expect(await page.evaluate(visit, { code: "open('/data/f').read()" })).toBe("kept");
  });

  test("cannot come from mountNodeFS", async () => {
    const page = await open();
    const mounting = page.evaluate(async () => (await loadMicroPython()).mountNodeFS("/mnt", "."));
    await expect(mounting).rejects.toThrow(/only in Node/);
  });
});
