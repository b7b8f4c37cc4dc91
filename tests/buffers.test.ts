import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "./harness";

const SEED = 1;

interface Field {
  code: string;
  size: number;
  /** The value as Python source. */
  literal: string;
  write(view: DataView, offset: number, isLittleEndian: boolean): void;
}

function intField(code: string, size: number): fc.Arbitrary<Field> {
  const count = 1n << BigInt(8 * size);
  const min = code === code.toLowerCase() ? -count / 2n : 0n;
  return fc.bigInt({ min, max: min + count - 1n }).map((value) => ({
    code,
    size,
    literal: `${value}`,
    write(view, offset, isLittleEndian) {
      if (size === 1) view.setUint8(offset, Number(value));
      else if (size === 2) view.setUint16(offset, Number(value), isLittleEndian);
      else if (size === 4) view.setUint32(offset, Number(value), isLittleEndian);
      else view.setBigUint64(offset, value, isLittleEndian);
    },
  }));
}

function floatField(code: string, size: number): fc.Arbitrary<Field> {
  return (size === 4 ? fc.float({ noNaN: true }) : fc.double({ noNaN: true })).map((value) => ({
    code,
    size,
    literal: `float("${Object.is(value, -0) ? "-0" : value}")`,
    write: (view, offset, isLittleEndian) =>
      size === 4 ? view.setFloat32(offset, value, isLittleEndian) : view.setFloat64(offset, value, isLittleEndian),
  }));
}

const INT_SIZES = { b: 1, B: 1, h: 2, H: 2, i: 4, I: 4, l: 4, L: 4, q: 8, Q: 8 };
const anyField = fc.oneof(
  ...Object.entries(INT_SIZES).map(([code, size]) => intField(code, size)),
  floatField("f", 4),
  floatField("d", 8),
);

function packedHex(order: string, fields: Field[]): string {
  const view = new DataView(new ArrayBuffer(16 * fields.length));
  let offset = 0;
  for (const field of fields) {
    if (order === "@") offset = Math.ceil(offset / field.size) * field.size;
    field.write(view, offset, !">!".includes(order));
    offset += field.size;
  }
  return Buffer.from(view.buffer, 0, offset).toString("hex");
}

async function printedLines(source: string[]): Promise<string[]> {
  return (await run(source.join("\n"))).trimEnd().split("\n");
}

test("struct packs and unpacks as DataView does", async () => {
  const records = fc.sample(fc.tuple(fc.constantFrom(..."@=<>!"), fc.array(anyField, { minLength: 1 })), {
    seed: SEED,
    numRuns: 300,
  });
  const lines = await printedLines([
    "import struct",
    ...records.flatMap(([order, fields]) => [
      `format, values = "${order}${fields.map((field) => field.code).join("")}", (${fields.map((field) => field.literal)},)`,
      "data = struct.pack(format, *values)",
      "print(data.hex(), struct.unpack(format, data) == values)",
    ]),
  ]);
  expect(lines).toEqual(records.map(([order, fields]) => `${packedHex(order, fields)} True`));
});

test("an array holds its items as DataView does", async () => {
  const fields = fc.sample(anyField, { seed: SEED, numRuns: 300 });
  const lines = await printedLines([
    "from array import array",
    ...fields.flatMap(({ code, literal }) => [
      `items = array("${code}", [${literal}] * 2)`,
      `print(bytes(items).hex(), items[1] == ${literal})`,
    ]),
  ]);
  expect(lines).toEqual(fields.map((field) => `${packedHex("<", [field, field])} True`));
});

test("every finite half float has the value that IEEE 754 gives it, and packs to the same bits", async () => {
  const lines = await printedLines([
    "import struct",
    "for bits in range(0x7C00):",
    "    data = struct.pack('>H', bits)",
    "    value, = struct.unpack('>e', data)",
    "    print(int(value * 2**24), struct.pack('>e', value) == data)",
  ]);
  const inSmallestUnits = (bits: number) => (bits < 1024 ? bits : (1024 + (bits & 1023)) * 2 ** ((bits >> 10) - 1));
  expect(lines).toEqual(Array.from({ length: 0x7c00 }, (_, bits) => `${inSmallestUnits(bits)} True`));
});

test("assigning part of a bytearray to a slice of itself works as splice does", async () => {
  const position = fc.nat(40);
  const edits = fc.sample(fc.tuple(position, fc.nat(6), position, fc.nat(12)), { seed: SEED, numRuns: 300 });
  const model = Array.from({ length: 40 }, (_, index) => index);
  const expected = edits.map(([start, removed, from, count], turn) => {
    model.splice(start, removed, ...model.slice(from, from + count));
    model.unshift(turn & 255);
    return Buffer.from(model).toString("hex");
  });
  const lines = await printedLines([
    "data = bytearray(range(40))",
    ...edits.flatMap(([start, removed, from, count], turn) => [
      `data[${start}:${start + removed}] = memoryview(data)[${from}:${from + count}]`,
      `data.insert(0, ${turn & 255})`,
      "print(data.hex())",
    ]),
  ]);
  expect(lines).toEqual(expected);
});
