// Python objects, as JavaScript sees them.

import { ParcelKind, PythonOperation } from "../../assembly/shared/host.ts";
import { copyToJs } from "./copying.ts";
import { type Crossing, MISSING } from "./crossing.ts";

/** The object that a proxy stands for. */
export interface Origin {
  crossing: Crossing;
  address: number;
  kind: ParcelKind;
  /** The rest of its parcel. */
  number: number;
  /** For a coroutine that has been started. */
  promise?: Promise<unknown>;
}

const origins = new WeakMap<object, Origin>();

export function originOf(value: unknown): Origin | undefined {
  return origins.get(value as object);
}

/**
 * A Python object. A dict shows its keys as properties, a list or tuple has `length` and indices, and any other
 * object shows its attributes. It is freed by the garbage collector.
 */
export class PyProxy {
  /** A number that identifies the object while the proxy lives. */
  readonly _ref: number;

  private constructor(ref: number) {
    this._ref = ref;
  }

  /** A deep copy: dicts become objects, lists and tuples arrays, and buffers typed arrays. The rest stays as it is. */
  static toJs(value: unknown): unknown {
    const origin = originOf(value);
    return origin ? copyToJs(origin) : value;
  }
}

export function createProxy(origin: Origin): object {
  let proxy: object;
  if (origin.kind === ParcelKind.Callable) {
    proxy = createFunction(origin);
  } else {
    const handler = origin.kind === ParcelKind.Dict ? new DictHandler(origin) : new ObjectHandler(origin);
    proxy = new Proxy(Reflect.construct(PyProxy, [origin.address]), handler);
    handler.proxy = proxy;
  }
  origins.set(proxy, origin);
  return proxy;
}

function promiseOf(coroutine: unknown): Promise<unknown> {
  const origin = originOf(coroutine) as Origin;
  origin.promise ??= origin.crossing.entries.start(coroutine);
  return origin.promise;
}

function createFunction({ crossing, address }: Origin): object {
  function call(args: unknown[], pairs: unknown[] = []): unknown {
    // An `undefined` at the end is an argument left out, so that the parameter's default applies.
    while (args.length > 1 && args[args.length - 1] === undefined) args.pop();
    const request = PythonOperation.Call | (pairs.length << 7);
    const result = crossing.entries.perform(request, pairs.length > 0 ? args.concat(pairs) : args);
    // An `async def` that is used as a handler must run though nobody awaits it.
    return typeof result === "object" && crossing.isCoroutine(result) ? promiseOf(result) : result;
  }

  // The name is what Node prints for it, here as upstream.
  const obj = (...args: unknown[]): unknown => call([obj, ...args]);
  function callKwargs(...args: unknown[]): unknown {
    const keywords = args.pop();
    if (typeof keywords !== "object" || keywords === null) {
      throw new TypeError("the last argument of callKwargs must be an object");
    }
    return call([obj, ...args], Object.entries(keywords).flat());
  }
  return Object.defineProperties(obj, {
    name: { value: "obj" },
    _ref: { value: address, enumerable: true },
    callKwargs: { value: callKwargs },
  });
}

function isIndex(key: string): boolean {
  return /^(0|-?[1-9]\d*)$/.test(key);
}

class ObjectHandler implements ProxyHandler<PyProxy> {
  proxy!: object;

  constructor(protected readonly origin: Origin) {}

  get(target: PyProxy, key: string | symbol): unknown {
    if (key === Symbol.iterator) return () => this.iterate();
    if (key === Symbol.toPrimitive) return () => this.perform(PythonOperation.Text);
    if (typeof key === "symbol") return undefined;
    if (this.origin.kind === ParcelKind.Coroutine && (key === "then" || key === "catch" || key === "finally")) {
      return (...handlers: unknown[]) => Reflect.apply(Promise.prototype[key], promiseOf(this.proxy), handlers);
    }
    const isDict = this.origin.kind === ParcelKind.Dict;
    const value = isDict || (key !== "then" && key !== "_ref") ? this.read(key) : MISSING;
    // Every promise that resolves to the object asks for `then`, and would call a function.
    if (key === "then" && typeof value === "function") return undefined;
    if (value !== MISSING) return value;
    return key === "_ref" ? target._ref : this.fallback(key);
  }

