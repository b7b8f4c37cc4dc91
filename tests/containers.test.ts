// Runs random operations on the containers, and the same ones on a model in JavaScript.

import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "./harness.ts";

const SETTINGS = { seed: 28, numRuns: 25 };

const list = (items: Iterable<unknown>) => `[${[...items].join(", ")}]`;
const ascending = (items: Iterable<number>) => [...items].sort((left, right) => left - right);

/** Checks a program, given as pairs of a statement and what it prints, if anything. */
async function check(steps: [string, string?][]) {
  const printed = await run(`${steps.map(([statement]) => statement).join("\n")}\n`);
  expect(printed).toBe(steps.map(([, output]) => (output === undefined ? "" : `${output}\n`)).join(""));
}

/** Few enough that they recur, and some that agree in their low bits. */
const key = fc.oneof(
  fc.integer({ min: -5, max: 30 }),
  fc.integer({ min: 0, max: 15 }).map((number) => number * 2 ** 32),
);
const many = <T>(item: fc.Arbitrary<T>) => fc.array(item, { maxLength: 200, size: "max" });

test("a dict keeps the same items in the same order as a Map", async () => {
  const anyKey = fc.oneof(
    key.map(String),
    key.map((number) => `'${number}'`),
    key.map((number) => `(${number},)`),
  );
  const action = fc.constantFrom("set", "set", "set", "pop", "first", "last", "toFront", "toBack");
  const property = fc.asyncProperty(many(fc.tuple(action, anyKey)), async (operations) => {
    let model = new Map<string, number>();
    const steps: [string, string?][] = [["from collections import OrderedDict\nd = OrderedDict()"]];
    for (const [value, [action, key]] of operations.entries()) {
      const present = [...model.keys()];
      if (action === "set" || model.size === 0) {
        steps.push([`d[${key}] = ${value}`]);
        model.set(key, value);
      } else if (action === "pop") {
        steps.push([`print(d.pop(${key}, None))`, `${model.get(key) ?? "None"}`]);
        model.delete(key);
      } else if (action === "first" || action === "last") {
        const end = present[action === "first" ? 0 : present.length - 1];
        steps.push([`print(d.popitem(${Number(action === "last")}))`, `(${end}, ${model.get(end)})`]);
        model.delete(end);
      } else {
        const moved = [...model][value % model.size];
        steps.push([`d.move_to_end(${moved[0]}, ${Number(action === "toBack")})`]);
        model.delete(moved[0]);
        model = new Map(action === "toBack" ? [...model, moved] : [moved, ...model]);
      }
    }
    steps.push(["print(dict(d))", `{${[...model].map(([key, value]) => `${key}: ${value}`).join(", ")}}`]);
    steps.push(["print([d[key] for key in reversed(d)])", list([...model.values()].reverse())]);
    await check(steps);
  });
  await fc.assert(property, SETTINGS);
});

test("a set holds the same items as a Set", async () => {
  const keeps: Record<string, (inLeft: boolean, inRight: boolean) => boolean> = {
    "|": (inLeft, inRight) => inLeft || inRight,
    "&": (inLeft, inRight) => inLeft && inRight,
    "-": (inLeft, inRight) => inLeft && !inRight,
    "^": (inLeft, inRight) => inLeft !== inRight,
  };
  const operation = fc.tuple(fc.constantFrom(...Object.keys(keeps)), fc.array(key, { maxLength: 40 }), key, key);
  const property = fc.asyncProperty(many(operation), async (operations) => {
    let model = new Set<number>();
    const steps: [string, string?][] = [["s = set()"]];
    for (const [operator, items, added, removed] of operations) {
      const kept = [...model, ...items].filter((item) => keeps[operator](model.has(item), items.includes(item)));
      model = new Set(kept);
      steps.push([`t = set(${list(items)})\nprint(sorted(s ${operator} t))`, list(ascending(model))]);
      model.add(added).delete(removed);
      steps.push([`s ${operator}= t\ns.add(${added})\ns.discard(${removed})\nprint(len(s))`, `${model.size}`]);
    }
    steps.push(["print(sorted(s.pop() for _ in range(len(s))), s)", `${list(ascending(model))} set()`]);
    await check(steps);
  });
  await fc.assert(property, SETTINGS);
});

