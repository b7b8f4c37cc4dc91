// The REPL on the process's own streams. As on MicroPython's unix port, a terminal is in raw mode at the prompt,
// and in its usual mode while a statement runs.

import { Repl } from "../repl/repl.ts";
import type { Interpreter } from "../runtime/interpreter.ts";
import type { PythonError } from "../runtime/python-error.ts";
import type { System } from "../runtime/system.ts";
import type { Interrupts } from "./interrupts.ts";
import type { ProcessInput } from "./process-input.ts";

export interface Session {
  interpreter: Interpreter;
  system: System;
  input: ProcessInput;
  interrupts: Interrupts;
}

/** Ends with Ctrl-D or the input, or throws a `SystemExit`. */
export async function interact({ interpreter, system, input, interrupts }: Session): Promise<void> {
  let ending: { exit?: PythonError } | undefined;
  const repl = new Repl(interpreter, system, {
    machine: `${process.platform} [Node.js ${process.versions.node}] version`,
    // Node's raw mode leaves the terminal adding the carriage returns.
    lineEnd: "\n",
    suppliesInput: false,
    errors: system.stderr,
    onExit(exit) {
      ending = { exit };
    },
    async supervise(run) {
      system.flush();
      try {
        await interrupts.during(() => input.setRawMode(false).then(run));
      } finally {
        await input.setRawMode(true);
      }
    },
  });

  input.isShared = true;
  await input.setRawMode(true);
  try {
    repl.start();
    while (!ending) {
      await input.ready();
      const [byte] = input.read(1);
      if (byte !== undefined) await repl.typeAsync(byte);
      else await repl.end().then(() => (ending ??= {}));
    }
  } finally {
    await input.setRawMode(false);
  }
  if (ending.exit) throw ending.exit;
}
