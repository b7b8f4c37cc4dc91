// Carries values between JavaScript and the core, and keeps the identity of objects in both directions.
// assembly/interop has the other side.

import { FIXED_PARCELS, PARCEL_SIZE, ParcelKind, PythonOperation } from "../../assembly/shared/host.ts";
import type { Core } from "../runtime/core.ts";
import { readBigInt, writeBigInt } from "../runtime/host-numbers.ts";
import { PythonError } from "../runtime/python-error.ts";
import { JsTable } from "./js-table.ts";
import { createProxy, type Origin, originOf } from "./py-proxy.ts";

/** No such attribute or key, or the end of an iteration. */
export const MISSING = Symbol("missing");

/** A parcel to pass on as it is. What it refers to is alive only until the core's next safepoint. */
export class RawParcel {
  constructor(
    readonly kind: ParcelKind,
    readonly handle: number,
    readonly number = 0,
  ) {}
}

/** The ways into Python that proxies need. */
export interface Entries {
  perform(request: PythonOperation, operands: readonly unknown[]): unknown;
  /** Makes a task of a coroutine. */
  start(coroutine: unknown): Promise<unknown>;
}

const LARGEST_EXACT = 2n ** 53n;

export function holdsBytes(value: unknown): value is ArrayBuffer | Uint8Array | Uint8ClampedArray | DataView {
  if (!ArrayBuffer.isView(value)) return value instanceof ArrayBuffer;
  return value instanceof Uint8Array || value instanceof Uint8ClampedArray || value instanceof DataView;
}

export class Crossing {
  readonly jsObjects = new JsTable();
  private readonly proxies = new Map<number, WeakRef<object>>();
  private readonly finalizer = new FinalizationRegistry<number>((address) => this.forget(address));
  /** The exception behind each error, so that it can go on as itself if it passes back through Python. */
  private readonly exceptions = new WeakMap<object, unknown>();
  private fixedParcels = 0;

  constructor(
    readonly core: Core,
    readonly entries: Entries,
  ) {}

  /** The core has been instantiated. */
  connect(): void {
    this.fixedParcels = this.core.exports.fixedParcels();
  }

  /** A Python `bytes` to pass on. */
  bytesOf(contents: Uint8Array): RawParcel {
    return new RawParcel(ParcelKind.Object, this.core.newBytes(contents));
  }

  /** Where a value came from, if it is a proxy of this interpreter. */
  originOf(value: unknown): Origin | undefined {
    const origin = originOf(value);
    return origin?.crossing === this ? origin : undefined;
  }

  isCoroutine(value: unknown): boolean {
    return this.originOf(value)?.kind === ParcelKind.Coroutine;
  }

  packResult(value: unknown): void {
    this.pack(this.fixedParcels, value);
  }

  /** Returns the address of the first parcel. */
  packAll(values: readonly unknown[]): number {
    const parcels =
      values.length <= FIXED_PARCELS ? this.fixedParcels : this.core.exports.reserveParcels(values.length);
    for (let index = 0; index < values.length; index++) this.pack(parcels + index * PARCEL_SIZE, values[index]);
    return parcels;
  }

  unpackResult(): unknown {
    return this.unpack(this.fixedParcels);
  }

  unpack(parcel: number): unknown {
    const { view } = this.core;
    const kind: ParcelKind = view.getInt32(parcel, true);
    const number = view.getFloat64(parcel + 8, true);
    return kind === ParcelKind.Number ? number : this.valueOf(kind, view.getInt32(parcel + 4, true), number);
  }

  /** The parcels of a list's or tuple's items, or of a dict's keys and values in turn. */
  itemsOf(address: number): RawParcel[] {
    const items: RawParcel[] = [];
    const first = this.core.exports.packItems(address);
    const { view } = this.core;
    for (let parcel = first; view.getInt32(parcel, true) !== ParcelKind.Missing; parcel += PARCEL_SIZE) {
      items.push(
        new RawParcel(view.getInt32(parcel, true), view.getInt32(parcel + 4, true), view.getFloat64(parcel + 8, true)),
      );
    }
    return items;
  }

  /** The items of a proxy of a list or tuple. */
  unpackItems(sequence: unknown): unknown[] {
    const items = this.itemsOf((this.originOf(sequence) as Origin).address);
    return items.map(({ kind, handle, number }) => this.valueOf(kind, handle, number));
  }