test("sorting is stable, whatever the type of the keys", async () => {
  const property = fc.asyncProperty(many(fc.integer({ min: 10, max: 40 })), async (ranks) => {
    const order = (sign: number) => list([...ranks.keys()].sort((left, right) => sign * (ranks[left] - ranks[right])));
    const steps: [string, string?][] = [[`r = ${list(ranks)}\nprint(sorted(r))`, list(ascending(ranks))]];
    for (const key of ["r[i]", "r[i] / 4", "str(r[i])", "(0, r[i])", "r[i] << 70"]) {
      steps.push([`print(sorted(range(len(r)), key=lambda i: ${key}))`, order(1)]);
      steps.push([`print(sorted(range(len(r)), key=lambda i: ${key}, reverse=True))`, order(-1)]);
    }
    await check(steps);
  });
  await fc.assert(property, SETTINGS);
});

/** The positions that a slice selects, found by walking from its start. */
function selected(length: number, start: number | null, stop: number | null, step: number) {
  const fromFront = (bound: number) => (bound < 0 ? bound + length : bound);
  const walk = [...Array(length).keys()];
  if (step < 0) walk.reverse();
  const hasReached = (position: number, bound: number) => (position - fromFront(bound)) * step >= 0;
  return walk
    .filter(
      (position) => (start === null || hasReached(position, start)) && (stop === null || !hasReached(position, stop)),
    )
    .filter((_, index) => index % step === 0);
}

test("slices read, assign and delete the positions that they select", async () => {
  const bound = fc.option(fc.integer({ min: -25, max: 25 }));
  const step = fc.integer({ min: -4, max: 4 }).filter((number) => number !== 0);
  const property = fc.asyncProperty(many(fc.tuple(fc.nat(20), bound, bound, step)), async (cases) => {
    const steps: [string, string?][] = [];
    for (const [length, start, stop, step] of cases) {
      const all = [...Array(length).keys()];
      const chosen = selected(length, start, stop, step);
      const slice = `[${start ?? ""}:${stop ?? ""}:${step}]`;
      const assigned = all.map((item) => (chosen.includes(item) ? 100 + chosen.indexOf(item) : item));
      steps.push(
        [`r = range(${length})\na = list(r)\nprint(a${slice}, list(r${slice}))`, `${list(chosen)} ${list(chosen)}`],
        [`a${slice} = range(100, ${100 + chosen.length})\nprint(a)`, list(assigned)],
        [`del a${slice}\nprint(a)`, list(all.filter((item) => !chosen.includes(item)))],
      );
    }
    await check(steps);
  });
  await fc.assert(property, SETTINGS);
});

test("a deque holds the same items as an array", async () => {
  const action = fc.constantFrom("append", "appendleft", "insert", "delete", "rotate");
  const property = fc.asyncProperty(many(fc.tuple(action, fc.nat(99))), async (operations) => {
    const model: number[] = [];
    const steps: [string, string?][] = [["from collections import deque\nd = deque()"]];
    for (const [action, number] of operations) {
      const index = number % (model.length || 1);
      if (action === "rotate") {
        steps.push([`d.rotate(${-number})`]);
        model.push(...model.splice(0, index));
      } else if (action === "delete" && model.length > 0) {
        steps.push([`del d[${index}]`]);
        model.splice(index, 1);
      } else if (action === "append" || action === "appendleft") {
        steps.push([`d.${action}(${number})`]);
        model.splice(action === "append" ? model.length : 0, 0, number);
      } else {
        steps.push([`d.insert(${index}, ${number})`]);
        model.splice(index, 0, number);
      }
      steps.push(["print(list(d))", list(model)]);
    }
    await check(steps);
  });
  await fc.assert(property, SETTINGS);
});
