import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CompileError, compile, decodeSource } from "../../src/compiler/index.ts";
import { runCompiled, runSource } from "./upstream.ts";

describe("a syntax error is upstream's", () => {
  test.each([
    "x = (1,\n2",
    "x = 1\n  y = 2",
    "if x:\n    a\n  b",
    "\nx = 'open",
    "x = 12ab",
    "x = 0b102",
    "x = 007",
    "x = 1.5.2",
    "x = '\\x4'",
    "x = 'a' b'b'",
    "x = f'{}'",
    "x = t'{x'",
    "x = t'{x!q}'",
    "\nlen() = 1",
    "x, y += 1",
    "del 1",
    "x = *y",
    "*x, *y = z",
    "def f():\n  break",
    "class A:\n  return",
    "yield",
    "await x",
    "def f():\n  async with x: pass",
    "nonlocal x",
    "def f():\n  nonlocal x",
    "def f(x):\n  global x",
    "def f(x, x): pass",
    "def f(x=1, y): pass",
    "def f(**x, y): pass",
    "def f():\n  from x import *",
    "def f():\n  super()",
    "f(x=1, 2)",
    "f(**x, *y)",
    "f(x.y=1)",
    "{1: 2, 3}",
    "{1, 2: 3}",
    "[x := 1 for x in y]",
    "try: pass\nexcept: pass\nexcept E: pass",
    "X = const(y)",
    "X = const(1 // 0)",
    "X = const(1)\nX = 2",
    "@micropython.fast\ndef f(): pass",
  ])("%j", (source) => {
    const expected = runSource(source);
    expect(expected[1]).toMatch(/^(Syntax|Indentation)Error/);
    expect(runCompiled(source)).toEqual(expected);
  });
});

describe("bad input", () => {
  test.each([
    ["\nprint(\u201chi\u201d)", /U\+201C, a curly quote/],
    ["if 1:\n\u00a0\u00a0pass", /U\+00A0, a no-break space/],
    ["\nx = 2 \u2013 1", /U\+2013, a dash/],
  ])("a lookalike character is named in %j", (source, message) => {
    expect(runCompiled(source)).toEqual(["line 2", expect.stringMatching(message)]);
  });

  test.each(["(", "[", "{", "-", "not ", "f(", "a[", "lambda: ", "a if a else ", "a ** ", "f'{", "f'{a:{"])(
    "endless nesting of %j is a RuntimeError",
    (opener) => {
      expect(runCompiled(opener.repeat(20000))).toEqual(["line 1", "RuntimeError: maximum recursion depth exceeded"]);
    },
  );

  test("a damaged program compiles or raises CompileError", () => {
    const source = ["scopes", "literals"]
      .map((name) => readFileSync(new URL(`programs/${name}.py`, import.meta.url)))
      .join("");
    const place = fc.nat(source.length);
    const survives = fc.property(place, fc.nat(4), place, fc.nat(4), (at, cut, from, length) => {
      try {
        compile(source.slice(0, at) + source.slice(from, from + length) + source.slice(at + cut), { filename: "f" });
        return true;
      } catch (error) {
        return error instanceof CompileError && error.line >= 1 && error.type !== "RuntimeError";
      }
    });
    fc.assert(survives, { seed: 1, numRuns: 300 });
  });
});

describe("decodeSource", () => {
  const text = "s = 'é'\n";

  test.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ])("reads %s", (_, bytes) => {
    expect(decodeSource(bytes)).toBe(text);
  });

  test("obeys a coding comment on the first two lines", () => {
    expect(decodeSource(Buffer.from("#!python\r\n# -*- coding: latin-1 -*-\n\xe9\x80", "latin1"))).toMatch(/é\x80$/);
    expect(decodeSource(Buffer.from("# coding=cp1252\n\x80", "latin1"))).toMatch(/€$/);
  });

  test.each([
    ["a\r\nb\r\n'\xe9'", 3, /not valid UTF-8/],
    ["\n\n# coding: latin-1\n\xe9", 4, /not valid UTF-8/],
    ["\n# coding: klingon\n", 2, /unknown encoding: klingon/],
    ["a\0=\0", 1, /UTF-16 without a byte order mark/],
  ])("names the cause and the line for %j", (bytes, line, message) => {
    const decode = () => decodeSource(Buffer.from(bytes, "latin1"));
    expect(decode).toThrow(expect.objectContaining({ line, message: expect.stringMatching(message) }));
  });
});
