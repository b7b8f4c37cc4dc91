#!/usr/bin/env node
// Measures what an embedder pays: download size, start-up, and crossings between JS and Python.
// usage: embedbench.mjs PRODUCT.mjs PEER.mjs
// Each figure is the best of several fresh processes, the two builds taking turns.

import { execFileSync } from "node:child_process";
import { readFileSync, realpathSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

const RUNS = 5;

async function measure(build) {
  const figures = {};
  const time = async (name, work) => {
    const start = performance.now();
    await work();
    figures[name] = performance.now() - start;
  };
  const expect = (actual, expected) => {
    if (actual !== expected) throw new Error(`expected ${expected}, got ${actual}`);
  };
  let mp;
  let printed;
  await time("load and print (ms)", async () => {
    const { loadMicroPython } = await import(pathToFileURL(build).href);
    mp = await loadMicroPython({ stdout: (line) => (printed = line) });
    mp.runPython("print(6 * 7)");
  });
  expect(printed, "42");
  const longSource = Array.from(
    { length: 400 },
    (_, i) =>
      `def f${i}(a, b=${i}):\n    if a > b:\n        return [x * a for x in range(b)]\n    s = "n%d" % a\n    return {"k": s, "v": a + b}\n`,
  ).join("");
  await time("compile 2,000 lines (ms)", () => mp.runPython(longSource));
  await time("import asyncio, json, re (ms)", () => mp.runPython("import asyncio, json, re"));
  await time("2,000 runPython calls (ms)", () => {
    for (let i = 0; i < 2000; i++) mp.runPython(`y = ${i} + 1`);
  });
  mp.registerJsModule("host", { add: (a, b) => a + b, point: { x: 1 } });
  mp.runPython(
    "import host\ndef inc(n): return n + 1\ndef calls():\n  s = 0\n  add = host.add\n  for i in range(100000): s = add(s, 1)\n  return s\ndef reads():\n  s = 0\n  p = host.point\n  for i in range(100000): s += p.x\n  return s",
  );
  const inc = mp.globals.get("inc");
  await time("100k JS-to-Python calls (ms)", () => {
    let n = 0;
    for (let i = 0; i < 1e5; i++) n = inc(n);
    expect(n, 1e5);
  });
  await time("100k Python-to-JS calls (ms)", () => expect(mp.globals.get("calls")(), 1e5));
  await time("100k JS property reads (ms)", () => expect(mp.globals.get("reads")(), 1e5));
  return figures;
}

if (process.argv[2] === "--child") {
  console.log(JSON.stringify(await measure(process.argv[3])));
} else if (process.argv.length !== 4) {
  console.error("usage: embedbench.mjs PRODUCT.mjs PEER.mjs");
  process.exit(2);
} else {
  const builds = process.argv.slice(2).map((file) => realpathSync(file));
  const gzipped = (file) => gzipSync(readFileSync(file), { level: 9 }).length;
  const best = builds.map((build) => ({
    "mjs + wasm, gzip (KB)": (gzipped(build) + gzipped(build.replace(/mjs$/, "wasm"))) / 1000,
  }));
  for (let run = 0; run < RUNS; run++) {
    builds.forEach((build, index) => {
      const figures = JSON.parse(
        execFileSync(process.execPath, [fileURLToPath(import.meta.url), "--child", build], { encoding: "utf8" }),
      );
      for (const [name, value] of Object.entries(figures))
        best[index][name] = Math.min(best[index][name] ?? Infinity, value);
    });
  }
  console.log(`${"".padEnd(32)}${"ours".padStart(9)}${"peer".padStart(9)}${"ours/peer".padStart(11)}`);
  for (const [name, ours] of Object.entries(best[0])) {
    const peer = best[1][name];
    console.log(
      `${name.padEnd(32)}${ours.toFixed(1).padStart(9)}${peer.toFixed(1).padStart(9)}${(ours / peer).toFixed(2).padStart(11)}`,
    );
  }
}
