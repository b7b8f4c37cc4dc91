// Drives runs: to their end at once, or in slices of time with the event loop turning between them.

import { type PythonOperation, RunStatus, WaitKind } from "../../assembly/shared/host.ts";
import type { Crossing } from "../interop/crossing.ts";
import type { Core, HostFunctions } from "./core.ts";
import type { System } from "./system.ts";
import { afterDelay, afterTurn, type Cancel } from "./turns.ts";

/** How long a run keeps the thread. A frame at 60 Hz has room for it and for painting. */
export const SLICE_MS = 5;
/** How often a blocked or paused run looks at the interrupt buffer. */
export const BUFFER_POLL_MS = 10;
/** A timer cannot wait for less, so a shorter sleep blocks. */
const SHORTEST_PAUSE_MS = 1;

/** With this many in one call, the caller has left too little stack even to raise an error. */
const MOST_OVERFLOWS = 100;

/** A run that can pause. */
interface Run {
  id: number;
  /** Its address in the core, once it has paused. */
  context: number;
  isInterrupted: boolean;
  /** Set while it waits for something other than its next turn. */
  wait?: { kind: WaitKind; cancel: Cancel };
  /** From when on a wake from idling must pass through a turn of the event loop. */
  nextTurn?: number;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

interface RunHooks {
  /** Gets the run's number before any Python runs. */
  started(id: number): void;
  /** Gives what the promise resolves to. It sees the result before the promise could take it for a thenable. */
  ended(result: unknown): unknown;
}

/** V8 and JavaScriptCore speak of the call stack, SpiderMonkey of recursion. */
function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|too much recursion/.test(error.message);
}

export class Runs {
  /** Another thread asks for an interrupt by making its first item nonzero. */
  interruptBuffer?: { [index: number]: number };
  /** Called now and then while a run holds the thread. */
  onBusy?: () => void;
  private readonly open = new Map<number, Run>();
  /** The innermost of the runs that are on the stack, if that one can pause. */
  private current?: Run;
  /** How many runs are on the stack. */
  private depth = 0;
  private isStackInterrupted = false;
  /** The engine's stack has run out under the core, which may still have that run entered. */
  private mayHaveLostRun = false;
  private isDestroyed = false;
  private lastId = 0;

  constructor(
    private readonly core: Core,
    private readonly crossing: Crossing,
    private readonly system: System,
  ) {}

  /** Performs an operation without pausing. Gives `MISSING` if it has no result. */
  perform(request: PythonOperation, operands: readonly unknown[]): unknown {
    return this.outcome(this.enter(undefined, request, operands));
  }

  /** Starts at once. */
  performAsync(request: PythonOperation, operands: unknown[], hooks?: RunHooks): Promise<unknown> {
    return new Promise((fulfil, reject) => {
      const resolve = (result: unknown): void => fulfil(hooks ? hooks.ended(result) : result);
      const run: Run = { id: this.nextId(), context: 0, isInterrupted: false, resolve, reject };
      this.open.set(run.id, run);
      hooks?.started(run.id);
      this.advance(run, request, operands);
    });
  }

  /** Interrupts the runs that can pause; if there are none, the one that has called JavaScript. */
  interruptAll(): void {
    for (const id of this.open.keys()) this.interrupt(id);
    if (this.open.size > 0 || this.depth === 0) return;
    this.isStackInterrupted = true;
    this.core.exports.requestAttention();
  }

  interrupt(id: number): void {
    const run = this.open.get(id);
    if (!run) return;
    run.isInterrupted = true;
    this.core.exports.requestAttention();
    this.wake(run);
  }

  /** Drops the runs that are paused, and rejects their promises. */
  abandonAll(reason: Error): void {
    for (const run of this.open.values()) {
      if (run.context === 0) continue;
      run.wait?.cancel();
      this.open.delete(run.id);
      this.core.exports.closeContext(run.context);
      run.reject(reason);
    }
  }

  destroy(reason: Error): void {
    this.abandonAll(reason);
    this.interruptAll();
    this.isDestroyed = true;
  }

  /** Says whether another thread has asked for an interrupt, and takes the request. */
  takeBufferedInterrupt(): boolean {
    if (!this.interruptBuffer?.[0]) return false;
    this.interruptBuffer[0] = 0;
    return true;
  }

  hostFunctions(): HostFunctions {
    return {
      wait: (kind: WaitKind, amount: number, canPause: number) => this.wait(kind, amount, canPause !== 0),
      isInterrupted: () => this.takeInterrupt(),
      interruptRun: (id: number) => this.interrupt(id),
      wakeIdleRuns: () => {
        for (const run of this.open.values()) if (run.wait?.kind === WaitKind.Idle) this.wake(run);
      },
    };
  }

