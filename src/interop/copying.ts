// Deep copies between the two languages. Both keep shared and cyclic structure, and neither recurses.

import { ParcelKind, PythonOperation } from "../../assembly/shared/host.ts";
import { type Crossing, holdsBytes, RawParcel } from "./crossing.ts";
import type { Origin } from "./py-proxy.ts";

/** By the size of an item. */
const SIGNED_ARRAYS = { 1: Int8Array, 2: Int16Array, 4: Int32Array, 8: BigInt64Array };
const UNSIGNED_ARRAYS = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array, 8: BigUint64Array };

function copyBuffer(crossing: Crossing, { handle, number }: RawParcel): ArrayBufferView {
  const { buffer } = crossing.core.readSpan(handle).slice();
  const typecode = String.fromCharCode(number & 0xff);
  if (typecode === "f") return new Float32Array(buffer);
  if (typecode === "d") return new Float64Array(buffer);
  const arrays = "bhilq".includes(typecode) ? SIGNED_ARRAYS : UNSIGNED_ARRAYS;
  // An empty buffer does not show the size of its items.
  const itemSize = number >> 8 || { h: 2, i: 4, l: 4, q: 8 }[typecode.toLowerCase()] || 1;
  return new arrays[itemSize as keyof typeof arrays](buffer);
}

/** Not an assignment, which would take `__proto__` for the prototype. */
export function defineKey(object: object, key: PropertyKey, value: unknown): void {
  if (key === "__proto__")
    Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
  else (object as Record<PropertyKey, unknown>)[key] = value;
}

export function copyToJs({ crossing, address, kind, number }: Origin): unknown {
  const copies = new Map<number, object>();
  // The text of a key may run Python, so objects are filled only when every parcel has been read.
  const contents: [object, unknown[]][] = [];

  function copy(parcel: RawParcel): unknown {
    const { kind, handle } = parcel;
    if (kind < ParcelKind.Dict || kind > ParcelKind.Buffer) return crossing.valueOf(kind, handle, parcel.number);
    let made = copies.get(handle);
    if (!made) {
      made = kind === ParcelKind.Dict ? {} : kind === ParcelKind.Sequence ? [] : copyBuffer(crossing, parcel);
      copies.set(handle, made);
    }
    return made;
  }

  const root = copy(new RawParcel(kind, address, number));
  for (const [handle, made] of copies) {
    if (Array.isArray(made)) for (const item of crossing.itemsOf(handle)) made.push(copy(item));
    else if (!ArrayBuffer.isView(made)) contents.push([made, crossing.itemsOf(handle).map(copy)]);
  }
  for (const [object, items] of contents) {
    for (let index = 0; index < items.length; index += 2) defineKey(object, String(items[index]), items[index + 1]);
  }
  return root;
}

export function bytesIn(value: ArrayBuffer | ArrayBufferView): Uint8Array {
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value);
}

/** Whether it was made as `{}` is, in this realm or another. */
function isPlainObject(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function isList(value: object): value is Iterable<unknown> {
  return Array.isArray(value) || value instanceof Set || ArrayBuffer.isView(value);
}

/** Gives a proxy of the copy, or the value itself if there is nothing to copy. */
export function copyToPython(crossing: Crossing, value: unknown): unknown {
  const { exports } = crossing.core;
  const { perform } = crossing.entries;
  // Its proxy keeps this list alive, and the list every copy, while Python runs to fill them.
  const holderAddress = exports.makeContainer(false, 0);
  const holder = crossing.valueOf(ParcelKind.Sequence, holderAddress, 0);
  const copies = new Map<object, RawParcel>();

  function copy(item: unknown): unknown {
    if (typeof item !== "object" || item === null || crossing.originOf(item)) return item;
    if (holdsBytes(item)) return crossing.bytesOf(bytesIn(item));
    if (!isList(item) && !(item instanceof Map) && !isPlainObject(item)) return item;
    let made = copies.get(item);
    if (!made) {
      made = new RawParcel(ParcelKind.Object, exports.makeContainer(!isList(item), holderAddress));
      copies.set(item, made);
    }
    return made;
  }

  const root = copy(value);
  if (!(root instanceof RawParcel)) return root;
  if (copies.size === 0) perform(PythonOperation.Fill, [holder, root]);
  for (const [source, made] of copies) {
    const items = isList(source)
      ? Array.from(source)
      : source instanceof Map
        ? Array.from(source)
        : Object.entries(source);
    // A key is not copied: a list or a dict could not be one.
    const operands = isList(source)
      ? items.map(copy)
      : (items as unknown[][]).flatMap(([key, item]) => [key, copy(item)]);
    perform(PythonOperation.Fill, [made as unknown].concat(operands));
  }
  return perform(PythonOperation.GetItem, [holder, 0]);
}
