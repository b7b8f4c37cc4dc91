import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { PRODUCT } from "./harness.ts";

vi.setConfig({ testTimeout: 60_000 });

const { loadMicroPython } = await import(/* @vite-ignore */ pathToFileURL(PRODUCT).href);

const [UP, DOWN, RIGHT, LEFT] = [..."ABCD"].map((letter) => `\x1b[${letter}`);
const BANNER = /MicroPython v1\.28\.0 .*\r\nType "help\(\)" for more information\.\r\n>>> $/;
const RAW_BANNER = "raw REPL; CTRL-B to exit\r\n>";

async function open(options = {}) {
  let bytes: number[] = [];
  const mp = await loadMicroPython({
    linebuffer: false,
    stdout: (chunk: Uint8Array) => bytes.push(...chunk),
    ...options,
  });
  /** What has been shown since it was last asked. */
  function shown(): string {
    const text = Buffer.from(bytes).toString();
    bytes = [];
    return text;
  }
  function type(keys: string): string {
    for (const byte of Buffer.from(keys)) mp.replProcessChar(byte);
    return shown();
  }
  const send = (keys: string) => Promise.all([...Buffer.from(keys)].map((c) => mp.replProcessCharWithAsyncify(c)));
  mp.replInit();
  return { mp, banner: shown(), shown, type, send };
}

