// `loadMicroPython`, and the interpreter as JavaScript sees it.

import { Interpreter } from "../runtime/interpreter.ts";
import { PythonError } from "../runtime/python-error.ts";
import { dedent } from "./dedent.ts";
import { embeddedSystem, type Watcher } from "./embedded-system.ts";
import { loadWasm } from "./load-wasm.ts";
import { checkOptions, type Options } from "./options.ts";

export interface MicroPython {
  /**
   * Dedents the code and runs it in `__main__`. Returns the value of a final expression if that is a bool,
   * a number or a string, and otherwise `null`. Throws a `PythonError` for an exception.
   */
  runPython(code: string, options?: { filename?: string }): unknown;
}

async function compiledCore({ wasm, url }: Options): Promise<WebAssembly.Module> {
  if (!wasm) return loadWasm(url || undefined);
  return wasm instanceof WebAssembly.Module ? wasm : WebAssembly.compile(wasm);
}

/** Starts an interpreter that shares nothing with any other. */
export async function loadMicroPython(given?: Options): Promise<MicroPython> {
  const options = given ?? {};
  checkOptions(options);

  // Python sees an error in a stream's callback as an `OSError`, which would say nothing of the reason.
  let callbackError: unknown;
  const watch: Watcher =
    (callback) =>
    (...values) => {
      try {
        return callback(...values);
      } catch (error) {
        callbackError = error;
        throw error;
      }
    };

  const interpreter = await Interpreter.create({
    system: await embeddedSystem(options, watch),
    wasm: await compiledCore(options),
    heapSize: options.heapsize ?? undefined,
    memoryLimit: options.limits?.memory ?? undefined,
    recursionLimit: options.limits?.recursion ?? undefined,
  });

  return {
    runPython(code, { filename = "<stdin>" } = {}) {
      if (typeof code !== "string") throw new TypeError("the code must be a string");
      if (typeof filename !== "string") throw new TypeError("the option filename must be a string");
      callbackError = undefined;
      try {
        return interpreter.runSource(dedent(code), { filename, returnLastExpression: true }) ?? null;
      } catch (error) {
        if (error instanceof PythonError && callbackError !== undefined) error.cause = callbackError;
        throw error;
      }
    },
  };
}
