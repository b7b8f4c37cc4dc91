// Output that waits in a buffer, here or in the host, is let go before it has been there for long.

import { onPoll } from "../../memory/safepoint";
import { onSafepoint } from "../../vm/run";
import { hostTicks } from "../time";
import { flushFiles } from "./file";

/** Sends on what the host holds back only for speed. */
@external("host", "drain")
declare function hostDrain(): void;

const LONGEST_HOLD_MS: f64 = 50;

let isHolding = false;
/** When the held output was first seen at a safepoint; negative until then, so that writing reads no clock. */
let heldSince: f64 = -1;

@inline
export function noteHeldOutput(): void {
  isHolding = true;
}

export function releaseOutput(): void {
  if (!isHolding) return;
  isHolding = false;
  heldSince = -1;
  flushFiles();
  hostDrain();
}

@on(onPoll)
@on(onSafepoint)
function releaseStaleOutput(): void {
  if (!isHolding) return;
  const now = hostTicks();
  if (heldSince < 0) heldSince = now;
  else if (now - heldSince > LONGEST_HOLD_MS) releaseOutput();
}
