// Comparing a `bytearray`, an `array` or a `memoryview` with any other buffer.

import { compareBytes } from "../../memory/bytes";
import { keep, newRoot } from "../../memory/roots";
import { poll } from "../../memory/safepoint";
import { NONE, NOT_IMPLEMENTED, NULL, Value, fromBool, unbox } from "../../memory/value";
import { NotImplementedError } from "../../object/exception";
import { hasLayout } from "../../object/object";
import { compare, equals, isEquality, satisfies } from "../../object/operators";
import { raiseWith } from "../../object/raise";
import { Span, isBuffer } from "../../object/string";
import { BinaryOp } from "../../shared/mpy";
import { BYTE_CODE, isFloatCode } from "./item-codec";
import { newMemoryView } from "./memoryview";
import { ArrayType, ByteArrayType, MemoryViewType, TypedBuffer, isTypedBuffer, typecodeOf } from "./typed-buffer";

/** Whether two codes differ at most in being signed, and equal items have equal bytes. */
function haveSameEncoding(left: i32, right: i32): bool {
  const lowerCase = char("a") - char("A");
  return (left | lowerCase) == (right | lowerCase) && !isFloatCode(left);
}

@slot(ByteArrayType, "compare")
@slot(MemoryViewType, "compare")
function compareBuffers(left: TypedBuffer, other: Value, op: BinaryOp): Value {
  if (!isBuffer(other)) return NOT_IMPLEMENTED;
  const right = unbox<Span>(other);
  const code = typecodeOf(right);
  const isBytewise = isEquality(op)
    ? haveSameEncoding(left.typecode, code) && !left.holdsObjects
    : left.typecode == BYTE_CODE && code == BYTE_CODE;
  if (isBytewise) return fromBool(satisfies(compareBytes(left.data, left.size, right.data, right.size), op));
  return fromBool(compareByValue(left, isTypedBuffer(other) ? unbox<TypedBuffer>(other) : newMemoryView(right), op));
}

@slot(ArrayType, "compare")
function compareArrays(left: TypedBuffer, other: Value, op: BinaryOp): Value {
  if (isEquality(op)) {
    if (!isTypedBuffer(other)) return isBuffer(other) ? fromBool(op == BinaryOp.NotEqual) : NOT_IMPLEMENTED;
    // MicroPython specifies this refusal.
    if (hasLayout(other, ArrayType) && !haveSameEncoding(left.typecode, unbox<TypedBuffer>(other).typecode)) {
      raiseWith(NotImplementedError, NULL);
    }
  }
  return compareBuffers(left, other, op);
}

function compareByValue(left: TypedBuffer, right: TypedBuffer, op: BinaryOp): bool {
  keep(right);
  const mine = newRoot(NONE);
  const theirs = newRoot(NONE);
  for (let index = 0; index < min(left.length, right.length); index++) {
    mine.value = left.at(index);
    theirs.value = right.at(index);
    // A stored NaN has no identity to make it equal to itself.
    const areEqual = left.holdsObjects
      ? equals(mine.value, theirs.value)
      : compare(BinaryOp.Equal, mine.value, theirs.value);
    if (!areEqual) return isEquality(op) ? op == BinaryOp.NotEqual : compare(op, mine.value, theirs.value);
    poll();
  }
  return satisfies(left.length - right.length, op);
}