describe("the prompt", () => {
  test("has a banner, which Ctrl-B shows again", async () => {
    const { banner, type } = await open();
    expect(banner).toMatch(BANNER);
    expect(type("\x02")).toBe(banner);
  });

  // These are the bytes that MicroPython gives.
  test.each([
    ["1+1\r\n_ * 3\n", "1+1\r\n2\n>>> _ * 3\r\n6\n>>> "],
    [
      "1/0\r",
      '1/0\r\nTraceback (most recent call last):\r\n  File "<stdin>", line 1, in <module>\r\nZeroDivisionError: divide by zero\r\n>>> ',
    ],
    ["ab\x03", "ab\r\n>>> "],
    ["if 1:\r1\r\r\r\r", "if 1:\r\n...     1\r\n...     \r\n...     \r\n... \r\n1\n>>> "],
    ["if 1:\r2\r\b\r", "if 1:\r\n...     2\r\n...     \b\b\b\b\x1b[K\r\n2\n>>> "],
    ["if 0:\r  2\relse:\r  3\r\r", "if 0:\r\n...     \b\b\b 2\r\n... else:\r\n...   3\r\n... \r\n3\n>>> "],
    ["for i in range(2): i\r\r", "for i in range(2): i\r\n... \r\n0\n1\n>>> "],
    ["(1,\r2)\r", "(1,\r\n... 2)\r\n(1, 2)\n>>> "],
    ["1 \\\r+ 2\r", "1 \\\r\n... + 2\r\n3\n>>> "],
    ["'''a\rb'''\r", "'''a\r\n... b'''\r\n'a\\nb'\n>>> "],
    ["'\\'('\r", "'\\'('\r\n\"'(\"\n>>> "],
    ["if1 = 1\r", "if1 = 1\r\n>>> "],
    [`abc${LEFT}${LEFT}X\x7f`, "abc\b\bXbc\b\b\b\x1b[Kbc\b\b"],
    ["abcdefgh\x01\x05", "abcdefgh\x1b[8Dabcdefgh"],
    ["\x05a=1\ra\x04", "\r\npaste mode; Ctrl-C to cancel, Ctrl-D to finish\r\n=== a=1\r\n=== a\r\n1\n>>> "],
    ["\x05a\x03", "\r\npaste mode; Ctrl-C to cancel, Ctrl-D to finish\r\n=== a\r\n>>> "],
  ])("answers %j", async (keys, expected) => {
    expect((await open()).type(keys)).toBe(expected);
  });

  test.each([
    ["1 # (", "1"],
    [`13${LEFT}2`, "123"],
    [`23\x1b[H1\x1bOF4`, "1234"],
    [`129\x01${RIGHT}\x06\x1b[3~`, "12"],
    ["9\x151234\x02\x02\x0b", "12"],
    ["1+23\x1bb4\x01\x1bf0", "433"],
    ["1+23\x17", "SyntaxError: invalid syntax"],
    ["10+20\x1b[1;5D\x1bd5", "15"],
    ["len('é😀e\u0301x\x7f\x7f')", "2"],
    [`1\r2\r3\r${UP}${UP}${UP}${UP}${DOWN}`, "2"],
    [`1\r77${UP}${DOWN}`, "77"],
    ["4\x1b[15~\x1b[200~2", "42"],
  ])("edits %j", async (keys, expected) => {
    const { type } = await open();
    type(keys);
    expect(type("\r").split(/\r?\n/).at(-2)).toBe(expected);
  });

  test("moves two columns over a wide character", async () => {
    expect((await open()).type(`語${LEFT}`)).toBe("語\b\b");
  });

  test("follows sys.ps1 and sys.ps2, and outlives a locked heap", async () => {
    const { type } = await open();
    type("import sys, micropython; sys.ps1 = 'A'; sys.ps2 = 'B'; micropython.heap_lock()\r");
    expect(type("[\r]\r")).toBe("[\r\nB]\r\n[]\nA");
  });

  test.each(["\x04", "raise SystemExit\r"])("makes a soft reset at %j", async (keys) => {
    const { mp, type, shown } = await open();
    type("kept = 1\r");
    expect([...Buffer.from(keys)].map((byte) => mp.replProcessChar(byte)).at(-1)).toBe(256);
    expect(shown()).toContain("\r\nMPY: soft reboot\r\nMicroPython");
    expect(type("kept\r")).toContain("NameError");
  });

  test("gives a line-buffered stdout whole lines", async () => {
    const lines: string[] = [];
    const { type } = await open({ linebuffer: true, stdout: (line: string) => lines.push(line) });
    expect(lines.splice(0).at(-1)).toBe(">>> ");
    type("6*8\x7f7\r");
    expect(lines).toEqual(["6*7", "42", ">>> "]);
  });

  test("shows where an error from JavaScript came through", async () => {
    const { type } = await open();
    expect(type("import js; js.JSON.parse('{')\r")).toMatch(/line 1, in <module>\r\nJsException: .*\r\n>>> $/);
  });

  test("refuses what is not a byte", async () => {
    const { mp } = await open();
    for (const wrong of ["a", 256, -1, undefined]) expect(() => mp.replProcessChar(wrong)).toThrow(TypeError);
  });

  test("comes back from any bytes", async () => {
    const { mp, type } = await open();
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from("\x01\x02\x04\x05\x1b\t\r[(':\\ .1A")));
    const property = fc.property(fc.array(byte, { maxLength: 60, size: "max" }), (bytes) => {
      for (const next of bytes) mp.replProcessChar(next);
      type("\x03\x03\x02");
      expect(type("6*7\r")).toBe("6*7\r\n42\n>>> ");
    });
    fc.assert(property, { seed: 3, numRuns: 200 });
  });
});

describe("Tab", () => {
  test.each([
    ["pri\t", "print"],
    ["impo\t", "import "],
    ["1, thi\t.shown_b\t", "1, thing.shown_b"],
    ["thing.\t", "thing.shown_"],
    ["thing._h\t", "thing._hidden"],
    ["thing.shown_a.isdi\t", "thing.shown_a.isdigit"],
    ["str.lowe\t", "str.lower"],
    ["absent.\t", "absent."],
    ["thing.shown_b.\t", "thing.shown_b."],
    ["import os, stru\t", "import os, struct"],
    ["import my_own_m\t", "import my_own_module"],
    ["from mat\t import sqr\t", "from math import sqrt"],
    ["thing.shown_\t", "thing.shown_\r\nshown_a         shown_b\r\n>>> thing.shown_"],
  ])("completes %j", async (keys, expected) => {
    const { mp, type } = await open();
    mp.runPython(`
      open("my_own_module.py", "w").close()
      class Thing:
        shown_a = _hidden = "a"
        shown_b = property(lambda self: 1 / 0)
      thing = Thing()`);
    expect(type(keys)).toBe(expected);
  });
});

