// An interpreter: the core, wired to its host, and the loop that drives its runs.

import { CompileMode, ResultKind, RunStatus } from "../../assembly/shared/host.ts";
import { Core, type CoreExports } from "./core.ts";
import { compilerFunctions } from "./host-compiler.ts";
import { numberFunctions } from "./host-numbers.ts";
import { type System, systemFunctions } from "./host-system.ts";
import { textFunctions } from "./host-text.ts";
import { PythonError } from "./python-error.ts";

export interface InterpreterOptions {
  system: System;
  wasm: WebAssembly.Module;
  /** Bytes that the heap may reach before it is first collected. */
  heapSize?: number;
  /** The most live bytes. */
  memoryLimit?: number;
  recursionLimit?: number;
  gcStress?: boolean;
  optimize?: number;
}

export interface SourceOptions {
  filename: string;
  topLevelAwait?: boolean;
  returnLastExpression?: boolean;
  /** Sets `__file__`. */
  isFile?: boolean;
}

/** V8 and JavaScriptCore speak of the call stack, SpiderMonkey of recursion. */
function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|too much recursion/.test(error.message);
}

export class Interpreter {
  private constructor(
    readonly core: Core,
    private readonly system: System,
  ) {}

  static async create(options: InterpreterOptions): Promise<Interpreter> {
    const { system, heapSize = 0, memoryLimit = 0, recursionLimit = 0, gcStress = false, optimize = 0 } = options;
    const core = new Core();
    const host = {
      ...compilerFunctions(core),
      ...numberFunctions(core),
      ...systemFunctions(core, system),
      ...textFunctions(core),
    };
    const instance = await WebAssembly.instantiate(options.wasm, { host } as WebAssembly.Imports);
    core.exports = instance.exports as unknown as CoreExports;
    core.exports._start();
    core.exports.initialize(heapSize, memoryLimit, recursionLimit, gcStress, optimize);
    return new Interpreter(core, system);
  }

  /** Runs text, or the bytes of a source file, in `__main__`. */
  runSource(source: string | Uint8Array, options: SourceOptions): unknown {
    const { core } = this;
    const mode =
      (options.topLevelAwait ? CompileMode.TopLevelAwait : 0) |
      (options.returnLastExpression ? CompileMode.ReturnLastExpression : 0);
    const span = typeof source === "string" ? core.newStr(source) : core.newBytes(source);
    return this.finish(core.exports.startSource(span, core.newStr(options.filename), mode, options.isFile ?? false));
  }

  runMpy(image: Uint8Array, filename: string): void {
    this.finish(this.core.exports.startImage(this.core.newBytes(image), this.core.newStr(filename)));
  }

  runModule(name: string): void {
    this.finish(this.core.exports.startModule(this.core.newStr(name)));
  }

  /** Flushes and closes what the program left open. */
  exit(): void {
    this.finish(this.core.exports.startShutdown());
  }

  /** Writes out the buffers of open files. It runs no Python, so a host function may call it. */
  flushFiles(): void {
    this.core.exports.flushFiles();
  }

  private drive(context: number): RunStatus {
    const { exports } = this.core;
    while (true) {
      try {
        const status = exports.continueRun(context);
        if (status !== RunStatus.OutOfFuel) return status;
      } catch (error) {
        if (!isStackOverflow(error)) throw error;
        exports.recoverFromOverflow(context);
      }
    }
  }

  private finish(context: number): unknown {
    try {
      if (this.drive(context) === RunStatus.Raised) throw this.readError();
      return this.readResult();
    } finally {
      this.flushFiles();
      this.system.flush();
    }
  }

  private describeResult(): string {
    const { exports } = this.core;
    return this.drive(exports.startDescription()) === RunStatus.Done ? this.core.readStr(exports.resultObject()) : "";
  }

  private readError(): PythonError {
    const { exports } = this.core;
    const type = this.core.readStr(exports.resultTypeName());
    const exitStatus = exports.resultExitStatus();
    return new PythonError(type, this.describeResult(), exitStatus < 0 ? undefined : exitStatus);
  }

  private readResult(): unknown {
    const { exports } = this.core;
    switch (exports.resultKind()) {
      case ResultKind.Bool:
        return exports.resultNumber() !== 0;
      case ResultKind.Number:
        return exports.resultNumber();
      case ResultKind.Str:
        return this.core.readStr(exports.resultObject());
      case ResultKind.BigInt: {
        const value = BigInt(this.describeResult());
        return Number.isSafeInteger(Number(value)) ? Number(value) : value;
      }
      default:
        return null;
    }
  }
}
