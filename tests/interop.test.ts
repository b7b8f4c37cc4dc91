// Values, proxies and errors, as they cross between JavaScript and Python.

import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { load, PRODUCT, PRODUCT_URL } from "./harness.ts";

// biome-ignore lint/suspicious/noExplicitAny: a proxy has whatever its Python object has
type Dynamic = any;

describe("values", () => {
  test("numbers never wrap, and strings are whole", async () => {
    const mp = await load();
    const ints = ["2**40", "-2**53", "2**53 + 1", "-10**30"].map((code) => mp.runPython(code));
    expect(ints).toEqual([2 ** 40, -(2 ** 53), 2n ** 53n + 1n, -(10n ** 30n)]);
    expect(Math.abs(mp.runPython<number>("import js; js.Date.now()") - Date.now())).toBeLessThan(60_000);
    const describe = mp.runPython<Dynamic>("repr");
    const values = [2 ** 60, 5n, 0n, 0.5, Number.NaN, "a\0b", null, true];
    expect(values.map((value) => describe(value))).toEqual(
      "1152921504606846976 5 0 0.5 nan 'a\\x00b' None True".split(" "),
    );
  });

  test("any string, int or float survives the round trip", async () => {
    const mp = await load();
    const [same, length] = ["lambda x: x", "len"].map((code) => mp.runPython<Dynamic>(code));
    const units = fc.oneof(fc.nat(0x7f), fc.nat(0xffff), fc.integer({ min: 0xd7ff, max: 0xe000 }));
    const text = fc.array(units, { maxLength: 80, size: "max" }).map((codes) => String.fromCharCode(...codes));
    fc.assert(
      fc.property(text, fc.bigInt(-(2n ** 200n), 2n ** 200n), fc.double(), (string, int, float) => {
        expect([same(string), length(string), BigInt(same(int))]).toEqual([string, [...string].length, int]);
        expect(Number(same(float))).toBe(float === 0 ? 0 : float);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test("undefined is falsy, and at the end of a call leaves the default", async () => {
    const mp = await load();
    const inspect = mp.runPython<Dynamic>(
      "import js\nlambda a, b='default': f'{a!r} {bool(a)} {a is js.undefined} {b}'",
    );
    expect(inspect(undefined, 1, undefined)).toBe("<undefined> False True 1");
    expect(inspect(1, undefined)).toBe("1 True False default");
  });

  test("many arguments, and keywords", async () => {
    const mp = await load();
    const numbers = Array.from({ length: 500 }, (_, index) => index);
    expect(mp.runPython<Dynamic>("lambda *a: sum(a)")(...numbers)).toBe(124750);
    expect(mp.runPython("import js; js.Math.max(*range(500))")).toBe(499);
    expect(mp.runPython<Dynamic>("lambda a, **k: str((a, k))").callKwargs(1, { b: 2 })).toBe("(1, {'b': 2})");
  });
});

describe("Python objects in JavaScript", () => {
  test("a list is like an array, and a dict like an object", async () => {
    const mp = await load();
    const data = mp.runPython<Dynamic>("data = {'items': [1, (2, None)], 7: 'seven'}; data");
    expect(JSON.stringify(data)).toBe('{"items":[1,[2,null]],"7":"seven"}');
    const { items } = data;
    expect([items.length, items[0], items[2], [...items[1]], items.map(String)]).toEqual([
      2,
      1,
      undefined,
      [2, null],
      ["1", "(2, None)"],
    ]);
    items[0] = "first";
    items.append(3);
    expect([items.push(4), items.pop()]).toEqual([4, 4]);
    data[7] = "changed";
    data.added = 1;
    expect(mp.runPython("str(data)")).toBe("{'items': ['first', (2, None), 3], 7: 'changed', 'added': 1}");
    expect(["added" in data, "keys" in data, data === mp.globals.get("data")]).toEqual([true, false, true]);
  });

  test("a dict's keys come before the proxy's own names", async () => {
    const mp = await load();
    expect({ ...(await mp.runPythonAsync<object>("{'then': 1, '_ref': 2, 'length': 3}")) }).toEqual(
      JSON.parse('{"then": 1, "_ref": 2, "length": 3}'),
    );
  });

  test("a generator is iterated, not started as a task", async () => {
    const mp = await load();
    expect([...mp.runPython<Dynamic>("def count(n): yield from range(n)\ncount")(3)]).toEqual([0, 1, 2]);
  });

  test("toJs and toPy keep cycles, sharing and a key named __proto__", async () => {
    const mp = await load();
    const copy: Dynamic = mp.PyProxy.toJs(mp.runPython("a = [1]; d = {'__proto__': a, 'twin': a}; a.append(d); d"));
    expect([Object.getPrototypeOf(copy), Object.keys(copy)]).toEqual([Object.prototype, ["__proto__", "twin"]]);
    expect(copy.twin[1]).toBe(copy);
    mp.globals.set("back", mp.toPy(copy));
    expect(mp.runPython("back['__proto__'] is back['twin'] and back['twin'][1] is back")).toBe(true);
    const mixed = [new Map([[1, new Set([2])]]), Uint8Array.of(1), Int16Array.of(-1), 2n ** 70n];
    expect(String(mp.toPy(mixed))).toBe("[{1: [2]}, b'\\x01', [-1], 1180591620717411303424]");
  });

  test("copies do not recurse", async () => {
    const mp = await load();
    const deep = mp.PyProxy.toJs(mp.runPython("x = []\nfor _ in range(50_000): x = [x]\nx"));
    const depthOf = mp.runPython<Dynamic>("def depth(x):\n n = 0\n while x: x, n = x[0], n + 1\n return n\ndepth");
    expect(depthOf(mp.toPy(deep))).toBe(50_000);
  });

  test("buffers become typed arrays", async () => {
    const mp = await load();
    const buffers = mp.runPython(
      "from array import array\n[b'a', bytearray(b'b'), array('h', [-1]), array('d', [0.5]), array('I')]",
    );
    const expected = [Uint8Array.of(97), Uint8Array.of(98), Int16Array.of(-1), Float64Array.of(0.5), new Uint32Array()];
    expect(mp.PyProxy.toJs(buffers)).toEqual(expected);
  });

  test("code can run in a dict of its own", async () => {
    const mp = await load();
    const globals = mp.toPy<Dynamic>({ n: 2 });
    expect([mp.runPython("m = n * 2; m", { globals }), globals.m, mp.globals.get("m")]).toEqual([4, 4, undefined]);
  });
});

describe("JavaScript objects in Python", () => {
  test.each([
    ["len(array), len(map), len(bytes_)", "(2, 1, 3)"],
    ["2 in array, 0 in array, 'k' in map, 'a' in plain, 'z' in plain", "(True, False, True, True, False)"],
    ["dir(plain), 'push' in dir(array)", "(['a', 'self'], True)"],
    ["bool(empty), array[5], hasattr(plain, 'z'), list(map.keys())", "(True, <undefined>, False, ['k'])"],
    ["plain.self() is plain, (lambda f: f())(plain.self) is plain", "(True, True)"],
    [
      "bytes(bytes_), bytearray(bytes_.buffer), __import__('struct').unpack('<H', bytes_)",
      "(b'abc', bytearray(b'abc'), (25185,))",
    ],
    ["array[1:], __import__('js.Math', None, None, ['max']).max(1, 2)", "([2], 2)"],
    ["jsffi.to_py(array), jsffi.to_py(map), jsffi.to_py(1)", "([1, 2], {'k': 1}, 1)"],
  ])("%s", async (code, expected) => {
    const mp = await load();
    const plain = {
      a: 1,
      self() {
        return this;
      },
    };
    const bytes_ = Uint8Array.of(97, 98, 99);
    mp.registerJsModule("given", { array: [1, 2], empty: [], map: new Map([["k", 1]]), plain, bytes_ });
    expect(mp.runPython(`import jsffi\nfrom given import *\nrepr((${code}))`)).toBe(expected);
  });

  test("stores, deletions and keywords never reach a prototype", async () => {
    const mp = await load();
    const target = { gone: 1, also: 2 };
    mp.globals.set("target", target);
    mp.runPython(
      "import js\ndel target.gone, target['also']\ntarget['__proto__'] = 1\nmade = js.Object(**{'__proto__': 2})",
    );
    expect([Object.entries(target), Object.entries(mp.globals.get("made"))]).toEqual([
      [["__proto__", 1]],
      [["__proto__", 2]],
    ]);
  });

  test("jsglobals is all that the js module shows", async () => {
    const jsglobals: Dynamic = { answer: 42 };
    const mp = await load({ jsglobals });
    expect(mp.runPython("import js; js.back = 1; str((js.answer, hasattr(js, 'Object')))")).toBe("(42, False)");
    expect(jsglobals.back).toBe(1);
  });

  test("a proxy of one interpreter is a foreign object in another", async () => {
    const [first, second] = [await load(), await load()];
    second.globals.set("other", first.runPython("[10, 20]"));
    expect(second.runPython("f'{type(other).__name__} {other[1]} {len(other)}'")).toBe("JsProxy 20 2");
  });
});

describe("errors", () => {
  test("one from JavaScript runs handlers, and crosses back as itself", async () => {
    const mp = await load();
    const code = `
import js, jsffi
log = []
try:
    try: js.JSON.parse("{")
    finally: log.append("finally")
except jsffi.JsException as error: log.append(error.args[1])
str(log)`;
    expect(mp.runPython(code)).toBe("['finally', 'SyntaxError']");
    for (const thrown of [new RangeError("mine"), "text", null]) {
      mp.globals.set("fail", () => {
        throw thrown;
      });
      await expect(mp.runPythonAsync("fail()")).rejects.toBe(thrown);
    }
  });

  test("one from Python passes through JavaScript as itself", async () => {
    const mp = await load();
    const code = `
import js
mine = KeyError(1)
def fail(*_): raise mine
try: js.Array.of(1).map(fail)
except KeyError as error: caught = error
caught is mine`;
    expect(mp.runPython(code)).toBe(true);
  });

  test("recursion through both languages raises, and the interpreter works on", async () => {
    const mp = await load();
    mp.globals.set("bounce", (callback: () => unknown) => callback());
    expect(() => mp.runPython("def again(): bounce(again)\nagain()")).toThrow(
      expect.objectContaining({ type: "RuntimeError" }),
    );
    expect(mp.runPython("bounce(lambda: 1)")).toBe(1);
  });

  test("so does recursion in JavaScript that calls Python on the way", async () => {
    const mp = await load();
    const work = mp.runPython<() => unknown>("lambda: len(repr([[[[1]]]]))");
    const recurse = (): number => (work() as number) + recurse();
    mp.globals.set("recurse", recurse);
    expect(recurse).toThrow(/call stack|recursion/);
    expect(mp.runPython("try: recurse()\nexcept Exception: result = 'caught'\nresult")).toBe("caught");
    expect(mp.runPython("import gc; gc.collect(); sum(range(10))")).toBe(45);
  });

  test("a wrong argument is named", async () => {
    const mp: Dynamic = await load();
    expect(() => mp.runPython("1", { globals: {} })).toThrow(/globals/);
    expect(() => mp.pyimport(1)).toThrow(/name/);
    expect(() => mp.registerJsModule("a", 1)).toThrow(/module/);
    expect(() => mp.setInterruptBuffer([])).toThrow(/interrupt buffer/);
    await expect(mp.runPythonAsync("1", { signal: 1 })).rejects.toThrow(/signal/);
  });
});

test("crossings hold under GC stress", () => {
  const code = `
import js, jsffi
kept = js.Array.of([1], "two", 3 << 70, {"k": [4]})
print(js.JSON.stringify(kept.map(lambda item, *_: str(item))), jsffi.to_py(js.JSON.parse('{"a": [{"b": "c"}]}')))
try: js.Array.of(1).map(lambda *_: js.JSON.parse("{"))
except jsffi.JsException as error: print(error.args[1], dir(js.Object(z=1)), bytes(js.Uint8Array.new(jsffi.to_js([7]))))`;
  const { stdout, stderr } = spawnSync(process.execPath, [PRODUCT, "-X", "gc=stress", "-c", code], {
    encoding: "utf8",
  });
  expect(stdout + stderr).toBe(
    `["[1]","two","3541774862152233910272","{'k': [4]}"] {'a': [{'b': 'c'}]}\nSyntaxError ['z'] b'\\x07'\n`,
  );
});

test("a million proxies made and dropped in each direction leave both heaps flat", { timeout: 120_000 }, () => {
  const script = `
    const mp = await (await import("${PRODUCT_URL}")).loadMicroPython();
    mp.runPython("import gc, js, jsffi\\ndef take(count):\\n for _ in range(count): js.Object()");
    const [make, take] = [mp.runPython("lambda: [0]"), mp.globals.get("take")];
    const samples = [];
    for (let round = 0; round < 20; round++) {
      for (let count = 0; count < 50_000; count++) make();
      take(50_000);
      for (let pass = 0; pass < 3; pass++) {
        await new Promise((resolve) => setTimeout(resolve, 5));
        gc();
      }
      samples.push([process.memoryUsage().heapUsed, ...mp.runPython("gc.collect(); jsffi.mem_info()")]);
    }
    console.log(JSON.stringify([samples[3], samples.at(-1)]));`;
  const { stdout, stderr } = spawnSync(process.execPath, ["--expose-gc", "--input-type=module", "-e", script], {
    encoding: "utf8",
  });
  expect(stderr).toBe("");
  const [[earlyJs, , earlyPython], [js, , python, , , pinned, , held]] = JSON.parse(stdout);
  expect(js - earlyJs).toBeLessThan(2 << 20);
  expect(python - earlyPython).toBeLessThan(256 << 10);
  expect(pinned + held).toBeLessThan(100);
});

test("a registered module outlives a soft reset", async () => {
  const mp = await load({ stdout: () => {} });
  mp.registerJsModule("given", { answer: 42 });
  mp.runPython("forgotten = 1");
  mp.replInit();
  mp.replProcessChar(4);
  expect([mp.globals.get("forgotten"), mp.runPython("import given; given.answer")]).toEqual([undefined, 42]);
});
