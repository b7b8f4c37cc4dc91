// Runs that the host starts. Each `start...` function opens a context, which `continueRun` then drives.

import { collect } from "../memory/collector";
import { beginExemption, endExemption, heap } from "../memory/heap";
import { roots } from "../memory/roots";
import { NONE, TRUE, Value, box, fromBool, isBool, isPending, isPointer, smallInt, unbox } from "../memory/value";
import { ExceptionObject, SystemExit, isException } from "../object/exception";
import { Code } from "../object/function";
import { isInstance, typeOf } from "../object/object";
import { errors, newRecursionError, takeException } from "../object/raise";
import { onExit } from "../object/registry";
import { Tuple, tupleOf } from "../object/sequence";
import { Bytes, Span, Str, isStr } from "../object/string";
import { Writer, strOf } from "../object/writer";
import { CompileMode, ResultKind, RunStatus } from "../shared/host";
import { ScopeFlag } from "../shared/mpy";
import { isIntOrBool, toF64, wrapToI64 } from "../types/numbers/convert";
import { Context, closeContext, enterContext, leaveContext, openContext } from "../vm/context";
import { vm } from "../vm/frame";
import { Generator, GeneratorState } from "../vm/generator";
import { mainModule } from "../vm/import/builtin-modules";
import { beginModuleCode, beginRunAsMain } from "../vm/import/import";
import { loadMpyFile } from "../vm/loading/load-mpy";
import { FAILED, attempt } from "../vm/pending";
import { awaitNatively, runForSlice, takeOutcome, throwIntoRun } from "../vm/run";
import { describeException } from "../vm/traceback";
import { compileSource } from "./compiler";
import { makeStr } from "./exports";

/** The value or the exception with which the last run ended. */
@root
let result: Value = NONE;

function startRun(begin: (first: Value, second: Value) => Value, first: Value, second: Value): Context {
  const context = openContext();
  enterContext(context);
  const outcome = attempt(begin, first, second);
  if (isPending(outcome) && outcome != FAILED) awaitNatively(outcome);
  else context.base.first = outcome == FAILED ? box(takeException()) : outcome;
  context.base.catches = outcome == FAILED;
  leaveContext();
  return context;
}

/** Runs for a slice of fuel. Unless that runs out, the context is closed, and the result can be read. */
export function continueRun(context: Context): RunStatus {
  // A run may have ended as it started, with no frame to run.
  let hasRaised = context.base.catches;
  if (context.frame == context.base.frame) {
    result = context.base.first;
    context.base.first = NONE;
  } else {
    enterContext(context);
    const isOver = runForSlice();
    leaveContext();
    if (!isOver) return RunStatus.OutOfFuel;
    result = takeOutcome();
    hasRaised = result == FAILED;
    if (hasRaised) result = box(takeException());
  }
  closeContext(context);
  return hasRaised ? RunStatus.Raised : RunStatus.Done;
}

function beginMain(code: Code, file: Value): Value {
  const globals = mainModule().globals;
  if (file != NONE) globals.setName("__file__", file);
  return beginModuleCode(code, globals, globals);
}

function beginSource(source: Value, settings: Value): Value {
  const filename = unbox<Tuple>(settings).at(0);
  const code = compileSource(unbox<Span>(source), unbox<Str>(filename), <i32>unbox<Tuple>(settings).at(1));
  return beginMain(code, unbox<Tuple>(settings).at(2) == TRUE ? filename : NONE);
}

/** The source is a `str`, or the `bytes` of a file. */
export function startSource(source: Span, filename: Str, mode: CompileMode, isFile: bool): Context {
  beginExemption();
  const settings = tupleOf(box(filename), smallInt(mode), fromBool(isFile));
  endExemption();
  return startRun(beginSource, box(source), box(settings));
}

function beginImage(image: Value, filename: Value): Value {
  return beginMain(loadMpyFile(unbox<Bytes>(image), unbox<Str>(filename)), filename);
}

export function startImage(image: Bytes, filename: Str): Context {
  return startRun(beginImage, box(image), box(filename));
}

function beginModule(name: Value, _: Value): Value {
  return beginRunAsMain(unbox<Str>(name));
}

export function startModule(name: Str): Context {
  return startRun(beginModule, box(name), NONE);
}

function beginShutdown(_: Value, __: Value): Value {
  onExit();
  return NONE;
}

export function startShutdown(): Context {
  return startRun(beginShutdown, NONE, NONE);
}

function beginDescription(value: Value, _: Value): Value {
  if (!isException(value)) return box(strOf(value));
  const exception = unbox<ExceptionObject>(value);
  if (!exception.type.isSubtypeOf(SystemExit)) return finishText(describeException(exception));
  const status = exception.firstArgument;
  return status == NONE || isIntOrBool(status) ? box("") : box(`${strOf(status)}\n`);
}

function finishText(out: Writer): Value {
  return box(makeStr(out.data, out.size));
}

/** Gives the last result as text: for an exception, what to print. That may run Python, so it is a run too. */
export function startDescription(): Context {
  return startRun(beginDescription, result, NONE);
}

export function resultKind(): ResultKind {
  if (isBool(result)) return ResultKind.Bool;
  if (isStr(result)) return ResultKind.Str;
  if (!isPointer(result)) return ResultKind.Number;
  return isIntOrBool(result) ? ResultKind.BigInt : ResultKind.Other;
}

export function resultNumber(): f64 {
  return toF64(result);
}

export function resultObject(): usize {
  return unbox<usize>(result);
}

export function resultTypeName(): Str {
  return typeOf(result).name;
}

/** The exit status that the result asks for, or -1 if it is not a `SystemExit`. */
export function resultExitStatus(): i32 {
  if (!isInstance(result, SystemExit)) return -1;
  const status = unbox<ExceptionObject>(result).firstArgument;
  return status == NONE ? 0 : isIntOrBool(status) ? (<i32>wrapToI64(status)) & 0xff : 1;
}

/**
 * The engine's own stack ran out inside `continueRun`, which `descend` prevents unless the host gave us
 * little. That cannot be caught in WebAssembly, so every nested loop is gone: the run goes on from the frame
 * that began the first of them, with a `RuntimeError`.
 */
export function recoverFromOverflow(context: Context): void {
  let survivor = vm.frame;
  for (let frame = vm.frame; frame.caller; frame = frame.caller!) {
    if (frame.returnsToNative && frame.caller != context.base.frame) survivor = frame.caller!;
  }
  for (; vm.frame != survivor; vm.frame = vm.frame.caller!) {
    const callee = vm.frame.callee;
    if (callee && callee.code.has(ScopeFlag.Generator)) Generator.of(vm.frame).state = GeneratorState.Finished;
  }
  roots.top = context.rootTop;
  errors.nativeDepth = context.nativeDepth;
  heap.exemptions = 0;
  // The overflow may have cut a collection short.
  collect();
  throwIntoRun(newRecursionError());
  leaveContext();
}
