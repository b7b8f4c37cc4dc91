// Turns a function's instructions into bytes and a line table.
//
// The size of a jump depends on the sizes of the jumps that it crosses. So everything else is encoded
// first, with the jumps left out. Then the jumps grow until each reaches, and are spliced in.

import { Bytecode, FAST_MULTI_COUNT } from "../../assembly/shared/mpy.ts";
import { ByteWriter, signedSize, unsignedSize } from "./byte-writer.ts";
import { type Emitter, Pseudo } from "./emitter.ts";
import { notPortable } from "./error.ts";
import { Storage, type Variable } from "./scope.ts";

export const MAX_BYTE = 255;

/** Places in the code: the offset of each while jumps are left out, and how many jumps come before it. */
class Marks {
  readonly offsets: number[] = [];
  readonly jumpsBefore: number[] = [];

  set(index: number, offset: number, jumpsBefore: number): void {
    this.offsets[index] = offset;
    this.jumpsBefore[index] = jumpsBefore;
  }

  /** `shifts` has, for each count of jumps, how many bytes that many take. */
  finalOffset(index: number, shifts: number[]): number {
    return this.offsets[index] + shifts[this.jumpsBefore[index]];
  }
}

interface Jump {
  opcode: Bytecode;
  offset: number;
  line: number;
  label: number;
  /** UnwindJump's extra operand. */
  unwindCount: number;
  isWide: boolean;
  /** The size of the encoded distance. */
  distanceSize: number;
  distance: number;
}

/** The opcodes that load, store and delete each kind of variable. */
const BY_NAME = [Bytecode.LoadName, Bytecode.StoreName, Bytecode.DeleteName];
const GLOBAL = [Bytecode.LoadGlobal, Bytecode.StoreGlobal, Bytecode.DeleteGlobal];
const FAST = [Bytecode.LoadFast, Bytecode.StoreFast, Bytecode.DeleteFast];
const FAST_MULTI = [Bytecode.LoadFastMulti, Bytecode.StoreFastMulti];
const DEREF = [Bytecode.LoadDeref, Bytecode.StoreDeref, Bytecode.DeleteDeref];
const LOAD = 0;

export function hasSignedOffset(opcode: Bytecode): boolean {
  return opcode <= Bytecode.PopJumpIfFalse;
}

/** One assembler serves each function of a module in turn, to reuse its buffers. */
export class Assembler {
  /** The results of `assemble`. */
  readonly code = new ByteWriter();
  readonly lineTable = new ByteWriter();

  private readonly straight = new ByteWriter();
  // These are written over, not emptied: the counts say how much of each is in use.
  private readonly jumps: Jump[] = [];
  private jumpCount = 0;
  private readonly shifts = [0];
  private readonly labels = new Marks();
  private readonly lines = new Marks();
  private readonly lineNumbers: number[] = [];
  private lineCount = 0;
  private line = 1;

  /** `lateCells` are the slots of the cells that the prelude cannot name. */
  assemble(unit: Emitter, lateCells: number[]): void {
    this.code.length = this.lineTable.length = this.straight.length = 0;
    this.jumpCount = this.lineCount = 0;
    // Labels are placed in any order, and a gap would make the arrays sparse.
    while (this.labels.offsets.length < unit.labelDepths.length) this.labels.set(this.labels.offsets.length, 0, 0);
    this.line = 1;
    for (let index = 0; index < lateCells.length; index++) this.instruction(Bytecode.MakeCell, lateCells[index]);
    this.encode(unit);
    this.sizeJumps();
    this.spliceJumps(unit);
    if ((unit.options.optimize ?? 0) < 3) this.writeLineTable();
  }

  private instruction(opcode: Bytecode, operand: number): void {
    this.straight.byte(opcode);
    this.straight.unsigned(operand);
  }

  private addJump(opcode: Bytecode, label: number, unwindCount: number): void {
    if (this.jumpCount === this.jumps.length) {
      this.jumps.push({ opcode, offset: 0, line: 0, label, unwindCount, isWide: false, distanceSize: 0, distance: 0 });
    }
    const jump = this.jumps[this.jumpCount++];
    jump.opcode = opcode;
    jump.offset = this.straight.length;
    jump.line = this.line;
    jump.label = label;
    jump.unwindCount = unwindCount;
    jump.isWide = false;
    jump.distanceSize = 1;
  }

  private encode(unit: Emitter): void {
    const { code, codeLength, scope } = unit;
    const straight = this.straight;
    let unwindCount = 0;
    for (let index = 0; index < codeLength; index += 2) {
      const opcode = code[index];
      const operand = code[index + 1];
      if (opcode < Bytecode.UnwindJump) {
        straight.byte(opcode);
        if (opcode === Bytecode.LoadConstSmallInt) straight.varint(operand, signedSize(operand));
        else straight.unsigned(operand);
      } else if (opcode < Bytecode.LoadFalse) {
        this.addJump(opcode, operand, unwindCount);
      } else if (opcode < Pseudo.Label) {
        straight.byte(opcode);
      } else if (opcode === Pseudo.Label) {
        this.labels.set(operand, straight.length, this.jumpCount);
      } else if (opcode === Pseudo.Line) {
        this.line = this.lineNumbers[this.lineCount] = operand;
        this.lines.set(this.lineCount++, straight.length, this.jumpCount);
      } else if (opcode <= Pseudo.Delete) {
        this.access(unit, opcode - Pseudo.Load, scope.variables[operand]);
      } else if (opcode <= Pseudo.FunctionWithDefaults) {
        this.makeFunction(unit, operand, opcode === Pseudo.FunctionWithDefaults);
      } else if (opcode === Pseudo.UnwindCount) {
        unwindCount = operand;
      } else if (scope.classCell?.storage === Storage.Cell) {
        this.accessSlot(LOAD, scope.classCell.slot);
      } else {
        straight.byte(Bytecode.LoadNone);
      }
    }
  }

