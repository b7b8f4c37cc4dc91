// The root stack: where native code keeps values alive across anything that may run Python.
//
// - A caller keeps its arguments alive. A function keeps what it creates, and what it takes out of a
//   container that Python code could change.
// - What a function puts here is released when it returns or raises: the build wraps each function that
//   calls `keep`, `newRoot` or `reserveRoots`. So a loop uses one `Root`, or moves its body to a function.

import { raiseRecursion } from "../object/raise";
import { Value, box, setValueAt, smallInt } from "./value";

const ROOT_STACK_SIZE: usize = 512 * 1024;

export namespace roots {
  export let bottom: usize = 0;
  export let top: usize = 0;
  export let end: usize = 0;
}

/** Returns the first address after the stack. */
export function startRootsAt(address: usize): usize {
  roots.bottom = roots.top = (address + 7) & ~7;
  roots.end = roots.bottom + ROOT_STACK_SIZE;
  return roots.end;
}

@inline
function claimRoots(count: i32): usize {
  const first = roots.top;
  if (first + (count << 3) > roots.end) raiseRecursion();
  roots.top = first + (count << 3);
  return first;
}

function pushRoot(value: Value): usize {
  const slot = claimRoots(1);
  store<Value>(slot, value);
  return slot;
}

/** Keeps a value or an object alive until the calling function returns. */
@inline
export function keep<T>(item: T): T {
  if (isReference<T>()) pushRoot(box(item));
  else pushRoot(changetype<Value>(item));
  return item;
}

/** A variable that the collector sees. */
@unmanaged
export class Root {
  value: Value;
}

@inline
export function newRoot(value: Value): Root {
  return changetype<Root>(pushRoot(value));
}

/** The address of `count` consecutive roots, which hold zero. For a handful; use a `List` for more. */
@inline
export function reserveRoots(count: i32): usize {
  const first = claimRoots(count);
  for (let index = 0; index < count; index++) setValueAt(first, index, smallInt(0));
  return first;
}
