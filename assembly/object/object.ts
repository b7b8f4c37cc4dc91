// The header of every object, and the questions that can be asked of any value's type.

import { allocateBlock } from "../memory/heap";
import { Value, isPointer, isSmallInt, unbox } from "../memory/value";
import { FloatType, IntType } from "../types/numbers/convert";
import { raiseWrongType } from "./raise";
import { Shape } from "./shape";
import { Type } from "./type";

@unmanaged
export class Obj {
  shape: Shape;

  @inline
  get type(): Type {
    return this.shape.owner;
  }
}

/** A zeroed object, with `extra` bytes after its fields. */
@inline
export function allocate<T>(type: Type, extra: i32 = 0): T {
  const object = changetype<Obj>(allocateBlock(offsetof<T>() + <usize>extra));
  object.shape = type;
  return changetype<T>(object);
}

/** The address of the extra bytes. */
@inline
export function afterFields<T>(object: T): usize {
  return changetype<usize>(object) + offsetof<T>();
}

@inline
export function typeOf(value: Value): Type {
  return isPointer(value) ? unbox<Obj>(value).type : isSmallInt(value) ? IntType : FloatType;
}

/** Whether the value is a heap object of this very type, with no attributes of its own. */
@inline
export function isExactly(value: Value, type: Type): bool {
  return isPointer(value) && unbox<Obj>(value).shape == type;
}

/** Whether the value is a heap object with the fields of this built-in type: one of it, or of a subtype. */
@inline
export function hasLayout(value: Value, type: Type): bool {
  return isPointer(value) && unbox<Obj>(value).type.layout == type;
}

export function isInstance(value: Value, type: Type): bool {
  return typeOf(value).isSubtypeOf(type);
}

/** Unboxes an argument, or raises the `TypeError` for one of the wrong type. */
@inline
export function expectType<T>(value: Value, type: Type): T {
  if (!isInstance(value, type)) raiseWrongType(value, type);
  return unbox<T>(value);
}
