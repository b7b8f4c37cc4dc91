// The operators' second line of fast paths: what is too rare for the dispatch loop, but too common for slots.

import {
  NULL,
  Value,
  asFloat,
  asSmallInt,
  bothSmallInts,
  fromBool,
  fromFloat,
  isBool,
  isFloatValue,
  isSmallInt,
  smallInt,
  unbox,
} from "../memory/value";
import { Dict, DictType } from "../object/dict";
import { isExactly } from "../object/object";
import { beginBinary, beginUnary, isEquality, negate, plainOperator, satisfies } from "../object/operators";
import { Str, StrType } from "../object/string";
import { BinaryOp, UnaryOp } from "../shared/mpy";
import { fromI64 } from "../types/numbers/convert";
import { matchesException } from "./unwind";

/** `NULL` to decline. */
@inline
function operateOnSmallInts(op: BinaryOp, left: i64, right: i64): Value {
  if (op <= BinaryOp.NotEqual) return fromBool(satisfies(<i32>(left > right) - <i32>(left < right), op));
  switch (plainOperator(op)) {
    case BinaryOp.FloorDivide:
      if (right <= 0) break;
      return smallInt(left >= 0 ? left / right : ~(~left / right));
    case BinaryOp.Modulo:
      if (right <= 0) break;
      return smallInt(left >= 0 ? left % right : right + ~(~left % right));
    case BinaryOp.ShiftRight:
      if (right < 0) break;
      return smallInt(left >> min<i64>(right, 63));
    case BinaryOp.ShiftLeft:
      if (<u64>right >= 48 || (left << right) >> right != left) break;
      return fromI64(left << right);
    case BinaryOp.Multiply:
      if (abs(<f64>left * <f64>right) >= 9e18) break;
      return fromI64(left * right);
  }
  return NULL;
}


@outOfLine
export function beginOperator(op: BinaryOp, left: Value, right: Value): Value {
  if (op == BinaryOp.Is) return fromBool(left == right);
  if (op == BinaryOp.ExceptionMatch) return fromBool(matchesException(left, right));
  if (bothSmallInts(left, right)) {
    const result = operateOnSmallInts(op, asSmallInt(left), asSmallInt(right));
    if (result != NULL) return result;
  } else if (isEquality(op) && isExactly(left, StrType) && isExactly(right, StrType)) {
    return fromBool(unbox<Str>(left).equals(unbox<Str>(right)) == (op == BinaryOp.Equal));
  } else if (op == BinaryOp.In && isExactly(right, DictType)) {
    return fromBool(unbox<Dict>(right).get(left) != NULL);
  }
  return beginBinary(op, left, right);
}

export function beginUnaryOperator(op: UnaryOp, operand: Value): Value {
  if (op == UnaryOp.Not && isBool(operand)) return negate(operand);
  if (op == UnaryOp.Negative && isSmallInt(operand)) return fromI64(-asSmallInt(operand));
  if (op == UnaryOp.Negative && isFloatValue(operand)) return fromFloat(-asFloat(operand));
  return beginUnary(op, operand);
}
