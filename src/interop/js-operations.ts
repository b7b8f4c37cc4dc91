// What Python does to JavaScript values. Nothing that they throw gets past here: it goes back as a parcel.

import { JsOperation, PARCEL_SIZE } from "../../assembly/shared/host.ts";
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
  /** The text of interned names, by their addresses. */
  const names = new Map<number, string>();

  function invoke(operation: JsOperation, parcels: number, count: number, keywords: number): unknown {
    const at = (index: number): unknown => crossing.unpack(parcels + index * PARCEL_SIZE);
    const callee = at(0) as () => unknown;
    const receiver = at(1);
    const args: unknown[] = [];
    for (let index = 2; index < count; index++) args.push(at(index));
    if (keywords > 0) {
      const options = {};
      for (let index = count; index < count + 2 * keywords; index += 2)
        defineKey(options, at(index) as string, at(index + 1));
      args.push(options);
    }
    return operation === JsOperation.Call ? Reflect.apply(callee, receiver, args) : Reflect.construct(callee, args);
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
    operate(operation: JsOperation, parcels: number, count: number, keywords: number): boolean {
      try {
        if (operation <= JsOperation.New) {
          crossing.packResult(invoke(operation, parcels, count, keywords));
        } else {
          const subject = crossing.unpack(parcels) as Subject;
          const [key, item] = [crossing.unpack(parcels + PARCEL_SIZE), crossing.unpack(parcels + 2 * PARCEL_SIZE)];
          crossing.packResult(perform(operation, subject, key, item));
        }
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
        const subject = crossing.jsObjects.at(index) as Subject;
        const value = subject[name];
        crossing.packResult(value === undefined && !(name in Object(subject)) ? MISSING : value);
        return true;
      } catch (error) {
        return fail(error);
      }
    },

    release: (index: number) => crossing.jsObjects.release(index),
    forgetNames: () => names.clear(),
  };
}
