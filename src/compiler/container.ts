// Writes the .mpy file: a header, the shared tables, and the tree of functions, each with its prelude.

import { MPY_MAGIC, MPY_VERSION } from "../../assembly/shared/mpy.ts";
import { Assembler, MAX_BYTE } from "./assembler.ts";
import { ByteWriter } from "./byte-writer.ts";
import type { Emitter } from "./emitter.ts";
import { notPortable } from "./error.ts";
import { HIDDEN_PARAMETER } from "./generate-function.ts";

const NO_NATIVE_CODE = 0;
const SMALL_INT_BITS = 31;
const HAS_CHILDREN = 4;
const MAX_PORTABLE_STATE = 0xffff;

export function writeContainer(module: Emitter): Uint8Array {
  resolveScopes(module);
  // The functions go first, since assembling them adds to the tables.
  const functions = new FunctionWriter();
  functions.write(module);

  const file = new ByteWriter();
  for (const byte of [MPY_MAGIC, MPY_VERSION, NO_NATIVE_CODE, SMALL_INT_BITS]) file.byte(byte);
  module.tables.write(file);
  file.append(functions.output);
  return file.bytes.slice(0, file.length);
}

function resolveScopes(unit: Emitter): void {
  unit.scope.resolve();
  unit.children.forEach(resolveScopes);
}

class FunctionWriter {
  readonly output = new ByteWriter();
  private readonly assembler = new Assembler();
  private readonly prelude = new ByteWriter();
  private readonly names = new ByteWriter();

  write(unit: Emitter): void {
    const { output, prelude, names, assembler } = this;
    const { scope, tables, children } = unit;
    const cells = scope.numberSlots();
    const firstLate = cells.findIndex((slot) => slot > MAX_BYTE);
    const lateCells = firstLate < 0 ? [] : cells.splice(firstLate);
    assembler.assemble(unit, lateCells);
    const stateSize = Math.max(1, scope.slotCount + unit.maxDepth);
    if (unit.options.portable) {
      if (lateCells.length > 0) throw notPortable("a closure over a function's 257th variable or later", unit.line);
      if (stateSize > MAX_PORTABLE_STATE) throw notPortable("a function with this many variables", unit.line);
    }

    names.length = prelude.length = 0;
    names.unsigned(tables.qstr(scope.name));
    for (let count = scope.free.length; count > 0; count--) names.unsigned(tables.qstr(HIDDEN_PARAMETER));
    for (const name of unit.parameters) names.unsigned(tables.qstr(name));

    writeSignature(prelude, unit, stateSize);
    writeSizes(prelude, names.length + assembler.lineTable.length, cells.length);
    prelude.append(names);
    prelude.append(assembler.lineTable);
    for (const slot of cells) prelude.byte(slot);

    output.unsigned((prelude.length + assembler.code.length) * 8 + (children.length > 0 ? HAS_CHILDREN : 0));
    output.append(prelude);
    output.append(assembler.code);
    if (children.length > 0) output.unsigned(children.length);
    for (const child of children) this.write(child);
  }
}

/** Writes bytes in which the top bit says that another follows. */
function writeContinued(output: ByteWriter, bytes: number[]): void {
  for (let index = 0; index < bytes.length; index++) output.byte(bytes[index] | (index < bytes.length - 1 ? 0x80 : 0));
}

/**
 * Six numbers share the bytes, low bits first: SSSSEAA, and then FSSKAED as often as needed. They are the
 * size of the State less one, Exception blocks, positional Arguments, Flags, Keyword-only ones and Defaults.
 */
function writeSignature(output: ByteWriter, unit: Emitter, stateSize: number): void {
  const { flags, keywordOnlyCount, defaultCount, maxBlocks } = unit;
  const state = stateSize - 1;
  const positional = unit.scope.free.length + unit.parameters.length - keywordOnlyCount;
  const bytes = [((state & 15) << 3) | ((maxBlocks & 1) << 2) | (positional & 3)];
  const oneBitFields = [defaultCount, maxBlocks >> 1, positional >> 2, keywordOnlyCount, 0, 0, flags];
  const allBits = oneBitFields.reduce((all, field) => all | field);
  for (let round = 0; allBits >> round > 0 || state / 4 ** round >= 16; round++) {
    const stateBits = (state / 4 ** round) & 0x30;
    bytes.push(oneBitFields.reduce((byte, field, bit) => byte | (((field >> round) & 1) << bit), stateBits));
  }
  writeContinued(output, bytes);
}

/** Each byte has six more bits of the size of the names and lines, above one of the number of cells. */
function writeSizes(output: ByteWriter, infoSize: number, cellCount: number): void {
  const bytes: number[] = [];
  for (let info = infoSize, cells = cellCount; info + cells > 0; info >>= 6, cells >>= 1) {
    bytes.push(((info & 63) << 1) | (cells & 1));
  }
  writeContinued(output, bytes);
}