describe("raw mode", () => {
  test("runs code, reports errors and resets", async () => {
    const { type } = await open();
    expect(type("\x01")).toBe(`\r\n${RAW_BANNER}`);
    expect(type("dropped\x03x = 1\r\nx\nprint(x)\x04")).toBe("OK1\r\n\x04\x04>");
    expect(type("import sys; sys.stdout.buffer.write(b'\\n')\x04")).toBe("OK\n\x04\x04>");
    expect(type("\x04")).toBe(`OK\r\nMPY: soft reboot\r\n${RAW_BANNER}`);
    const traceback = 'Traceback (most recent call last):\r\n  File "<stdin>", line 1, in <module>\r\n';
    expect(type("x\x04")).toBe(`OK\x04${traceback}NameError: name 'x' isn't defined\r\n\x04>`);
    expect(type("\x02")).toMatch(BANNER);
  });

  test("speaks the raw-paste protocol", async () => {
    const { mp, type } = await open();
    type("\x01");
    const sent: number[] = [];
    const twin = await open({ stdout: (chunk: Uint8Array) => sent.push(...chunk) });
    sent.length = 0;
    twin.type("\x01\x05A\x01print(123)\x04");
    expect(Buffer.from(sent).toString("latin1")).toBe(`\r\n${RAW_BANNER}R\x01\x80\x00\x01\x04123\r\n\x04\x04>`);

    expect(type("\x05B\x01")).toBe("R\0>");
    type("\x05A\x01");
    expect(type(`text = '${"é".repeat(150)}'\x04`)).toBe("\x01\x01\x04\x04\x04>");
    expect(mp.runPython("len(text)")).toBe(150);
  });
});

describe("a statement that can pause", () => {
  test.each(["while True: pass\r\r", "import time; time.sleep(99)\r", "input()\r"])(
    "%j ends at Ctrl-C",
    async (keys) => {
      const { send, shown } = await open();
      const running = send(keys);
      await new Promise((resolve) => setTimeout(resolve, 20));
      await Promise.all([send("\x036*7\r"), running]);
      expect(shown()).toMatch(/KeyboardInterrupt: \r\n>>> 6\*7\r\n42\n>>> $/);
    },
  );

  test("may await", async () => {
    const { mp, send, shown } = await open();
    mp.globals.set("promise", new Promise((resolve) => setTimeout(resolve, 5, 42)));
    await send("await promise\r");
    expect(shown()).toBe("await promise\r\n42\n>>> ");
  });

  test("reads what is typed, and leaves the rest to the prompt", async () => {
    const { send, shown } = await open();
    await send("import sys; input('? '), sys.stdin.read(2)\r\nax\x7fb\r\nc\r7\r");
    expect(shown()).toMatch(/\r\n\? ax.+b\r\n\('ab', 'c\\n'\)\n>>> 7\r\n7\n>>> $/);
  });

  test("reads the option stdin, if that was given", async () => {
    const { send, shown } = await open({ stdin: async () => "given\n" });
    await send("input()\r");
    expect(shown()).toContain("'given'");
  });

  test("leaves to the prompt a byte that it only polled for", async () => {
    const { send, shown } = await open();
    await send("import select, sys; len(select.select([sys.stdin], [], [])[0])\r42\r");
    expect(shown()).toMatch(/\n1\n>>> 42\r\n42\n>>> $/);
  });

  test("gets Ctrl-C as a byte after kbd_intr(-1)", async () => {
    const { send, shown } = await open();
    await send("import micropython, sys; micropython.kbd_intr(-1); sys.stdin.buffer.read(2)\r\x03\r");
    expect(shown()).toContain("b'\\x03\\r'");
  });
});
