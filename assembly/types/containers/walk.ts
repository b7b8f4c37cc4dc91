// Going through the items of any container or iterable.

import { reserveRoots } from "../../memory/roots";
import { Value } from "../../memory/value";
import { Cursor, LoopMode } from "../../object/iteration";
import { findMember } from "../../object/lookup";
import { equals } from "../../object/operators";
import { ascend, descend } from "../../object/raise";
import { Str } from "../../object/string";
import { Type } from "../../object/type";
import { Writer } from "../../object/writer";
import { beginHelper } from "../../vm/call";

/** What a level of nested containers takes of the native stack, beyond the unit that any operation counts. */
export const NESTING_COST = 2;

/** A cursor over what a built-in container holds, even if its class overrides `__iter__`. */
@inline
export function openContents(container: Value): Cursor {
  const cursor = changetype<Cursor>(reserveRoots(offsetof<Cursor>() >> 3));
  cursor.begin(LoopMode.Container, container);
  return cursor;
}

/** Writes the repr of each item, with commas between them. */
export function writeContents(out: Writer, opening: Str, container: Value, closing: Str): void {
  descend(NESTING_COST);
  out.add(opening);
  const cursor = openContents(container);
  for (let isFirst = true; cursor.advance(); isFirst = false) {
    if (!isFirst) out.add(", ");
    out.repr(cursor.item);
  }
  out.add(closing);
  ascend(NESTING_COST);
}

export function countEqualContents(container: Value, item: Value, enough: i64 = i64.MAX_VALUE): i64 {
  const cursor = openContents(container);
  let count: i64 = 0;
  while (count < enough && cursor.advance()) count += <i64>equals(cursor.item, item);
  return count;
}

/**
 * Calls a built-in method of `owner` on `target` with each item, from the dispatch loop, and gives `None`.
 * The items go in one by one, because a generator may look at those that came before.
 */
export function beginFeeding(target: Value, owner: Type, method: Str, iterable: Value): Value {
  return beginHelper("feed", findMember(owner, method), target, iterable);
}
