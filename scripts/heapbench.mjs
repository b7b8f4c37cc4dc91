#!/usr/bin/env node
// Checks that building a live heap takes time in proportion to its size. Each timing is the best of several
// fresh processes.

import { execFileSync } from "node:child_process";

const RUNS = 5;
const PROGRAM = `
import gc, sys, time
def build(count):
    start = time.ticks_us()
    nodes = [(i, [i], str(i)) for i in range(count)]
    assert nodes[-1] == (count - 1, [count - 1], str(count - 1))
    return time.ticks_diff(time.ticks_us(), start) / 1000
for _ in range(20): build(10_000)
gc.collect()
print(build(int(sys.argv[1])))`;

function milliseconds(count) {
  const run = () => Number(execFileSync(process.execPath, ["build/micropython.mjs", "-c", PROGRAM, String(count)]));
  return Math.min(...Array.from({ length: RUNS }, run));
}

const [small, large] = [300_000, 3_000_000].map(milliseconds);
console.log(
  `300,000 nodes: ${small.toFixed(0)} ms; 3,000,000: ${large.toFixed(0)} ms; ratio ${(large / small).toFixed(1)}`,
);
