// `slice` objects. For what they select in a container, see object/indexing.ts.

import { keep } from "../../memory/roots";
import { NONE, NOT_IMPLEMENTED, NULL, Value, box, fromBool, isSmallInt, unbox } from "../../memory/value";
import { ValueError } from "../../object/exception";
import { isSlice } from "../../object/indexing";
import { raise } from "../../object/raise";
import { Slice, SliceType, Tuple, newSlice, tupleOf } from "../../object/sequence";
import { Type } from "../../object/type";
import { Writer } from "../../object/writer";
import { BinaryOp } from "../../shared/mpy";
import { clampToSmallInt, fromI64, isIntOrBool, toI64 } from "../numbers/convert";
import { compareItems, itemsSatisfy } from "./sequences";
import { writeContents } from "./walk";

@slot(SliceType, "construct")
function constructSlice(_type: Type, first: Value, stop: Value = NULL, step: Value = NONE): Slice {
  return stop == NULL ? newSlice(NONE, first, NONE) : newSlice(first, stop, step);
}

@getter(SliceType, "start")
function startOf(slice: Slice): Value {
  return slice.start;
}

@getter(SliceType, "stop")
function stopOf(slice: Slice): Value {
  return slice.stop;
}

@getter(SliceType, "step")
function stepOf(slice: Slice): Value {
  return slice.step;
}

function partsOf(slice: Slice): Tuple {
  return tupleOf(slice.start, slice.stop, slice.step);
}

@slot(SliceType, "repr")
function writeSlice(slice: Slice, out: Writer): void {
  writeContents(out, "slice(", box(partsOf(slice)), ")");
}

@slot(SliceType, "compare")
function compareSlices(slice: Slice, other: Value, op: BinaryOp): Value {
  if (!isSlice(other)) return NOT_IMPLEMENTED;
  return fromBool(compareItems(keep(partsOf(slice)), keep(partsOf(unbox<Slice>(other))), op));
}

/** An int of any size, clamped to 64 bits. */
export function saturateToI64(value: Value): i64 {
  if (isSmallInt(value) || !isIntOrBool(value)) return toI64(value);
  const isNegative = clampToSmallInt(value) < 0;
  const limit = isNegative ? i64.MIN_VALUE : i64.MAX_VALUE;
  return itemsSatisfy(isNegative ? BinaryOp.Less : BinaryOp.Greater, value, fromI64(limit)) ? limit : toI64(value);
}

function resolveBound(bound: Value, length: i64, lowest: i64, isEndByDefault: bool): i64 {
  if (bound == NONE) return isEndByDefault ? length + lowest : lowest;
  const index = saturateToI64(bound);
  return index < 0 ? max(index + length, lowest) : min(index, length + lowest);
}

/** Unlike `resolveSlice`, this takes lengths that no container in memory could have. */
@method(SliceType, "indices")
export function sliceIndices(slice: Slice, length: i64): Tuple {
  if (length < 0) raise(ValueError, "length should not be negative");
  const step = slice.step == NONE ? 1 : saturateToI64(slice.step);
  if (step == 0) raise(ValueError, "slice step can't be zero");
  const lowest: i64 = step > 0 ? 0 : -1;
  const start = resolveBound(slice.start, length, lowest, step < 0);
  const stop = resolveBound(slice.stop, length, lowest, step > 0);
  return tupleOf(fromI64(start), fromI64(stop), fromI64(step));
}