  valueOf(kind: ParcelKind, handle: number, number: number): unknown {
    switch (kind) {
      case ParcelKind.Missing:
        return MISSING;
      case ParcelKind.None:
        return null;
      case ParcelKind.Undefined:
        return undefined;
      case ParcelKind.False:
        return false;
      case ParcelKind.True:
        return true;
      case ParcelKind.Number:
        return number;
      case ParcelKind.Text:
        return this.core.textAt(handle, number);
      case ParcelKind.BigInt: {
        const magnitude = number === 0 ? 0n : readBigInt(this.core.bytesAt(handle, 4 * Math.abs(number)));
        const int = number < 0 ? -magnitude : magnitude;
        return magnitude <= LARGEST_EXACT ? Number(int) : int;
      }
      case ParcelKind.JsObject:
        return this.jsObjects.at(handle);
      default:
        return this.proxies.get(handle)?.deref() ?? this.remember({ crossing: this, address: handle, kind, number });
    }
  }

  /** What JavaScript should throw for a Python exception. */
  errorFor(exception: unknown): unknown {
    // A `JsException` has crossed as what JavaScript threw.
    if (!this.originOf(exception)) return exception;
    const description = this.unpackItems(this.entries.perform(PythonOperation.Describe, [exception]));
    const error = new PythonError(...(description as ConstructorParameters<typeof PythonError>));
    this.exceptions.set(error, exception);
    return error;
  }

  /** The Python exception that an error was made for, if any. */
  exceptionBehind(error: unknown): unknown {
    return this.exceptions.get(error as object);
  }

  private pack(parcel: number, value: unknown): void {
    if (typeof value === "number") {
      const { view } = this.core;
      view.setInt32(parcel, ParcelKind.Number, true);
      view.setFloat64(parcel + 8, value, true);
    } else if (typeof value === "string") {
      this.write(parcel, ParcelKind.Object, this.core.newStr(value));
    } else if (typeof value === "boolean") {
      this.write(parcel, value ? ParcelKind.True : ParcelKind.False, 0);
    } else if (value === null || value === undefined || value === MISSING) {
      this.write(parcel, value === null ? ParcelKind.None : value ? ParcelKind.Missing : ParcelKind.Undefined, 0);
    } else if (typeof value === "bigint") {
      this.write(parcel, ParcelKind.BigInt, this.newInt(value));
    } else {
      const origin = this.originOf(value);
      if (origin) this.write(parcel, ParcelKind.Object, origin.address);
      else this.packForeign(parcel, value);
    }
  }

  private packForeign(parcel: number, value: unknown): void {
    const raw = value instanceof RawParcel ? value : this.asJsObject(value);
    this.write(parcel, raw.kind, raw.handle);
  }

  /** Passes a value as a `JsProxy`, even if it is itself a proxy. */
  asJsObject(value: unknown): RawParcel {
    const kind =
      typeof value === "function"
        ? ParcelKind.JsFunction
        : holdsBytes(value)
          ? ParcelKind.JsBytes
          : ParcelKind.JsObject;
    return new RawParcel(kind, this.jsObjects.indexOf(value));
  }

  private write(parcel: number, kind: ParcelKind, handle: number): void {
    const { view } = this.core;
    view.setInt32(parcel, kind, true);
    view.setInt32(parcel + 4, handle, true);
  }

  private newInt(value: bigint): number {
    const { exports } = this.core;
    const magnitude = value < 0n ? -value : value;
    const int = exports.makeInt(Math.ceil(magnitude.toString(16).length / 8), value < 0n);
    writeBigInt(magnitude, this.core.bytes, exports.intLimbs(int));
    return int;
  }

  private remember(origin: Origin): object {
    const proxy = createProxy(origin);
    this.core.exports.pin(origin.address);
    this.proxies.set(origin.address, new WeakRef(proxy));
    this.finalizer.register(proxy, origin.address);
    return proxy;
  }

  private forget(address: number): void {
    // The object may have been given a new proxy since the old one died.
    if (this.proxies.get(address)?.deref() === undefined && this.proxies.delete(address)) {
      this.core.exports.unpin(address);
    }
  }
}
