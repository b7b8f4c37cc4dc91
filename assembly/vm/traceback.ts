// Prints exceptions as MicroPython does.

import { beginExemption, endExemption } from "../memory/heap";
import { keep } from "../memory/roots";
import { NONE, SMALL_INT_MAX, Value, asSmallInt, box, isSmallInt, unbox } from "../memory/value";
import { writeStderr } from "../modules/io/standard-streams";
import { ExceptionObject, TracebackEntry, isException } from "../object/exception";
import { protect, takeException } from "../object/raise";
import { Tuple, tupleOf } from "../object/sequence";
import { Writer, newWriter, reprOf } from "../object/writer";
import { writeMessage } from "../types/exception-types";
import { builtinModule } from "./import/builtin-modules";
import { lineAt } from "./loading/line-table";

/** A runaway recursion is shown by this many of its lines. */
const MOST_REPEATS = 100;

function tracebackLimit(): i64 {
  const limit = builtinModule("sys").globals.getName("tracebacklimit");
  return isSmallInt(limit) ? asSmallInt(limit) : SMALL_INT_MAX;
}

function writeEntry(out: Writer, entry: TracebackEntry): void {
  const code = entry.code;
  if (code) out.add(`  File "${code.unit.filename}", line ${lineAt(code, entry.offset)}, in ${code.name}\n`);
  else if (entry.block) out.add(`  File "${entry.filename}", line ${entry.line}, in ${entry.block}\n`);
  else out.add(`  File "${entry.filename}", line ${entry.line}\n`);
}

function writeTraceback(out: Writer, first: TracebackEntry | null): void {
  let left = tracebackLimit();
  if (!first || left <= 0) return;
  out.add("Traceback (most recent call last):\n");
  let repeats = 0;
  for (let entry: TracebackEntry | null = first; entry && left-- > 0; entry = entry.next) {
    if (++repeats <= MOST_REPEATS) writeEntry(out, entry);
    const next = left > 0 ? entry.next : null;
    if (next && entry.code && next.code == entry.code && next.offset == entry.offset) continue;
    if (repeats > MOST_REPEATS) out.add(`  [the same line, ${repeats - MOST_REPEATS} more times]\n`);
    repeats = 0;
  }
}

/** Anything that is not an exception shows as its `repr`. Keep the writer alive. */
export function writeException(out: Writer, value: Value): void {
  beginExemption();
  if (isException(keep(value))) {
    const exception = unbox<ExceptionObject>(value);
    writeTraceback(out, keep(exception.traceback));
    out.add(`${exception.type}: `);
    writeMessage(exception, out);
    if (exception.filename != NONE) out.add(`: ${reprOf(exception.filename)}`);
  } else {
    out.repr(value);
  }
  out.byte(char("\n"));
  endExemption();
}

function describeKept(pair: Tuple): void {
  writeException(unbox<Writer>(pair.at(0)), pair.at(1));
}

/** The traceback, as far as it can be made: an argument's `__str__` may itself raise. */
export function describeException(exception: ExceptionObject): Writer {
  beginExemption();
  const out = newWriter();
  if (!protect(describeKept, keep(tupleOf(box(out), box(exception))))) {
    takeException();
    out.add("<its message could not be shown>\n");
  }
  endExemption();
  return out;
}

export function printException(exception: ExceptionObject): void {
  const out = keep(describeException(exception));
  writeStderr(out.data, out.size);
}