  private access(unit: Emitter, action: number, { storage, slot, name }: Variable): void {
    if (storage === Storage.Local) this.accessSlot(action, slot);
    else if (storage >= Storage.Cell) this.instruction(DEREF[action], slot);
    else this.instruction((storage === Storage.Namespace ? BY_NAME : GLOBAL)[action], unit.tables.qstr(name));
  }

  private accessSlot(action: number, slot: number): void {
    if (slot < FAST_MULTI_COUNT && action < FAST_MULTI.length) this.straight.byte(FAST_MULTI[action] + slot);
    else this.instruction(FAST[action], slot);
  }

  private makeFunction(unit: Emitter, index: number, hasDefaults: boolean): void {
    const child = index < unit.writtenChildren ? undefined : unit.children[index];
    if (!child || child.scope.free.length === 0) {
      this.instruction(hasDefaults ? Bytecode.MakeFunctionDefaults : Bytecode.MakeFunction, index);
      return;
    }
    const free = child.scope.free;
    for (const variable of free) this.accessSlot(LOAD, (variable.outer as Variable).slot);
    unit.maxDepth = Math.max(unit.maxDepth, child.depthInParent + free.length);
    const isWide = free.length > MAX_BYTE;
    if (isWide) this.widen(unit, this.straight, "a function that uses more than 255 outer variables", this.line);
    this.instruction(hasDefaults ? Bytecode.MakeClosureDefaults : Bytecode.MakeClosure, index);
    if (isWide) this.straight.unsigned(free.length);
    else this.straight.byte(free.length);
  }

  private widen(unit: Emitter, output: ByteWriter, construct: string, line: number): void {
    if (unit.options.portable) throw notPortable(construct, line);
    output.byte(Bytecode.Wide);
  }

  private sizeJumps(): void {
    const { jumps, jumpCount, labels, shifts } = this;
    for (let hasGrown = true; hasGrown; ) {
      hasGrown = false;
      for (let index = 0; index < jumpCount; index++) {
        const jump = jumps[index];
        shifts[index + 1] = shifts[index] + (jump.isWide ? 2 : 1) + jump.distanceSize + extraSize(jump);
      }
      for (let index = 0; index < jumpCount; index++) {
        const jump = jumps[index];
        const from = jump.offset + shifts[index + 1] - extraSize(jump);
        jump.distance = labels.finalOffset(jump.label, shifts) - from;
        if (growToFit(jump)) hasGrown = true;
      }
    }
  }

  private spliceJumps(unit: Emitter): void {
    const { code, straight, jumps, jumpCount } = this;
    let copied = 0;
    for (let index = 0; index < jumpCount; index++) {
      const { opcode, offset, line, unwindCount, isWide, distanceSize, distance } = jumps[index];
      code.append(straight, copied, offset);
      copied = offset;
      if (isWide) this.widen(unit, code, "a branch, loop or block this long", line);
      code.byte(opcode);
      if (isWide) {
        code.varint(distance, distanceSize);
      } else if (distanceSize === 1) {
        code.byte(distance + bias(opcode, 1));
      } else {
        const biased = distance + bias(opcode, 2);
        code.byte(0x80 | biased);
        code.byte(biased >> 7);
      }
      if (opcode !== Bytecode.UnwindJump) continue;
      if (isWide) code.unsigned(unwindCount);
      else code.byte(unwindCount);
    }
    code.append(straight, copied);
  }

  /** Each entry skips some code and then some lines: 0LLBBBBB, or 1LLLBBBB LLLLLLLL. */
  private writeLineTable(): void {
    const { lines, lineNumbers, lineTable, shifts } = this;
    let offset = 0;
    let line = 1;
    for (let index = 0; index < this.lineCount; index++) {
      let codeStep = lines.finalOffset(index, shifts) - offset;
      let lineStep = lineNumbers[index] - line;
      offset += codeStep;
      line = lineNumbers[index];
      while (codeStep > (lineStep > 3 ? 15 : 31)) {
        const step = Math.min(codeStep, 31);
        lineTable.byte(step);
        codeStep -= step;
      }
      while (lineStep > 3) {
        const step = Math.min(lineStep, 0x7ff);
        lineTable.byte(0x80 | ((step >> 8) << 4) | codeStep);
        lineTable.byte(step & 0xff);
        lineStep -= step;
        codeStep = 0;
      }
      if (lineStep > 0) lineTable.byte((lineStep << 5) | codeStep);
    }
  }
}

function extraSize({ opcode, isWide, unwindCount }: Jump): number {
  if (opcode !== Bytecode.UnwindJump) return 0;
  return isWide ? unsignedSize(unwindCount) : 1;
}

/** What is added to a distance of one or two bytes, to make it unsigned. */
function bias(opcode: Bytecode, size: number): number {
  if (!hasSignedOffset(opcode)) return 0;
  return size === 1 ? 0x40 : 0x4000;
}

/** Makes a jump large enough for its distance, and tells whether it had to. */
function growToFit(jump: Jump): boolean {
  const { opcode, distance, distanceSize } = jump;
  if (jump.isWide) {
    jump.distanceSize = Math.max(distanceSize, signedSize(distance));
    return jump.distanceSize > distanceSize;
  }
  if ((distance + bias(opcode, distanceSize)) >> (distanceSize === 1 ? 7 : 15) === 0) return false;
  if (distanceSize === 2) jump.isWide = true;
  jump.distanceSize++;
  return true;
}
