// What each side holds of the other's objects.
//
// - The host names a Python object by its address, which never changes, and pins it while it has a proxy.
// - The core names a JavaScript object by its index in the host's table. It has at most one `JsProxy` for each,
//   held weakly, and releases the index when that dies.
// - A cycle that passes through both heaps is never collected.

import { allocateScratch } from "../host/exports";
import { copyBytes } from "../memory/bytes";
import { isMarked, onMarked } from "../memory/collector";
import { Block, beginExemption, chargeHeap, endExemption } from "../memory/heap";
import { box, smallInt } from "../memory/value";
import { allocatedBytes, freeBytes } from "../modules/gc";
import { Dict, Entry, newDict } from "../object/dict";
import { Obj, allocate } from "../object/object";
import { spreadHash } from "../object/operators";
import { Tuple, allocateTuple } from "../object/sequence";
import { Span } from "../object/string";
import { declareType } from "../object/type";
import { ParcelKind } from "../shared/host";

@external("host", "release")
declare function hostRelease(index: i32): void;

/** The host caches the text of names by their addresses, which may now be reused. */
@external("host", "forgetNames")
declare function hostForgetNames(): void;

@unmanaged
export class JsProxy extends Obj {
  index: i32;
  kind: ParcelKind;
  /** For a function that was read from an object: its own proxy, and that object, which calls get as `this`. */
  unbound: JsProxy | null;
  receiver: JsProxy | null;
  /** The last copy of its bytes. */
  bytes: Span | null;
}

export const JsProxyType = declareType<JsProxy>("jsffi.JsProxy");

/** What a proxy is taken to hold in the host's heap, so that dropping many brings on a collection. */
const HOST_BYTES_PER_PROXY = 200;

@root
let proxies: Block = 0;
let capacity = 0;
let proxyCount = 0;
/** From an address to its object. */
@root
let pinned: Dict | null = null;

export function proxyAt(index: i32, kind: ParcelKind): JsProxy {
  if (index >= capacity) {
    const grown = allocateScratch(8 * index + 256);
    copyBytes(grown, proxies, capacity << 2);
    proxies = grown;
    capacity = 2 * index + 64;
  }
  const known = load<JsProxy | null>(proxies + (index << 2));
  if (known) return known;
  beginExemption();
  const proxy = allocate<JsProxy>(JsProxyType);
  endExemption();
  chargeHeap(HOST_BYTES_PER_PROXY);
  proxy.index = index;
  proxy.kind = kind;
  store<JsProxy>(proxies + (index << 2), proxy);
  proxyCount++;
  return proxy;
}

@on(onMarked)
function releaseDeadProxies(): void {
  if (capacity > 0) hostForgetNames();
  for (let index = 0; index < capacity; index++) {
    if (isMarked(load<Obj>(proxies + (index << 2)))) continue;
    store<usize>(proxies + (index << 2), 0);
    proxyCount--;
    hostRelease(index);
  }
}

function findPin(address: usize): Entry | null {
  return pinned!.findExactly(smallInt(<i64>address), spreadHash(<i64>address));
}

export function pin(address: usize): void {
  beginExemption();
  if (!pinned) pinned = newDict();
  if (!findPin(address)) pinned!.insert(smallInt(<i64>address), spreadHash(<i64>address), box(address));
  endExemption();
}

export function unpin(address: usize): void {
  pinned!.removeEntry(findPin(address)!);
  if (pinned!.count == 0) pinned!.clear();
}

/** The sizes of the heap, and how many objects each side holds of the other's. */
@builtin("jsffi", "mem_info")
function describeMemory(): Tuple {
  const counts = allocateTuple(7);
  const used = allocatedBytes();
  const free = freeBytes();
  counts.put(0, smallInt(used + free));
  counts.put(1, smallInt(used));
  counts.put(2, smallInt(free));
  counts.put(3, smallInt(pinned ? pinned!.capacity : 0));
  counts.put(4, smallInt(pinned ? pinned!.count : 0));
  counts.put(5, smallInt(capacity));
  counts.put(6, smallInt(proxyCount));
  return counts;
}