  private nextId(): number {
    this.lastId = (this.lastId % 2 ** 30) + 1;
    return this.lastId;
  }

  /** Calls into the core: to start a run, or with no request to go on with one. */
  private enter(run: Run | undefined, request?: PythonOperation, operands: readonly unknown[] = []): number {
    if (this.isDestroyed) throw new Error("this interpreter has been destroyed");
    const { exports } = this.core;
    if (this.mayHaveLostRun && this.depth === 0) {
      exports.abandonRunsInside(0);
      this.mayHaveLostRun = false;
    }
    const parcels = request === undefined ? 0 : this.crossing.packAll(operands);
    const id = run?.id ?? this.nextId();
    const outer = this.current;
    let context = run?.context ?? 0;
    if (run) run.context = 0;
    this.current = run;
    this.depth++;
    try {
      for (let overflows = 0; ; overflows++) {
        try {
          if (context !== 0) return exports.continueRun(context);
          return exports.startRun(request as number, parcels, operands.length, id, !!run);
        } catch (error) {
          this.mayHaveLostRun = true;
          context = overflows < MOST_OVERFLOWS && isStackOverflow(error) ? exports.recoverFromOverflow(id) : 0;
          if (context === 0) throw error;
        }
      }
    } finally {
      this.current = outer;
      if (--this.depth === 0) this.isStackInterrupted = false;
    }
  }

  private outcome(status: RunStatus): unknown {
    const value = this.crossing.unpackResult();
    if (this.depth === 0) this.system.flush();
    if (status === RunStatus.Raised) throw this.crossing.errorFor(value);
    return value;
  }

  private advance(run: Run, request?: PythonOperation, operands?: unknown[]): void {
    if (!this.open.has(run.id)) return;
    try {
      const deadline = performance.now() + SLICE_MS;
      let status = this.enter(run, request, operands);
      while (status > RunStatus.Raised) {
        run.context = status;
        if (run.wait || performance.now() > deadline) {
          // JavaScript may read what has been written so far.
          this.core.exports.flushFiles();
          if (!run.wait) afterTurn(() => this.advance(run));
          return;
        }
        status = this.enter(run);
      }
      this.open.delete(run.id);
      run.resolve(this.outcome(status));
    } catch (error) {
      this.open.delete(run.id);
      run.reject(error);
    }
  }

  private wake(run: Run): void {
    if (!run.wait) return;
    // Promises may wake an idle run again and again, with nothing but microtasks between.
    const owesTurn = run.wait.kind === WaitKind.Idle && performance.now() > (run.nextTurn ?? 0);
    run.wait.cancel();
    run.wait = undefined;
    (owesTurn ? afterTurn : queueMicrotask)(() => {
      if (owesTurn) run.nextTurn = performance.now() + SLICE_MS;
      this.advance(run);
    });
  }

  /** Says whether the run is to pause. If not, this has waited as far as it can. */
  private wait(kind: WaitKind, amount: number, canPause: boolean): boolean {
    const run = canPause ? this.current : undefined;
    if (run?.isInterrupted) return false;
    if (run && kind === WaitKind.Input) return this.pauseForInput(run, amount);
    if (run && (kind === WaitKind.Idle || amount >= SHORTEST_PAUSE_MS)) {
      run.wait = { kind, cancel: amount < 0 ? () => {} : afterDelay(amount, () => this.wake(run)) };
      return true;
    }
    if (kind === WaitKind.Input) return false;
    this.onBusy?.();
    this.system.clock.sleep(this.interruptBuffer ? Math.min(amount, BUFFER_POLL_MS) : amount);
    return false;
  }

  private pauseForInput(run: Run, need: number): boolean {
    let ready: Promise<void> | undefined;
    try {
      ready = this.system.stdin.ready?.(need);
    } catch {
      // The read that follows meets the same failure, and can report it.
    }
    if (!ready) return false;
    const wait = { kind: WaitKind.Input, cancel: (): void => {} };
    const wake = (): void => void (run.wait === wait && this.wake(run));
    run.wait = wait;
    ready.then(wake, wake);
    return true;
  }

  private takeInterrupt(): boolean {
    this.onBusy?.();
    if (this.current?.isInterrupted) {
      this.current.isInterrupted = false;
      return true;
    }
    const wasInterrupted = this.isStackInterrupted;
    this.isStackInterrupted = false;
    return wasInterrupted || this.isDestroyed || this.takeBufferedInterrupt();
  }
}
