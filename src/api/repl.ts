// The REPL as the embedder sees it.

import { Repl } from "../repl/repl.ts";
import type { Interpreter } from "../runtime/interpreter.ts";
import type { System } from "../runtime/system.ts";

export interface ReplApi {
  /** Shows the banner and the first prompt. The REPL writes to `stdout`; a terminal wants `linebuffer: false`. */
  replInit(): void;
  /**
   * Gives the REPL one byte of what the user typed, as UTF-8. A statement that it completes has run when this
   * returns. Returns 0, or 256 after Ctrl-D or `SystemExit`, which also make a soft reset.
   */
  replProcessChar(c: number): number;
  /**
   * Like `replProcessChar`, but the page stays alive while the statement runs, and `await` works at the prompt.
   * Go on passing bytes meanwhile: Ctrl-C interrupts the statement, and the others are kept for `input()` or
   * for the next prompt.
   */
  replProcessCharWithAsyncify(c: number): Promise<number>;
}

/** How MicroPython's own port says that the user wants to leave. */
const FORCED_EXIT = 256;

function checkedByte(c: unknown): number {
  if (typeof c === "number" && c === (c & 0xff)) return c;
  throw new TypeError("the character must be a byte, from 0 to 255: encode text with TextEncoder");
}

export function replApi(interpreter: Interpreter, system: System): ReplApi {
  let instance: Repl | undefined;
  function repl(): Repl {
    interpreter.checkAlive();
    instance ??= new Repl(interpreter, system, {
      machine: "JS with Emscripten",
      lineEnd: system.stdout.takesWholeLines ? "\n" : "\r\n",
      suppliesInput: system.stdin.isFallback ?? false,
    });
    return instance;
  }

  return {
    replInit: () => repl().start("\n"),
    replProcessChar: (c) => (repl().type(checkedByte(c)) ? FORCED_EXIT : 0),
    replProcessCharWithAsyncify: async (c) => ((await repl().typeAsync(checkedByte(c))) ? FORCED_EXIT : 0),
  };
}
