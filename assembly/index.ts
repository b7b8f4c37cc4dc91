// The core's exports.

export { raiseCompileError } from "./host/compiler";
export * from "./host/exports";
export * from "./host/inspection";
export * from "./host/runs";
export { flushFiles } from "./modules/io/file";
