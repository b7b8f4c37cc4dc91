// Waiting for the host, and being interrupted by it.
//
// A wait is a continuation with no frame above it. What it means is settled only when the dispatch loop gets
// there: if no native code is waiting too, the run pauses; otherwise the host blocks as best it can.

import { onPoll } from "../memory/safepoint";
import { FALSE, NULL, TRUE, Value, asFloat, asSmallInt, fromFloat, smallInt } from "../memory/value";
import { KeyboardInterrupt } from "../object/exception";
import { raiseWith } from "../object/raise";
import { WaitKind } from "../shared/host";
import { contexts } from "./context";
import { vm } from "./frame";
import { Continuation, enterFrame, giveNone, newContinuation } from "./pending";
import { onSafepoint } from "./run";

/** Says whether the run has paused. If not, the wait is over. */
@external("host", "wait")
declare function hostWait(kind: WaitKind, amount: f64, canPause: bool): bool;

@external("host", "isInterrupted")
declare function hostIsInterrupted(): bool;

export function canPause(): bool {
  const context = contexts.running!;
  return context.canPause && context.nestedRuns == 0;
}

/** Gives `None` when the wait is over. */
export function beginWait(kind: WaitKind, amount: f64): Value {
  const wait = newContinuation();
  wait.target = giveNone.index;
  wait.first = smallInt(kind);
  wait.second = fromFloat(amount);
  wait.third = FALSE;
  wait.frame.linkBelow(vm.frame);
  return enterFrame(wait.frame);
}

/** The innermost frame is a wait. Says whether the run has paused. */
export function serveWait(): bool {
  const wait = Continuation.of(vm.frame);
  if (wait.third == FALSE) {
    wait.third = TRUE;
    if (hostWait(<WaitKind>asSmallInt(wait.first), asFloat(wait.second), canPause())) return true;
  }
  checkInterrupt();
  return false;
}

/** The scheduler's own code must not be stopped half way, by an interrupt or for other work. */
export function isInAtomicCode(): bool {
  const callee = vm.frame.callee;
  return callee != null && callee.code.unit.isAtomic;
}

@on(onPoll)
@on(onSafepoint)
function checkInterrupt(): void {
  if (!isInAtomicCode() && hostIsInterrupted()) raiseWith(KeyboardInterrupt, NULL);
}
