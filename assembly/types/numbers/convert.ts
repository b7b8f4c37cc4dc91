// Conversions between Python's numbers and native ones.

import { TRUE, Value, asFloat, asSmallInt, isBool, isFloatValue, isSmallInt, smallInt } from "../../memory/value";
import { TypeError } from "../../object/exception";
import { Obj, typeOf } from "../../object/object";
import { raise } from "../../object/raise";
import { TypeFlag, declareType } from "../../object/type";

export const IntType = declareType<Obj>("builtins.int", TypeFlag.Subclassable);
export const FloatType = declareType<Obj>("builtins.float", TypeFlag.Subclassable);
export const BoolType = declareType<Obj>("builtins.bool");

/** An int of any size, an instance of a subclass of `int`, or a bool. */
export function isIntOrBool(value: Value): bool {
  return isSmallInt(value) || isBool(value);
}

/** The nearest small int to a value that `isIntOrBool`. */
export function clampToSmallInt(value: Value): i64 {
  return toI64(value);
}

export function fromI64(number: i64): Value {
  return smallInt(number);
}

export function fromU64(bits: i64): Value {
  return smallInt(bits);
}

/** The low 64 bits of an int of any size, or a `TypeError`. */
export function wrapToI64(value: Value): i64 {
  return toI64(value);
}

export function toI64(value: Value): i64 {
  if (isBool(value)) return <i64>(value == TRUE);
  if (!isSmallInt(value)) raise(TypeError, `can't convert ${typeOf(value)} to int`);
  return asSmallInt(value);
}

export function toI32(value: Value): i32 {
  return <i32>toI64(value);
}

export function toF64(value: Value): f64 {
  return isFloatValue(value) ? asFloat(value) : <f64>toI64(value);
}
