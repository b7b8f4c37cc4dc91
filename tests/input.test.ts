import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { PRODUCT } from "./harness.ts";

vi.setConfig({ testTimeout: 60_000 });

const { loadMicroPython } = await import(/* @vite-ignore */ pathToFileURL(PRODUCT).href);

const later = <Value>(value: Value) => new Promise<Value>((resolve) => setImmediate(resolve, value));

/** An interpreter whose input comes when the test answers it. */
async function asking() {
  const lines: string[] = [];
  const answers: ((chunk: unknown) => void)[] = [];
  const mp = await loadMicroPython({
    stdout: (line: string) => lines.push(line),
    stdin: () => new Promise((resolve) => answers.push(resolve)),
  });
  const asked = () => vi.waitUntil(() => answers.length > 0, { interval: 1, timeout: 10_000 });
  const answer = (chunk: unknown) => asked().then(() => answers.shift()?.(chunk));
  return { mp, lines, answers, asked, answer };
}

describe("a promise from stdin", () => {
  test.each([
    ["(input(), input())", "('é1', 'two')"],
    ["(sys.stdin.read(2), sys.stdin.readline(), sys.stdin.read())", "('é1', '\\n', 'two\\nend')"],
    ["(sys.stdin.readline(1), sys.stdin.buffer.read(3), sys.stdin.buffer.readline())", "('é', b'1\\nt', b'wo\\n')"],
    ["[line for line in sys.stdin]", "['é1\\n', 'two\\n', 'end']"],
    ["list(sys.stdin)", "['é1\\n', 'two\\n', 'end']"],
    ["sys.stdin.readlines()", "['é1\\n', 'two\\n', 'end']"],
    ["(sys.stdin.buffer.readinto(b := bytearray(5)), b)", "(5, bytearray(b'\\xc3\\xa91\\nt'))"],
  ])("pauses %s", async (expression, expected) => {
    const chunks = [0xc3, Uint8Array.of(0xa9, 0x31), "\ntw", "o\nend"];
    const mp = await loadMicroPython({ stdin: () => later(chunks.shift() ?? null) });
    expect(await mp.runPythonAsync(`import sys\nrepr(${expression})`)).toBe(expected);
  });

  test("gives the same text however it is cut up", async () => {
    let chunks: Uint8Array[] = [];
    const mp = await loadMicroPython({ stdin: () => (chunks.length % 2 ? later(chunks.shift()) : chunks.shift()) });
    const texts = fc.array(fc.constantFrom("a", "é", "€", "😀", "\n", "\0", "x".repeat(9000)), { maxLength: 30 });
    const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 40_000 })));
    const property = fc.asyncProperty(texts, sizes, fc.nat(9), async (pieces, cuts, count) => {
      const text = pieces.join("");
      let rest = new TextEncoder().encode(text);
      chunks = [];
      for (const cut of [...cuts, rest.length]) {
        if (rest.length > 0) chunks.push(rest.subarray(0, cut));
        rest = rest.subarray(cut);
      }
      const reads = `sys.stdin.read(${count}) + '|' + sys.stdin.readline() + '|' + sys.stdin.read()`;
      const expected = text.replace(new RegExp(`^(.{0,${count}})([^\\n]*\\n?)`, "su"), "$1|$2|");
      expect(await mp.runPythonAsync(`import sys\n${reads}`)).toBe(expected);
    });
    await fc.assert(property, { seed: 3, numRuns: 60 });
  });

  test("is asked for after the prompt has been delivered", async () => {
    const { mp, lines, asked, answer } = await asking();
    const result = mp.runPythonAsync("input('Name? ')");
    await asked();
    expect(lines).toEqual(["Name? "]);
    await answer("Ada\n");
    expect(await result).toBe("Ada");
  });

  test("loses nothing to an interrupt", async () => {
    const { mp, answers, asked, answer } = await asking();
    const interrupted = mp.runPythonAsync("input()");
    await answer("first ");
    await asked();
    mp.interrupt();
    await expect(interrupted).rejects.toMatchObject({ type: "KeyboardInterrupt" });
    const result = mp.runPythonAsync("input()");
    await answer("half\n");
    expect([await result, answers.length]).toEqual(["first half", 0]);
  });

  test("serves two runs that wait at once", async () => {
    const { mp, answer } = await asking();
    const results = [mp.runPythonAsync("input()"), mp.runPythonAsync("input()")];
    await answer("a\n");
    await answer("b\n");
    expect((await Promise.all(results)).sort()).toEqual(["a", "b"]);
  });

  test("is refused under runPython, and kept for later", async () => {
    const { mp, answer } = await asking();
    expect(() => mp.runPython("input()")).toThrow(/RuntimeError: .*runPythonAsync/);
    await answer("kept\n");
    expect(await mp.runPythonAsync("input()")).toBe("kept");
  });

  test("may end the input, be rejected or bring rubbish", async () => {
    const replies = [() => later(null), () => Promise.reject(new Error("gone")), () => later({}), () => later("ok\n")];
    const mp = await loadMicroPython({ stdin: () => replies.shift()?.() });
    for (const type of ["EOFError", "OSError", "OSError"]) {
      await expect(mp.runPythonAsync("input()")).rejects.toMatchObject({ type });
    }
    expect(await mp.runPythonAsync("input()")).toBe("ok");
  });
});
