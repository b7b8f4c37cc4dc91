// Random functions, full of what lowering must keep straight, print the same here as on upstream.

import { loadMicroPython } from "@micropython/micropython-webassembly-pyscript/micropython.mjs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runCommand } from "./harness.ts";

const PRELUDE = `
log = []
def note(value):
    log.append(value)
    return value
class Manager:
    def __init__(self, swallows): self.swallows = swallows
    def __enter__(self): return note(7)
    def __exit__(self, kind, *_):
        note(kind is None)
        return self.swallows
def drive(generator):
    del log[:]
    try:
        sent = None
        while True: sent = note(generator.send(sent))
    except StopIteration as stop: note(stop.value)
    except Exception as error: note(type(error).__name__)
    print(log)
`;

const variable = fc.constantFrom("a", "b", "c");
const target = fc.oneof(variable, variable, fc.constantFrom("cells[0]", "cells[a & 1]", "box.x"));

function joined(template: (...parts: string[]) => string, ...parts: fc.Arbitrary<string>[]): fc.Arbitrary<string> {
  return fc.tuple(...parts).map((texts) => template(...texts));
}

function expression(depth: number): fc.Arbitrary<string> {
  const leaf = fc.oneof(target, fc.integer({ min: -2, max: 5 }).map(String));
  if (depth === 0) return leaf;
  const inner = expression(depth - 1);
  const operator = fc.constantFrom("+", "-", "&", "^", "//", "%", "and", "or");
  const comparison = fc.constantFrom("<", "<=", "==", "!=");
  return fc.oneof(
    leaf,
    joined((x, op, y) => `(${x} ${op} ${y})`, inner, operator, inner),
    joined((x, op, y, z) => `(${x} if ${y} ${op} ${z} else 1)`, inner, comparison, inner, inner),
    joined((x, y, z) => `(2 if not ${x} < ${y} <= ${z} else ${x})`, inner, inner, inner),
    joined((name, x) => `(${name} := ${x})`, variable, inner),
    joined((x) => `note(${x})`, inner),
    joined((x) => `(yield ${x})`, inner),
    joined((x, y, z) => `[${x}, [${y}], ${z}][::2][-1]`, inner, inner, inner),
    joined((x, y) => `max(${x}, *(${y}, 0))`, inner, inner),
  );
}

function block(depth: number, inLoop: boolean): fc.Arbitrary<string> {
  return fc
    .array(statement(depth, inLoop), { minLength: 1, maxLength: 3 })
    .map((lines) => `\n${lines.join("\n").replace(/^/gm, " ")}\n`);
}

function statement(depth: number, inLoop: boolean): fc.Arbitrary<string> {
  const value = expression(2);
  const exit = fc.constantFrom("return a", "raise KeyError", "del c", ...(inLoop ? ["break", "continue"] : []));
  const simple = fc.oneof(
    joined((to, x) => `${to} = ${x}`, target, value),
    joined((to, x) => `${to} += ${x}`, target, value),
    joined((p, q, x, y) => `${p}, ${q} = ${x}, ${y}`, target, target, value, value),
    joined((p, q, r, x, y) => `${p}, ${q}, ${r} = ${x}, ${y}, ${p}`, target, target, target, value, value),
    joined((p, q, x) => `${p}, ${q} = list((${x}, ${p}))`, target, target, value),
    joined((x, leave) => `if ${x}: ${leave}`, value, exit),
  );
  if (depth === 0) return simple;
  const body = block(depth - 1, inLoop);
  const loopBody = block(depth - 1, true);
  const source = fc.constantFrom("range(2)", "[3, 4]", "(n for n in (1, 0))", "b'xy'");
  return fc.oneof(
    simple,
    joined((x, yes, no) => `if ${x}:${yes}else:${no}`, value, body, body),
    joined((to, items, each, after) => `for ${to} in ${items}:${each}else:${after}`, target, source, loopBody, body),
    joined((each) => `while len(log) < 20 and note(1):${each}`, loopBody),
    joined((x, y, z) => `try:${x}except (KeyError, NameError) as e:${y}else:${z}`, body, body, body),
    joined((x, y) => `try:${x}finally:${y}`, body, body),
    joined((x, to, y) => `with Manager(${x}) as ${to}:${y}`, value, target, body),
  );
}

test.each([
  ["plainly", 200, []],
  ["under GC stress", 25, ["-X", "gc=stress"]],
])("random functions behave as on upstream, %s", { timeout: 120_000 }, async (_, numRuns, options) => {
  const functions = fc
    .sample(block(3, false), { seed: numRuns, numRuns })
    .map((body) => `def f(a, b, cells, box):\n c = box.x = yield 1${body} return a, b, cells, box.x\n`);
  const source = PRELUDE + functions.map((text) => `${text}drive(f(1, 2, [0, 3], Manager(0)))\n`).join("");
  const expected: string[] = [];
  (await loadMicroPython({ stdout: (line: string) => expected.push(line) })).runPython(source);
  const { stdout, stderr } = runCommand(options, { input: source });
  expect(stderr).toBe("");
  const lines = stdout.trimEnd().split("\n");
  for (const [index, text] of functions.entries()) expect(lines[index], text).toBe(expected[index]);
});
