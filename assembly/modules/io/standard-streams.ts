// `sys.stdin`, `sys.stdout` and `sys.stderr`.

import { beginExemption, endExemption } from "../../memory/heap";
import { NULL, Value, box } from "../../memory/value";
import { Tuple, allocateTuple } from "../../object/sequence";
import { Str } from "../../object/string";
import { Descriptor } from "../../shared/files";
import { sysAttribute } from "../sys";
import { hostWrite, newFile, newTextView } from "./file";
import { noteHeldOutput } from "./held-output";

/** The streams that the program started with, by descriptor. */
@root
let originals: Tuple | null = null;

export function originalStream(descriptor: Descriptor): Value {
  if (!originals) {
    beginExemption();
    const streams = allocateTuple(3);
    for (let index = 0; index < 3; index++)
      streams.put(index, box(newTextView(newFile(index, index != Descriptor.Stdin))));
    originals = streams;
    endExemption();
  }
  return originals!.at(descriptor);
}

export function standardStreamName(descriptor: Descriptor): Str {
  return descriptor == Descriptor.Stdin ? "stdin" : descriptor == Descriptor.Stdout ? "stdout" : "stderr";
}

/** What `sys` has now, which may be any object. */
export function currentStream(descriptor: Descriptor): Value {
  const stream = sysAttribute(standardStreamName(descriptor));
  return stream == NULL ? originalStream(descriptor) : stream;
}

/** Writes to the host's stream, whatever `sys.stdout` is. Never raises. */
export function writeStdout(data: usize, size: i32): void {
  noteHeldOutput();
  hostWrite(Descriptor.Stdout, data, size);
}

export function writeStderr(data: usize, size: i32): void {
  noteHeldOutput();
  hostWrite(Descriptor.Stderr, data, size);
}
