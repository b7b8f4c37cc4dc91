// Reads number literals. Underscores may stand anywhere after the first digit, as in MicroPython.

import { ConstantTag } from "../../assembly/shared/mpy.ts";
import { type Constant, intConstant } from "./constant.ts";
import { CompileError } from "./error.ts";
import type { Lexer } from "./lexer.ts";

const SHORT_INT = /(?:0|[1-9]\d{0,8})(?![\w.])/y;
const NUMBER = /0x_*[\da-f][\da-f_]*|0o_*[0-7][0-7_]*|0b_*[01][01_]*|([\d_]*(\.[\d_]*)?(e[-+]?\d[\d_]*)?)(j)?/iy;
/** What must not touch the end of a number. A keyword may, as in `1if x else 2`. */
const JUNK = /(?!and|else|for|i[fns]|not|or)\w|\.\d/y;
const WHOLE_WORD = /[\w.]*/y;

/** Reads the number at the lexer's `start`, and moves its `position` past it. */
export function readNumber(lexer: Lexer): Constant {
  const { source, start } = lexer;
  SHORT_INT.lastIndex = start;
  if (SHORT_INT.test(source)) {
    lexer.position = SHORT_INT.lastIndex;
    return Number(source.slice(start, lexer.position));
  }

  NUMBER.lastIndex = start;
  const [whole, decimal, fraction, exponent, imaginary] = NUMBER.exec(source) as RegExpExecArray;
  lexer.position = JUNK.lastIndex = NUMBER.lastIndex;
  if (JUNK.test(source)) throw malformed(lexer);
  if (fraction || exponent || imaginary) {
    return { tag: imaginary ? ConstantTag.Complex : ConstantTag.Float, value: Number(decimal.replaceAll("_", "")) };
  }
  const digits = whole.replaceAll("_", "");
  if (/^0+[1-9]/.test(digits)) throw malformed(lexer);
  return intConstant(BigInt(digits));
}

function malformed({ source, start, line }: Lexer): CompileError {
  WHOLE_WORD.lastIndex = start;
  const word = (WHOLE_WORD.exec(source) as RegExpExecArray)[0].replaceAll("_", "");
  const prefixBase = { "0x": 16, "0o": 8, "0b": 2 }[word.slice(0, 2).toLowerCase()];
  if (prefixBase === undefined && /[.ej]/i.test(word)) return new CompileError("invalid syntax for number", line);
  const base = prefixBase ?? (word[0] === "0" ? 0 : 10);
  return new CompileError(`invalid syntax for integer with base ${base}: '${word.slice(prefixBase ? 2 : 0)}'`, line);
}
