#!/usr/bin/env node
// Times MicroPython's own perf_bench programs on the product and its peers, in turn, in one run.
// Every timing is a fresh process and includes warm-up; the best of --runs counts, because the
// machines are noisy. A program whose answer differs from CPython's counts as failed.

import { execFileSync, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";

const TAG = "v1.28.0";
const USAGE = `usage: perfbench.mjs --upstream GIT_DIR [options] [PROGRAM ...]
  --upstream DIR  a clone of micropython/micropython (or set MICROPYTHON_GIT)
  --product FILE  default build/micropython.mjs
  -X OPTION       passed on to the product, e.g. -X jit=off; may be repeated
  --peers DIR     the folder whose node_modules holds the peers (default .)
  --vs LIST       of upstream,pyodide,cpython (default all three)
  --runs N        default 3
  --need PEER=R   exit 1 unless the geometric mean of peer time / our time is at least R; may be repeated`;
const PROGRAMS = [
  "bm_chaos",
  "bm_fannkuch",
  "bm_fft",
  "bm_float",
  "bm_hexiom",
  "bm_nqueens",
  "bm_pidigits",
  "bm_wordcount",
  "core_str",
  "core_yield_from",
  "misc_aes",
  "misc_mandel",
  "misc_pystone",
  "misc_raytrace",
];

const { values: options, positionals: wanted } = parseArgs({
  allowPositionals: true,
  options: {
    upstream: { type: "string", default: process.env.MICROPYTHON_GIT ?? "" },
    product: { type: "string", default: "build/micropython.mjs" },
    X: { type: "string", short: "X", multiple: true, default: [] },
    peers: { type: "string", default: "." },
    vs: { type: "string", default: "upstream,pyodide,cpython" },
    runs: { type: "string", default: "3" },
    need: { type: "string", multiple: true, default: [] },
  },
});
if (!options.upstream) refuse(USAGE);
if (!fs.existsSync(options.product)) refuse(`no product at ${options.product}: build it first`);

function refuse(message) {
  console.error(message);
  process.exit(2);
}

function peerFile(name) {
  const file = path.resolve(options.peers, "node_modules", name);
  return fs.existsSync(file) ? fs.realpathSync(file) : refuse(`not installed: ${name}`);
}

const product = fs.realpathSync(options.product);
const cpython = execFileSync("python3", ["-c", "import sys; print(sys.executable)"], { encoding: "utf8" }).trim();
const COMMANDS = {
  ours: () => [
    ...(product.endsWith(".mjs") ? [process.execPath] : []),
    product,
    ...options.X.flatMap((x) => ["-X", x]),
  ],
  upstream: () => [process.execPath, peerFile("@micropython/micropython-webassembly-pyscript/micropython.mjs")],
  cpython: () => [cpython],
  pyodide: () => [
    process.execPath,
    "--input-type=module",
    "-e",
    `
    import { loadPyodide } from "${pathToFileURL(peerFile("pyodide/pyodide.mjs"))}";
    import { readFileSync } from "node:fs";
    (await loadPyodide()).runPython(readFileSync(process.argv[1], "utf8"));`,
  ],
};

function measure(engine, script) {
  const [command, ...args] = COMMANDS[engine]();
  const { stdout } = spawnSync(command, [...args, script], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "ignore"],
    timeout: 120_000,
  });
  const [, micros, answer] = /^(\d+) \S+ (.*)\n$/.exec(stdout) ?? [];
  return { ms: Number(micros) / 1000, answer };
}

const source = (name) =>
  execFileSync("git", ["-C", options.upstream, "show", `${TAG}:tests/perf_bench/${name}.py`], { encoding: "utf8" });
const scratch = fs.mkdtempSync(path.join(tmpdir(), "perfbench-"));
const peers = options.vs.split(",");
const engines = ["ours", ...peers];
const ratios = Object.fromEntries(peers.map((peer) => [peer, []]));
const failed = [];

console.log("ms".padEnd(16) + engines.map((engine) => engine.padStart(10)).join(""));
for (const name of wanted.length > 0 ? wanted : PROGRAMS) {
  const script = path.join(scratch, `${name}.py`);
  fs.writeFileSync(script, `${source(name)}\n${source("benchrun")}\nbm_run(5000, 1000)\n`);
  const { answer } = measure("cpython", script);
  const best = Object.fromEntries(engines.map((engine) => [engine, Infinity]));
  for (let run = 0; run < Number(options.runs); run++) {
    for (const engine of engines) {
      const result = measure(engine, script);
      best[engine] = result.answer === answer ? Math.min(best[engine], result.ms) : NaN;
    }
  }
  if (Number.isNaN(best.ours)) failed.push(name);
  for (const peer of peers) if (best[peer] / best.ours > 0) ratios[peer].push(best[peer] / best.ours);
  console.log(
    name.padEnd(16) +
      engines.map((engine) => (Number.isNaN(best[engine]) ? "failed" : best[engine].toFixed(1)).padStart(10)).join(""),
  );
}
fs.rmSync(scratch, { recursive: true });

const speedup = (peer) => Math.exp(ratios[peer].reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios[peer].length);
console.log(
  `speed-up, geometric mean: ${peers.map((peer) => `${speedup(peer).toFixed(2)}x ${peer}`).join(", ")}${failed.length > 0 ? `; failed: ${failed.join(" ")}` : ""}`,
);
const needsMet = options.need.map((need) => need.split("=")).every(([peer, ratio]) => speedup(peer) >= Number(ratio));
process.exit(failed.length === 0 && needsMet ? 0 : 1);
