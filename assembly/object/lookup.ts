// Finds a name on a type or its ancestors, through a cache that every look-up shares.

import { onMarked } from "../memory/collector";
import { NULL, Value, unbox } from "../memory/value";
import { Entry } from "./dict";
import { Str } from "./string";
import { Type } from "./type";

@unmanaged
class CachedLookup {
  version: i32;
  name: Str | null;
  entry: Entry | null;
  private padding: i32;
}

const CACHE_ENTRIES = 1024;
const CACHE = memory.data(CACHE_ENTRIES * offsetof<CachedLookup>(), 16);

/** A name that has died could come back as another at the same address. */
@on(onMarked)
function clearLookupCache(): void {
  memory.fill(CACHE, 0, CACHE_ENTRIES * offsetof<CachedLookup>());
}

/** Searches the ancestors of `type` that come after `skipped`, or all of them if that is null. */
export function searchAncestry(type: Type, name: Str, skipped: Type | null): Entry | null {
  const ancestry = type.ancestry;
  let ancestor: Type | null = type;
  for (let index = 1; ancestor; index++) {
    const entry = !skipped ? ancestor.members.findName(name) : null;
    if (entry) return entry;
    if (ancestor == skipped) skipped = null;
    if (!ancestry) ancestor = ancestor.base;
    else ancestor = index < ancestry.length ? unbox<Type>(ancestry.at(index)) : null;
  }
  return null;
}

/** The entry stays in place for as long as the type's version does. The name must be interned. */
export function findMemberEntry(type: Type, name: Str): Entry | null {
  const index = (type.version * 40503 + <i32>(changetype<usize>(name) >> 2)) & (CACHE_ENTRIES - 1);
  const cached = changetype<CachedLookup>(CACHE + index * offsetof<CachedLookup>());
  if (cached.version == type.version && cached.name == name) return cached.entry;
  const entry = searchAncestry(type, name, null);
  cached.version = type.version;
  cached.name = name;
  cached.entry = entry;
  return entry;
}

/** The member as it stands in its type's dict, not bound; or `NULL`. */
export function findMember(type: Type, name: Str): Value {
  const entry = findMemberEntry(type, name);
  return entry ? entry.value : NULL;
}
