// The compiler: Python source to an .mpy file, version 6.
//
//   lexer -> parse-* (with fold) -> ast -> generate-* (with scope, emitter) -> assembler -> container
//
// The tree is walked once. Variables are emitted as symbols, and get their opcodes in the assembler,
// when the scopes of a top-level statement are known.

import { takeWriter } from "./container.ts";
import { tooDeep } from "./error.ts";
import { generateModule } from "./generate-function.ts";
import type { CompileOptions } from "./options.ts";
import { StatementParser } from "./parse-statement.ts";

export { decodeSource } from "./decode.ts";
export { CompileError, type CompileErrorType } from "./error.ts";
export type { CompileOptions };

export function compile(source: string, options: CompileOptions): Uint8Array {
  const parser = new StatementParser(source, options);
  try {
    const writer = takeWriter();
    return writer.finish(generateModule(parser, writer));
  } catch (error) {
    // The parser bounds nesting, but our caller may have left too little of the host's stack.
    throw isStackOverflow(error) ? tooDeep(parser.line) : error;
  }
}

/** Firefox throws an InternalError, and the other engines a RangeError. */
function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError || (error instanceof Error && error.name === "InternalError");
}
