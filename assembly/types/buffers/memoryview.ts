// What only `memoryview` has. A view is always of one contiguous run of items.

import { NULL, Value, box, unbox } from "../../memory/value";
import { TypeError, ValueError } from "../../object/exception";
import { allocate, hasLayout } from "../../object/object";
import { raise } from "../../object/raise";
import { Span, Str } from "../../object/string";
import { Type } from "../../object/type";
import { hexOf } from "../text/hex";
import { numberSizeOf } from "./item-codec";
import {
  MemoryView,
  MemoryViewType,
  TypedBuffer,
  isTypedBuffer,
  isWritableBuffer,
  itemCountOf,
  typecodeOf,
} from "./typed-buffer";

/** A view of the whole of any buffer. */
export function newMemoryView(source: Span, type: Type = MemoryViewType): MemoryView {
  const value = box(source);
  const view = allocate<MemoryView>(type);
  view.owner = hasLayout(value, MemoryViewType) ? unbox<MemoryView>(value).owner : value;
  if (isTypedBuffer(value)) view.storage = unbox<TypedBuffer>(value).storage;
  view.data = source.data;
  view.isReadOnly = !isWritableBuffer(value);
  view.setTypecode(typecodeOf(source));
  view.setLength(itemCountOf(source));
  return view;
}

@slot(MemoryViewType, "construct")
function constructMemoryView(type: Type, source: Span): MemoryView {
  return newMemoryView(source, type);
}

@method(MemoryViewType, "cast(format)")
function castView(view: MemoryView, format: Str): MemoryView {
  const code = format.size == 1 ? format.byteAt(0) : 0;
  const itemSize = numberSizeOf(code);
  if (itemSize == 0 || view.holdsObjects) raise(ValueError, "bad typecode");
  if (view.size % itemSize != 0) raise(TypeError, "memoryview: length is not a multiple of itemsize");
  const cast = newMemoryView(view);
  cast.setTypecode(code);
  cast.setLength(view.size / itemSize);
  return cast;
}

@method(MemoryViewType, "toreadonly")
function readOnlyView(view: MemoryView): MemoryView {
  const copy = newMemoryView(view);
  copy.isReadOnly = true;
  return copy;
}

@getter(MemoryViewType, "readonly")
function viewIsReadOnly(view: MemoryView): bool {
  return view.isReadOnly;
}

@getter(MemoryViewType, "nbytes")
function viewSize(view: MemoryView): i32 {
  return view.size;
}

@getter(MemoryViewType, "obj")
function viewOwner(view: MemoryView): Value {
  return view.owner;
}

@method(MemoryViewType, "hex(sep, bytes_per_sep)")
function viewAsHex(view: MemoryView, separator: Value = NULL, group: i32 = 1): Str {
  return hexOf(view, separator, group);
}
