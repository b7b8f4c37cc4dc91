// The `gc` module.

import { collect, collector, planNextCollection } from "../memory/collector";
import { DEFAULT_HEAP_LIMIT, heap, retireRuns } from "../memory/heap";
import { PAGE_SIZE, pages } from "../memory/pages";
import { NONE, NULL, SMALL_INT_MAX, Value, smallInt } from "../memory/value";
import { toI64 } from "../types/numbers/convert";
import { runWeakCallbacks } from "./weakref";

@builtin("gc", "collect")
function collectNow(): void {
  collect();
  runWeakCallbacks();
}

function setAutomatic(isEnabled: bool): void {
  collector.isEnabled = isEnabled;
  planNextCollection();
}

@builtin("gc", "enable")
function enableCollector(): void {
  setAutomatic(true);
}

@builtin("gc", "disable")
function disableCollector(): void {
  setAutomatic(false);
}

@builtin("gc", "isenabled")
function collectorIsEnabled(): bool {
  return collector.isEnabled;
}

@builtin("gc", "mem_alloc")
export function allocatedBytes(): i64 {
  retireRuns();
  return heap.used;
}

/** The limit, or else a size that doubles as the heap grows. It is steady, so that free bytes can be compared. */
function heapCapacity(): i64 {
  if (heap.limit != DEFAULT_HEAP_LIMIT) return heap.limit;
  let capacity = max<i64>(collector.initialSize, <i64>PAGE_SIZE);
  while (capacity < <i64>(pages.end - pages.start)) capacity <<= 1;
  return capacity;
}

@builtin("gc", "mem_free")
export function freeBytes(): i64 {
  return max<i64>(heapCapacity() - allocatedBytes(), 0);
}

/** MicroPython counts the threshold in whole blocks of this size. */
const THRESHOLD_UNIT: i64 = 16;

@builtin("gc", "threshold")
function threshold(amount: Value = NULL): Value {
  if (amount == NULL) return smallInt(collector.allocationThreshold);
  const bytes = min(toI64(amount), SMALL_INT_MAX);
  collector.allocationThreshold = bytes < 0 ? -1 : bytes & -THRESHOLD_UNIT;
  planNextCollection();
  return NONE;
}
