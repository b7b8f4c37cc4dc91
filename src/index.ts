// micropython.mjs: the library when it is imported, and the command when Node runs it.

import { runIfMain } from "./cli/main.ts";
import { isNode } from "./runtime/node.ts";

export * from "./library.ts";

if (isNode) void runIfMain(import.meta.url);
