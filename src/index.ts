// The one module of the package: a library when it is imported, and the command when Node runs it.

import { loadMicroPython } from "./api/micropython.ts";
import { runIfMain } from "./cli/main.ts";
import { isNode } from "./runtime/node.ts";

export type { MicroPython } from "./api/micropython.ts";
export type { Options } from "./api/options.ts";
export { PythonError } from "./runtime/python-error.ts";
export { loadMicroPython };

Object.assign(globalThis, { loadMicroPython });

if (isNode) void runIfMain(import.meta.url);
