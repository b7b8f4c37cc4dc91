// A compiled pattern: what the compiler writes and the matcher runs.
//
// A match works on registers, each a pair of numbers. Groups count up from zero and hold a start and an end
// offset. The rest count down from -1, and hold the state of a loop or of a look-around.

import { Block } from "../../memory/heap";
import { Dict } from "../../object/dict";
import { Obj } from "../../object/object";
import { Bytes, Span } from "../../object/string";
import { declareType } from "../../object/type";

export enum PatternFlag {
  IgnoreCase = 2,
  Locale = 4,
  Multiline = 8,
  DotAll = 16,
  Unicode = 32,
  Verbose = 64,
  Ascii = 256,
}

export enum StepKind {
  Byte,
  /** One character of the set at `operand`. */
  OneOf,
  /** From `least` to `most` characters of the set at `operand`. */
  Run,
  LazyRun,
  /** Goes on, and jumps if that fails. */
  Fork,
  /** Jumps, and goes on if that fails. */
  LazyFork,
  Jump,
  OpenGroup,
  CloseGroup,
  /** A counted loop is `ResetLoop`, `Loop` or `LazyLoop`, `CountTurn`, the body, and a jump to the second. */
  ResetLoop,
  Loop,
  LazyLoop,
  CountTurn,
  /** Notes the position and the height of the stack in a register. */
  Mark,
  /** Drops the choices made since the mark. */
  Cut,
  /** Returns to the position of the mark. */
  Rewind,
  /** Moves back by `operand` characters. */
  Retreat,
  /** The text of a group again. `least` holds the flags. */
  SameAsGroup,
  JumpUnlessGroup,
  TextStart,
  LineStart,
  TextEnd,
  LastLineEnd,
  LineEnd,
  /** `operand` holds the flags. */
  WordEdge,
  NoWordEdge,
  Fail,
  Succeed,
}

/** The `most` of a repeat that has no bound. */
export const ENDLESS = 0x7fff_ffff;

/** It holds the number of the group that closed last. */
export const LAST_GROUP_REGISTER = -1;

@unmanaged
export class PatternStep {
  kind: StepKind;
  /** A byte, a register, or the offset of a set. */
  operand: i32;
  /** In bytes from this step, so that code can be moved. */
  jump: i32;
  least: i32;
  most: i32;

  @inline
  get next(): PatternStep {
    return changetype<PatternStep>(changetype<usize>(this) + offsetof<PatternStep>());
  }

  @inline
  get target(): PatternStep {
    return changetype<PatternStep>(changetype<usize>(this) + this.jump);
  }
}

@unmanaged
export class Pattern extends Obj {
  source: Span;
  flags: i32;
  /** Whether it runs on a `str`, rather than on bytes. */
  isForStr: bool;
  /** Whether it can match only at the start of the text. */
  isAnchored: bool;
  /** Whether it has no groups, flags, word edges or look-around. */
  isPlain: bool;
  /** Not counting group zero. */
  groupCount: i32;
  /** The number of registers below zero. */
  scratchCount: i32;
  groupNumbers: Dict;
  steps: Block;
  sets: Block;
  /** What every match starts with, if anything. */
  prefix: Bytes | null;
  /** For each byte, whether a match can start with it. Zero if a match can be empty. */
  firstBytes: Block;
  /** The same source compiled for the other kind of text, since MicroPython lets the two mix. */
  twin: Pattern | null;
}

export const PatternType = declareType<Pattern>("re");