  has(_: PyProxy, key: string | symbol): boolean {
    return typeof key === "symbol" ? key === Symbol.iterator : this.read(key) !== MISSING;
  }

  set(_: PyProxy, key: string | symbol, value: unknown): boolean {
    if (typeof key === "symbol") return false;
    const item = this.itemKey(key);
    const operation = item === undefined ? PythonOperation.SetAttribute : PythonOperation.SetItem;
    return this.perform(operation, item ?? key, value) as boolean;
  }

  deleteProperty(_: PyProxy, key: string | symbol): boolean {
    if (typeof key === "symbol") return false;
    const item = this.itemKey(key);
    const operation = item === undefined ? PythonOperation.DeleteAttribute : PythonOperation.DeleteItem;
    return this.perform(operation, item ?? key) as boolean;
  }

  ownKeys(): string[] {
    return this.names()
      .filter((name) => !name.startsWith("__"))
      .sort();
  }

  getOwnPropertyDescriptor(_: PyProxy, key: string | symbol): PropertyDescriptor | undefined {
    const value = typeof key === "symbol" ? MISSING : this.read(key);
    return value === MISSING ? undefined : { value, writable: true, enumerable: true, configurable: true };
  }

  protected perform(operation: PythonOperation, ...operands: unknown[]): unknown {
    return this.origin.crossing.entries.perform(operation, [this.proxy, ...operands]);
  }

  protected names(): string[] {
    return [...new Set(this.origin.crossing.unpackItems(this.perform(PythonOperation.Names)).map(String))];
  }

  private get hasItems(): boolean {
    return this.origin.kind === ParcelKind.Sequence || this.origin.kind === ParcelKind.Buffer;
  }

  /** The key of the item that a property stands for; undefined if it stands for an attribute. */
  protected itemKey(key: string): unknown {
    return this.hasItems && isIndex(key) && key[0] !== "-" ? Number(key) : undefined;
  }

  private read(key: string): unknown {
    if (key === "length" && this.hasItems) return this.perform(PythonOperation.Length);
    const item = this.itemKey(key);
    return this.perform(item === undefined ? PythonOperation.GetAttribute : PythonOperation.GetItem, item ?? key);
  }

  /** What a sequence borrows from arrays, so that `map`, `join` and `JSON.stringify` work. */
  private fallback(key: string): unknown {
    if (!this.hasItems || key === "constructor") return undefined;
    if (key === "toJSON") return () => [...this.iterate()];
    if (key === "push") return (...items: unknown[]) => this.push(items);
    return Object.hasOwn(Array.prototype, key) ? Reflect.get(Array.prototype, key) : undefined;
  }

  private push(items: unknown[]): unknown {
    const append = this.perform(PythonOperation.GetAttribute, "append");
    if (typeof append !== "function") throw new TypeError("this Python object cannot grow");
    for (const item of items) append(item ?? null);
    return this.perform(PythonOperation.Length);
  }

  private *iterate(): Generator<unknown> {
    const iterator = this.perform(PythonOperation.Iterate);
    while (true) {
      const item = this.origin.crossing.entries.perform(PythonOperation.Next, [iterator]);
      if (item === MISSING) return;
      yield item;
    }
  }
}

class DictHandler extends ObjectHandler {
  override ownKeys(): string[] {
    return this.names();
  }

  /** JavaScript makes a string of every key, so one that spells an int finds that int too. */
  protected override itemKey(key: string): unknown {
    const has = (candidate: unknown): boolean => this.perform(PythonOperation.GetItem, candidate) !== MISSING;
    return isIndex(key) && !has(key) && has(BigInt(key)) ? BigInt(key) : key;
  }
}
