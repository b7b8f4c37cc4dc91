// What the generated adapters of builtins use to check and convert their arguments.

import { reserveRoots } from "../memory/roots";
import { NONE, NULL, Value, box, fromBool, fromFloat, setValueAt, smallInt, unbox, valueAt } from "../memory/value";
import { fromI64 } from "../types/numbers/convert";
import { TypeError } from "./exception";
import { raise } from "./raise";
import { Str } from "./string";

/** The arguments that a builtin's other parameters did not take. It lives on the root stack. */
@unmanaged
export class Args {
  // Whole words, so that the collector reads them as ints.
  private address: i64;
  private positionalCount: i64;
  private keywordCount: i64;

  /** The keyword pairs follow the positional values. */
  @inline
  get values(): usize {
    return <usize>this.address;
  }

  @inline
  get count(): i32 {
    return <i32>this.positionalCount;
  }

  /** Counts every keyword of the call, also those that have a parameter. */
  @inline
  get keywords(): i32 {
    return <i32>this.keywordCount;
  }

  @inline
  at(index: i32): Value {
    return valueAt(this.values, index);
  }

  keywordName(index: i32): Str {
    return unbox<Str>(this.at(this.count + 2 * index));
  }

  keywordValue(index: i32): Value {
    return this.at(this.count + 2 * index + 1);
  }
}

@inline
export function restArguments(argv: usize, count: i32, keywords: i32, taken: i32): Args {
  const args = reserveRoots(3);
  const skipped = min(taken, count);
  setValueAt(args, 0, smallInt(<i64>(argv + ((<usize>skipped) << 3))));
  setValueAt(args, 1, smallInt(count - skipped));
  setValueAt(args, 2, smallInt(keywords));
  return changetype<Args>(args);
}

/** `hidden` is 1 if the counts in a message should include the receiver. */
@inline
export function checkArity(count: i32, keywords: i32, least: i32, most: i32, hidden: i32): void {
  if (<u32>(count - least) > <u32>(most - least) || keywords != 0) raiseArity(count, keywords, least, most, hidden);
}

@outOfLine
export function raiseArity(count: i32, keywords: i32, least: i32, most: i32, hidden: i32): Value {
  const given = count + hidden;
  if (keywords != 0) raise(TypeError, "function doesn't take keyword arguments");
  if (least == most) raise(TypeError, `function takes ${least + hidden} positional arguments but ${given} were given`);
  if (count < least) raise(TypeError, `function missing ${least - count} required positional arguments`);
  return raise(TypeError, `function expected at most ${most + hidden} arguments, got ${given}`);
}

function findKeyword(argv: usize, count: i32, keywords: i32, name: Str): Value {
  for (let index = count; index < count + 2 * keywords; index += 2) {
    if (valueAt(argv, index) == box(name)) return valueAt(argv, index + 1);
  }
  return NULL;
}

export function hasKeyword(argv: usize, count: i32, keywords: i32, name: Str): i32 {
  return <i32>(findKeyword(argv, count, keywords, name) != NULL);
}

/** An argument that may come at a position or by name; `NULL` if it is optional and absent. */
@outOfLine
export function namedArgument(
  argv: usize,
  count: i32,
  keywords: i32,
  position: i32,
  name: Str,
  isRequired: bool,
): Value {
  const named = keywords == 0 ? NULL : findKeyword(argv, count, keywords, name);
  if (position < count) return named == NULL ? valueAt(argv, position) : raiseExtraKeywords();
  if (named == NULL && isRequired) raise(TypeError, `'${name}' argument required`);
  return named;
}

@outOfLine
export function raiseExtraKeywords(): Value {
  return raise(TypeError, "extra keyword arguments given");
}

/** The Python value for any native one. A null object is `None`. */
@inline
export function toValue<T>(item: T): Value {
  if (isReference<T>()) return isNullable<T>() && changetype<usize>(item) == 0 ? NONE : box(item);
  else if (isFloat<T>()) return fromFloat(<f64>item);
  else if (isBoolean<T>()) return fromBool(<bool>item);
  else if (sizeof<T>() < 8) return smallInt(<i64>item);
  else if (isSigned<T>()) return fromI64(<i64>item);
  else return <Value>item;
}
