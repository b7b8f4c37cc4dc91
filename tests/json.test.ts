// The `json` module on random values, against JavaScript's JSON, and at its limits.

import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "./harness.ts";

const text = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.string({ unit: fc.constantFrom(...'abc "\\/\n\b\0\x1f\x7fé😀'), maxLength: 40, size: "max" }),
);
const decimal = fc.tuple(fc.integer(), fc.nat(12)).map(([digits, places]) => digits / 10 ** places);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(text, decimal, fc.maxSafeInteger(), fc.double({ noNaN: true, noDefaultInfinity: true })),
    fc.constantFrom(null, true, false),
    fc.array(tie("value"), { maxLength: 5 }),
    fc.dictionary(text, tie("value"), { maxKeys: 5 }),
  ),
}));
const documents = fc
  .sample(value, { seed: 1, numRuns: 300 })
  .map((item, index) => JSON.stringify(item, null, index % 3));

/** What the statement prints for each document, which it has as the bytes `source`. */
async function printedFor(statement: string): Promise<string[]> {
  const sources = documents.map((document) => `"${Buffer.from(document).toString("hex")}"`);
  const printed = await run(`import json\nfor source in map(bytes.fromhex, [${sources}]):\n ${statement}`);
  return printed.split("\n").slice(0, -1);
}

test.each(["", "ensure_ascii=True", "sort_keys=True", "indent=1"])(
  "values survive loads and dumps(%s)",
  async (options) => {
    const printed = await printedFor(`print(json.dumps(json.loads(source), ${options}).replace("\\n", ""))`);
    expect(printed.map((line) => JSON.parse(line))).toEqual(documents.map((document) => JSON.parse(document)));
  },
);

test("escapes of any character are read back", async () => {
  const printed = await printedFor("v = json.loads(source); print(json.loads(json.dumps(v, ensure_ascii=True)) == v)");
  expect(printed).toEqual(documents.map(() => "True"));
});

test("a truncated array is refused", async () => {
  const printed = await printedFor(`refused = 0
 for end in range(len(source), -1, -7):
  try: json.loads(b"[" + source[:end])
  except ValueError: refused += 1
 print(refused)`);
  expect(printed).toEqual(documents.map((document) => `${Math.floor(Buffer.byteLength(document) / 7) + 1}`));
});

test.each([
  'json.loads("[" * 100000)',
  "json.loads('{\"a\":' * 100000)",
  "d = {}; d[0] = d; json.dumps(d, sort_keys=True, indent=1)",
  "json.dumps(json, default=lambda same: same)",
  "f = lambda _: json.loads('[{}]', object_hook=f); f(0)",
])("endless nesting raises: %s", (statement) =>
  expect(run(`import json\n${statement}`)).rejects.toThrow("maximum recursion depth exceeded"),
);

test("an error says where", () =>
  expect(run('import json\njson.loads("[1,\\n  ?]")')).rejects.toThrow(
    /ValueError: syntax error in JSON.*line 2 column 3/,
  ));
