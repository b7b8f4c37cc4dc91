import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runCompiled, runSource } from "./upstream.ts";

const folder = new URL("programs/", import.meta.url);

describe("a program prints what it does on upstream", () => {
  test.each(readdirSync(folder))("%s", (name) => {
    const source = readFileSync(new URL(name, folder), "utf8");
    const expected = runSource(source);
    expect(expected.join("\n")).not.toMatch(/^\w+Error/m);
    expect(runCompiled(source, { portable: true })).toEqual(expected);
    expect(runCompiled(source.replaceAll("\n", "\r\n"))).toEqual(expected);
  });

  test("folded ints equal those worked out at run time", () => {
    const int = fc.oneof(fc.bigInt(-70n, 70n), fc.bigInt(-(2n ** 70n), 2n ** 70n));
    const operator = fc.constantFrom("+", "-", "*", "//", "%", "&", "|", "^", ">>", "<<", "**");
    const agrees = fc.property(int, operator, int, (left, symbol, any) => {
      const right = [">>", "<<", "**"].includes(symbol) ? BigInt.asUintN(6, any) : any;
      const expected = runSource(`a = ${left}; print(a ${symbol} ${right})`);
      expect(runCompiled(`print((${left}) ${symbol} ${right})`)).toEqual(expected);
    });
    fc.assert(agrees, { seed: 1, numRuns: 200 });
  });
});

describe("a traceback has upstream's lines", () => {
  test.each([
    "print(1,\nmissing)",
    "print(1,\nmissing.attribute)",
    "len(1,\n2.5)",
    "([]\n.copy()\n.nothing)",
    "{\n1: missing}",
    "if not len:\n  pass\nelif missing:\n  pass",
    "while missing:\n  pass\n  pass",
    "\n\n[n\nfor n in (1,)\nif n.nothing]",
    "\n\n(lambda: missing)()",
    "\n@len\n@missing(1)\ndef f(): pass",
    "print(\nf'{len.nothing}'\n)",
    "class A:\n  def f(self):\n    missing\nA().f()",
    `${"x = [len, len, len]; ".repeat(40)}${"\n".repeat(5000)}missing`,
  ])("case %#", (source) => {
    const expected = runSource(source);
    expect(expected[0]).toMatch(/^line /);
    expect(runCompiled(source)).toEqual(expected);
  });
});

describe("what upstream refuses runs as on CPython", () => {
  const numbers = (count: number): string => Array.from({ length: count }, (_, index) => index).join(", ");

  test.each([
    [
      "a = [1, 2]; print([*a, 3, *a], (0, *a), {*a} == {1, 2}, {**{1: 2}, 1: 3})",
      "[1, 2, 3, 1, 2] (0, 1, 2) True {1: 3}",
    ],
    ["tuple = None\ndef f(a): return *a, 3\nprint(f('x'))", "('x', 3)"],
    ["import io\nwith (io.StringIO('a') as a, io.StringIO('b') as b,): print(a.read(), b.read())", "a b"],
    ["import io\nwith (io.StringIO('a'), 1)[0] as a: print(a.read())", "a"],
    ["print(1if 1else 2, 0x1.__class__, B'a', F'{1}')", "1 <class 'int'> b'a' 1"],
    ["s = 'a'; print(f'{s = }', f'{\"}\"}', f'{(n := 2)}', '{}' f'{n}')", "s = 'a' } 2 {}2"],
    ["() = []; a = b = 1; del [a, b], (); print('a' in globals())", "False"],
    ["N = const(1); print(dict(N=N))", "{'N': 1}"],
    ["def f(x):\n  class A:\n    x = 1\n    def g(self): return x\n  return A.x, A().g()\nprint(f(2))", "(1, 2)"],
    ["async def one(n): return n\nasync def f(): print([await one(n) for n in (1, 2)])\nfor _ in f(): pass", "[1, 2]"],
    [`print((lambda *a: sum(a))(${numbers(300)}))`, "44850"],
    [`print((lambda *a: sum(a))(${numbers(40)}, *(1, 2)))`, "783"],
    [`print(len(dict(${numbers(300).replace(/\d+/g, "k$&=$&")})))`, "300"],
    [`n = 0; print(sum([n, ${numbers(3000)}]), len((n, ${numbers(3000)})))`, "4498500 3001"],
  ])("case %#", (source, expected) => {
    expect(runCompiled(source)).toEqual([expected]);
  });
});

describe("long flat chains compile", () => {
  test.each([
    ["sums", `a = 1; print(a${" + a".repeat(10000)})`, "10001"],
    ["methods", `print("a"${".lower()[0]".repeat(10000)})`, "a"],
    ["conditions", `a = 0; print(a${" or a".repeat(5000)})`, "0"],
    ["branches", `a = 0\nif a: pass\n${"elif a: pass\n".repeat(2000)}else: print(a)`, "0"],
  ])("%s", (_, source, expected) => {
    expect(runCompiled(source)).toEqual([expected]);
  });
});
