// Contexts: each entry from the host has its own chain of frames, so it can be set aside while another runs.

import { markObject, onMarkRoots } from "../memory/collector";
import { beginExemption, endExemption } from "../memory/heap";
import { roots } from "../memory/roots";
import { Obj, afterFields, allocate } from "../object/object";
import { errors } from "../object/raise";
import { declareType } from "../object/type";
import { Frame, markFrames, newStackChunk, vm } from "./frame";
import { Continuation, newContinuation } from "./pending";

@unmanaged
export class Context extends Obj {
  /** Its innermost frame. Out of date while it is the running one, when `vm.frame` is. */
  frame: Frame;
  /** A continuation that does nothing, at the bottom of its frames. */
  base: Continuation;
  /** The host's number for the run. */
  id: i32;
  /** Whether the host will come back later if the run has to wait. */
  canPause: bool;
  /** How many dispatch loops native code has started inside the outermost. */
  nestedRuns: i32;
  /** The context that was running when this one was entered. */
  outer: Context | null;
  /** As they were when it was entered. */
  rootTop: usize;
  nativeDepth: i32;
  /** The next in the list of open contexts, or of spare ones. */
  next: Context | null;
}

const ContextType = declareType<Context>("context");

export namespace contexts {
  export let running: Context | null = null;
}

@root
let open: Context | null = null;
/** Closed contexts keep their stacks for the next entry. */
@root
let spare: Context | null = null;

@on(onMarkRoots)
function markContexts(): void {
  for (let context = open; context; context = context.next) {
    markFrames(context == contexts.running ? vm.frame : context.frame);
  }
  for (let context = spare; context; context = context.next) markObject(context.base.frame.chunk);
}

export function openContext(): Context {
  let context = spare;
  if (context) {
    spare = context.next;
  } else {
    beginExemption();
    context = allocate<Context>(ContextType);
    endExemption();
    context.base = newContinuation();
    const chunk = (context.base.frame.chunk = newStackChunk());
    context.base.frame.top = afterFields(chunk);
    context.base.frame.returnsToNative = 1;
  }
  context.frame = context.base.frame;
  context.nestedRuns = 0;
  context.next = open;
  open = context;
  return context;
}

export function closeContext(context: Context): void {
  if (open == context) open = context.next;
  else for (let other = open; other; other = other.next) if (other.next == context) other.next = context.next;
  // One deep recursion should not keep its stack for ever.
  context.base.frame.chunk.next = null;
  context.next = spare;
  spare = context;
}

export function enterContext(context: Context): void {
  const outer = contexts.running;
  if (outer) outer.frame = vm.frame;
  context.outer = outer;
  context.rootTop = roots.top;
  context.nativeDepth = errors.nativeDepth;
  contexts.running = context;
  vm.frame = context.frame;
}

export function leaveContext(): void {
  const context = contexts.running!;
  const outer = context.outer;
  context.frame = vm.frame;
  context.outer = null;
  contexts.running = outer;
  if (outer) vm.frame = outer.frame;
}
