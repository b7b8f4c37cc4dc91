// Time. All of it comes to an interpreter through one `Clock`, in milliseconds.

export interface Clock {
  /** Since 1970. */
  now(): number;
  /** Since the clock was made. It never goes back. */
  ticks(): number;
  /** Blocks, and may return early. */
  sleep(milliseconds: number): void;
}

/** Null where this thread may not wait, as on a page. */
let waitCell: Int32Array | null | undefined;

export function blockFor(milliseconds: number): void {
  try {
    if (waitCell === undefined) waitCell = new Int32Array(new SharedArrayBuffer(4));
    if (waitCell) return void Atomics.wait(waitCell, 0, 0, milliseconds);
  } catch {
    waitCell = null;
  }
  const end = performance.now() + milliseconds;
  while (performance.now() < end);
}

export class RealClock implements Clock {
  private readonly start = performance.now();
  private origin = performance.timeOrigin;

  now(): number {
    const elapsed = performance.now();
    // Only `performance` has fractions of a millisecond, but only `Date` follows the computer's clock.
    const coarse = Date.now();
    if (Math.abs(this.origin + elapsed - coarse) > 50) this.origin = coarse - elapsed;
    return this.origin + elapsed;
  }

  ticks(): number {
    return performance.now() - this.start;
  }

  sleep(milliseconds: number): void {
    blockFor(milliseconds);
  }
}
