// The layout that `bytearray`, `array` and `memoryview` share.

import { Value } from "../../memory/value";
import { Span, toSpan } from "../../object/string";
import { TypeFlag, declareType } from "../../object/type";


@unmanaged
export class TypedBuffer extends Span {
  /** The `struct` code of its items. */
  typecode: i32;
  /** In items. */
  length: i32;
}

export const ByteArrayType = declareType<TypedBuffer>(
  "builtins.bytearray",
  TypeFlag.Subclassable | TypeFlag.Unhashable | TypeFlag.Buffer | TypeFlag.WritableBuffer | TypeFlag.BorrowsSlices,
);

export function newByteArray(data: usize, size: i32): TypedBuffer {
  return unreachable();
}

/** The bytes of a buffer that may be written to, or a `TypeError`. */
export function toWritableSpan(value: Value): Span {
  return toSpan(value);
}
