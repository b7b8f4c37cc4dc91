// Pending results: how native code gets Python to run without nesting on the native stack.
//
// To call Python, native code pushes a frame and returns a pending value, which stands for that frame's
// result. `FAILED` is pending too, and stands for an exception without the cost of a throw. Whoever gets a
// pending value must at once do one of three things:
//
// - return it, so that in the end the dispatch loop runs the frame;
// - pass it to `andThen` or `orCatch`, which are to it what `then` and `catch` are to a promise;
// - pass it to `complete`, which runs the frame in a nested loop. A run cannot pause there, so prefer the
//   other two wherever the Python code may be long.

import { beginExemption, endExemption } from "../memory/heap";
import { keep, reserveRoots } from "../memory/roots";
import { NONE, NULL, Value, isPending, pendingOn, unbox } from "../memory/value";
import { ExceptionObject } from "../object/exception";
import { Obj, afterFields, allocate } from "../object/object";
import { errors, protect, takeException } from "../object/raise";
import { declareType } from "../object/type";
import { Frame, vm } from "./frame";
import { CONTINUE_NATIVELY } from "./instruction";
import { runNested } from "./run";

/** The exception is in `errors.current`. */
export const FAILED = <Value>0x0002_0000_0000_0000;

/** Raises by returning, for exceptions that are part of normal control flow. */
export function failWith(exception: ExceptionObject): Value {
  errors.current = exception;
  return FAILED;
}

/** Starts a frame that has been filled in. */
@inline
export function enterFrame(frame: Frame): Value {
  vm.frame = frame;
  return pendingOn(changetype<usize>(frame));
}

/** Native work that waits for a frame. Its own `Frame` follows its fields. */
@unmanaged
export class Continuation extends Obj {
  /** The table index of the function to call. */
  target: u32;
  /** How many of the three values it takes. */
  stateCount: u16;
  /** Whether it waits for an exception, rather than for a result. */
  catches: bool;
  first: Value;
  second: Value;
  third: Value;

  @inline
  static of(frame: Frame): Continuation {
    return changetype<Continuation>(changetype<usize>(frame) - offsetof<Continuation>());
  }

  @inline
  get frame(): Frame {
    return changetype<Frame>(afterFields(this));
  }

  /** Calls the function with a result or an exception, and then its state. */
  resume<T>(outcome: T): Value {
    keep(outcome);
    keep(this);
    const count = this.stateCount;
    if (count == 0) return call_indirect<Value>(this.target, outcome);
    if (count == 1) return call_indirect<Value>(this.target, outcome, this.first);
    if (count == 2) return call_indirect<Value>(this.target, outcome, this.first, this.second);
    return call_indirect<Value>(this.target, outcome, this.first, this.second, this.third);
  }
}

const ContinuationType = declareType<Continuation>("continuation");

export function newContinuation(): Continuation {
  beginExemption();
  const continuation = allocate<Continuation>(ContinuationType, offsetof<Frame>());
  endExemption();
  continuation.frame.pc = CONTINUE_NATIVELY;
  return continuation;
}

/** Puts a continuation between a pending frame and its caller. */
@outOfLine
function splice(
  pending: Value,
  target: u32,
  stateCount: i32,
  catches: bool,
  first: Value,
  second: Value,
  third: Value,
): Value {
  const continuation = newContinuation();
  continuation.target = target;
  continuation.stateCount = <u16>stateCount;
  continuation.catches = catches;
  continuation.first = first;
  continuation.second = second;
  continuation.third = third;
  const awaited = unbox<Frame>(pending);
  continuation.frame.linkBelow(awaited.caller!);
  awaited.caller = continuation.frame;
  return pendingOn(changetype<usize>(continuation.frame));
}

@inline
function callWithState<F, T>(next: F, outcome: T, first: Value, second: Value, third: Value): Value {
  if (lengthof<F>() == 1) return next(outcome);
  else if (lengthof<F>() == 2) return next(outcome, first);
  else if (lengthof<F>() == 3) return next(outcome, first, second);
  else return next(outcome, first, second, third);
}

/**
 * Calls `next(result, ...state)`, now or when the result comes, and stands for what that returns. `next`
 * takes and returns `Value`s, and its arguments are alive while it runs.
 */
export function andThen<F>(
  result: Value,
  next: F,
  first: Value = NULL,
  second: Value = NULL,
  third: Value = NULL,
): Value {
  if (result == FAILED) return FAILED;
  if (isPending(result)) return splice(result, next.index, lengthof<F>() - 1, false, first, second, third);
  keep(result);
  if (lengthof<F>() > 1) keep(first);
  if (lengthof<F>() > 2) keep(second);
  if (lengthof<F>() > 3) keep(third);
  return callWithState(next, result, first, second, third);
}

/**
 * If the result turns out to be an exception, calls `handler(exception: ExceptionObject, ...state)`, which
 * returns another result or `failWith(exception)`. Use `attempt` if getting the result may throw.
 */
export function orCatch<F>(result: Value, handler: F, first: Value = NULL, second: Value = NULL): Value {
  if (result == FAILED) return callWithState(handler, keep(takeException()), keep(first), keep(second), NULL);
  return isPending(result) ? splice(result, handler.index, lengthof<F>() - 1, true, first, second, NULL) : result;
}

@unmanaged
class Attempt {
  target: i64;
  first: Value;
  second: Value;
  result: Value;
}

function runAttempt(work: Attempt): void {
  work.result = call_indirect<Value>(<u32>work.target, work.first, work.second);
}

/** Calls `begin(first, second)`, and turns a throw into `FAILED`. */
export function attempt(begin: (first: Value, second: Value) => Value, first: Value, second: Value): Value {
  const work = changetype<Attempt>(reserveRoots(4));
  work.target = begin.index;
  work.first = first;
  work.second = second;
  const frame = vm.frame;
  if (protect(runAttempt, work)) return work.result;
  vm.frame = frame;
  return FAILED;
}

/** The result itself, once it is there. Raises if it is an exception. */
@inline
export function complete(result: Value): Value {
  return isPending(result) ? runNested(result) : result;
}

export function giveNone(_: Value): Value {
  return NONE;
}

export function giveSecond(_: Value, second: Value): Value {
  return second;
}

/** Gives `value` once `work` is over. */
export function thenGive(work: Value, value: Value): Value {
  return isPending(work) ? andThen(work, giveSecond, value) : value;
}
