// Callbacks that wait for a safepoint: `micropython.schedule`.

import { markValues, onMarkRoots } from "../memory/collector";
import { requestAttention } from "../memory/safepoint";
import { Value, copyValues, setValueAt, valueAt } from "../memory/value";
import { protect, takeException } from "../object/raise";
import { call } from "./call";
import { onSafepoint } from "./run";
import { printException } from "./traceback";

const MOST_SCHEDULED = 8;

/** Pairs of a callback and its argument. */
const QUEUE = memory.data(MOST_SCHEDULED * 16, 8);
let queued = 0;
let isRunning = false;

@on(onMarkRoots)
function markScheduled(): void {
  markValues(QUEUE, 2 * queued);
}

/** Says whether there was room. Allocates nothing, so that an interrupt handler can do it. */
export function schedule(callback: Value, argument: Value): bool {
  if (queued == MOST_SCHEDULED) return false;
  setValueAt(QUEUE, 2 * queued, callback);
  setValueAt(QUEUE, 2 * queued + 1, argument);
  queued++;
  requestAttention();
  return true;
}

export function hasScheduled(): bool {
  return queued > 0;
}

function runFirst(_: i32): void {
  const callback = valueAt(QUEUE, 0);
  const argument = valueAt(QUEUE, 1);
  copyValues(QUEUE, QUEUE + 16, 2 * --queued);
  call(callback, argument);
}

/** Runs the callbacks that are waiting now. One never interrupts another, and their errors are only printed. */
@on(onSafepoint)
export function runScheduled(): void {
  if (isRunning || queued == 0) return;
  isRunning = true;
  for (let count = queued; count > 0; count--) if (!protect(runFirst, 0)) printException(takeException());
  isRunning = false;
  if (queued > 0) requestAttention();
}
