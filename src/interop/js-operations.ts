// What Python does to JavaScript values. Nothing that they throw gets past here: it goes back as a parcel.

import { JsOperation, PARCEL_SIZE, Receiver } from "../../assembly/shared/host.ts";
import { type Core, type HostFunctions, isCoreException } from "../runtime/core.ts";
import { bytesIn, copyToJs, copyToPython, defineKey } from "./copying.ts";
import { type Crossing, MISSING } from "./crossing.ts";

type Subject = Record<PropertyKey, unknown>;

function isCallable(value: unknown): value is (...args: unknown[]) => unknown {
  return typeof value === "function";
}

/** The names on an object and its prototypes, short of those that every object has. */
function namesOf(subject: object): string[] {
  const names = new Set<string>();
  for (let holder = subject; holder && holder !== Object.prototype; holder = Object.getPrototypeOf(holder)) {
    for (const name of Object.getOwnPropertyNames(holder)) names.add(name);
  }
  return [...names].sort();
}

/** A collection is asked for the item, and anything else for a property of that name. */
function contains(subject: Subject, item: unknown): boolean {
  if (isCallable(subject.has)) return Boolean(subject.has(item));
  if (!isCallable(subject[Symbol.iterator])) return (item as PropertyKey) in subject;
  for (const candidate of subject as unknown as Iterable<unknown>) if (candidate === item) return true;
  return false;
}

function iteratorOf(subject: Subject, method: symbol): unknown {
  const make = subject[method];
  return isCallable(make) ? make.call(subject) : isCallable(subject.next) ? subject : MISSING;
}

/** It must not throw, whatever was thrown. */
function explain(error: unknown): unknown[] {
  try {
    const { name, message } = Object(error);
    return [String(name ?? "Error"), String(message ?? error)];
  } catch {
    return ["Error", ""];
  }
}

export function jsFunctions(core: Core, crossing: Crossing): HostFunctions {
  const { jsObjects } = crossing;
  /** The text of interned names, by their addresses. */
  const names = new Map<number, string>();

  function argumentsAt(parcels: number, count: number, keywords: number): unknown[] {
    // A literal is far cheaper than an array that grows.
    if (keywords === 0 && count === 1) return [crossing.unpack(parcels)];
    if (keywords === 0 && count === 2) return [crossing.unpack(parcels), crossing.unpack(parcels + PARCEL_SIZE)];
    const args: unknown[] = [];
    const end = parcels + count * PARCEL_SIZE;
    for (let parcel = parcels; parcel < end; parcel += PARCEL_SIZE) args.push(crossing.unpack(parcel));
    if (keywords === 0) return args;
    const options = {};
    for (let parcel = end; parcel < end + 2 * keywords * PARCEL_SIZE; parcel += 2 * PARCEL_SIZE) {
      defineKey(options, crossing.unpack(parcel) as string, crossing.unpack(parcel + PARCEL_SIZE));
    }
    args.push(options);
    return args;
  }

  function perform(operation: JsOperation, subject: Subject, key: unknown, item: unknown): unknown {
    const property = key as PropertyKey;
    switch (operation) {
      case JsOperation.GetProperty:
        return subject[property];
      case JsOperation.SetProperty:
        // As upstream, a store that the object refuses is passed over.
        if (property === "__proto__") defineKey(subject, property, item);
        else Reflect.set(subject, property, item);
        return null;
      case JsOperation.DeleteProperty:
        return property in subject && Reflect.deleteProperty(subject, property) ? null : MISSING;
      case JsOperation.Length:
        return [subject.length, subject.size, subject.byteLength].find(Number.isInteger) ?? MISSING;
      case JsOperation.Contains:
        return contains(subject, key);
      case JsOperation.Names:
        return copyToPython(crossing, namesOf(subject));
      case JsOperation.OwnNames:
        return copyToPython(crossing, Object.keys(subject));
      case JsOperation.Iterate:
        return isCallable(subject.then) || iteratorOf(subject, Symbol.iterator);
      case JsOperation.IterateAsync:
        return iteratorOf(subject, Symbol.asyncIterator);
      case JsOperation.Next: {
        const { done, value } = (subject as unknown as Iterator<unknown>).next();
        return done ? MISSING : value;
      }
      case JsOperation.CopyBytes:
        return ArrayBuffer.isView(subject) || subject instanceof ArrayBuffer
          ? crossing.bytesOf(bytesIn(subject))
          : null;
      case JsOperation.ExplainError:
        return crossing.exceptionBehind(subject) ?? copyToPython(crossing, explain(subject));
      case JsOperation.CreateProxy:
        return crossing.originOf(subject) ? crossing.asJsObject(subject) : subject;
      case JsOperation.ToJs: {
        const origin = crossing.originOf(subject);
        return origin ? copyToJs(origin) : subject;
      }
      default:
        return copyToPython(crossing, subject);
    }
  }

  function fail(error: unknown): false {
    // The core ran out of memory for the answer, and is raising that.
    if (isCoreException(error)) throw error;
    crossing.packResult(error);
    return false;
  }

  return {
    operate(operation: JsOperation, parcels: number): boolean {
      try {
        const subject = crossing.unpack(parcels) as Subject;
        const key = crossing.unpack(parcels + PARCEL_SIZE);
        crossing.packResult(perform(operation, subject, key, crossing.unpack(parcels + 2 * PARCEL_SIZE)));
        return true;
      } catch (error) {
        return fail(error);
      }
    },

    call(index: number, receiver: number, parcels: number, count: number, keywords: number): boolean {
      try {
        const callee = jsObjects.at(index) as () => unknown;
        const args = argumentsAt(parcels, count, keywords);
        if (receiver === Receiver.New) crossing.packResult(Reflect.construct(callee, args));
        else crossing.packResult(Reflect.apply(callee, receiver < 0 ? undefined : jsObjects.at(receiver), args));
        return true;
      } catch (error) {
        return fail(error);
      }
    },

    getAttribute(index: number, nameStr: number): boolean {
      try {
        let name = names.get(nameStr);
        if (name === undefined) {
          name = core.readStr(nameStr);
          names.set(nameStr, name);
        }
        const subject = jsObjects.at(index) as Subject;
        const value = subject[name];
        crossing.packResult(value === undefined && !(name in Object(subject)) ? MISSING : value);
        return true;
      } catch (error) {
        return fail(error);
      }
    },

    release: (index: number) => jsObjects.release(index),
    forgetNames: () => names.clear(),
  };
}
