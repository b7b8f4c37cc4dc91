import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { PRODUCT, runCommand } from "./harness.ts";

function printed(option: string, code: string): string {
  const { stdout, stderr } = runCommand(["-X", option, "-c", code]);
  return stdout + stderr;
}

test("garbage does not count against maxheap", { timeout: 60_000 }, () => {
  const code = `
for i in range(20_000): block = bytearray(50_000)
for i in range(1_000_000): items = [i] * 125
print("done")`;
  expect(printed("maxheap=8m", code)).toBe("done\n");
});

test("the heap grows beyond heapsize", () => {
  expect(printed("heapsize=64k", "print(len([0] * 100000))")).toBe("100000\n");
});

test.each([
  "kept = bytearray(9 << 20)",
  "kept = [bytearray(5 << 20), bytearray(5 << 20)]",
  "while True: kept = [kept]",
  "kept = {}\n    for i in range(10**9): kept[i] = str(i)",
  "kept = list(str(i) for i in range(10**9))",
  "kept = 'x'\n    while True: kept += kept",
  "kept = [0] * 10**12",
])("reaching maxheap raises MemoryError, and the program goes on: %j", (statement) => {
  const code = `
kept = None
try:
    ${statement}
except MemoryError:
    kept = None
    print("MemoryError")
print(len([str(i) for i in range(50_000)]))`;
  expect(printed("maxheap=8m", code)).toBe("MemoryError\n50000\n");
});

test("an uncaught MemoryError gets its traceback", () => {
  expect(printed("maxheap=1m", "x = []\nwhile True: x.append([x])")).toMatch(
    /^Traceback .*\n.*line 2.*\nMemoryError: /,
  );
});

test("the traceback of a runaway recursion is cut short", () => {
  const lines = printed("jit=off", "def f(): f()\nf()").trimEnd().split("\n");
  expect(lines.length).toBeLessThan(110);
  expect(lines.at(-1)).toBe("RuntimeError: maximum recursion depth exceeded");
});

test("recursion raises even where the engine's stack is small", () => {
  const program = fileURLToPath(new URL("programs/errors/recursion.py", import.meta.url));
  const { stdout } = spawnSync(process.execPath, ["--stack-size=200", PRODUCT, program], { encoding: "utf8" });
  expect(stdout).toMatch(/^(RuntimeError\n){12}/);
});
