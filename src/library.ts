// What the package exports.

/// <reference path="./runtime/frozen-library.d.ts" />

import { loadMicroPython } from "./api/micropython.ts";

export type { MicroPython } from "./api/micropython.ts";
export type { Options } from "./api/options.ts";
export { PythonError } from "./runtime/python-error.ts";
export { loadMicroPython };

Object.assign(globalThis, { loadMicroPython });
