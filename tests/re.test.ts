// Random patterns, against JavaScript's RegExp where the two languages agree.

import { Worker } from "node:worker_threads";
import fc from "fast-check";
import { expect, test } from "vitest";
import { load, run } from "./harness.ts";

const single = fc.constantFrom("a", "b", "A", "é", "😀", " ", ".", "[ab]", "[^a]", "[b-é]", "\\s", "\\S", "\\d");
const anchor = fc.constantFrom("^", "(?<=a)", "(?<!é.)");
const quantifier = fc.constantFrom("", "", "", "*", "+", "?", "*?", "+?", "??", "{2}", "{1,2}", "{0,3}?", "{2,}");
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((texts) => texts.join(""));
const several = (part: fc.Arbitrary<string>, separator: string) =>
  fc.array(part, { minLength: 1, maxLength: 2 }).map((texts) => texts.join(separator));

/** The languages differ on a repeat of something empty, so what is repeated here always consumes. */
function patterns(depth: number): fc.Arbitrary<string> {
  const simple = joined(single, quantifier);
  if (depth === 0) return several(several(simple, ""), "|");
  const inner = patterns(depth - 1);
  const grouped = joined(fc.constantFrom("(?:", "(?:", "(?=", "(?!"), inner, fc.constant(")"));
  const repeated = joined(fc.constant("(?:(?:"), inner, fc.constant(")"), single, fc.constant(")"), quantifier);
  return several(several(fc.oneof(simple, simple, anchor, grouped, repeated), ""), "|");
}

const subject = fc.string({ unit: fc.constantFrom("a", "a", "b", "A", "é", "É", "😀", " ", "\n", "1"), maxLength: 9 });

test("a search finds what RegExp finds", async () => {
  const sample = fc.tuple(patterns(2), patterns(1), fc.constantFrom("", "\\1"), fc.subarray(["i", "m", "s"]), subject);
  const cases = fc.sample(sample, { seed: 1, numRuns: 400 }).map(([first, second, reference, letters, text]) => {
    const source = `(${first})(${second})${reference}`;
    const flags = letters.join("");
    // A sticky match at each character, since RegExp may otherwise try the middle of a surrogate pair.
    const regExp = new RegExp(source, `${flags}uy`);
    const characters = [...text];
    let expected = "None";
    for (let start = characters.length; start >= 0; start--) {
      regExp.lastIndex = characters.slice(0, start).join("").length;
      const match = regExp.exec(text);
      if (match) expected = [start, ...match.map((group) => [...group].length)].join(" ");
    }
    return [`show(${JSON.stringify(flags ? `(?${flags})${source}` : source)}, ${JSON.stringify(text)})`, expected];
  });
  const printed = await run(`
import re
def show(pattern, text):
    match = re.search(pattern, text)
    print(*([match.start()] + [len(group) for group in match.group(0, 1, 2)] if match else [None]))
${cases.map(([call]) => call).join("\n")}`);
  const lines = printed.split("\n");
  expect(cases.map(([call], index) => [call, lines[index]])).toEqual(cases);
});

test("a long subject does not overflow the stack", async () => {
  const printed = await run(`import re\nprint(re.fullmatch("(?:(a)|é)*", "aé" * 200_000).span(1))`);
  expect(printed).toBe("(399998, 399999)\n");
});

test("a pattern that backtracks without end can be interrupted", async () => {
  const mp = await load();
  const flag = new Int32Array(new SharedArrayBuffer(4));
  mp.setInterruptBuffer(flag);
  mp.runPython("import re");
  const interrupter = `setTimeout(() => Atomics.store(require("node:worker_threads").workerData, 0, 1), 100)`;
  new Worker(interrupter, { eval: true, workerData: flag });
  expect(() => mp.runPython(`re.match("(a*)*b", "a" * 80)`)).toThrow(/KeyboardInterrupt/);
  mp.runPython(`end = re.match("(a*)*b", "aab").end()`);
  expect(mp.globals.get("end")).toBe(3);
});
