// Numbers to and from text.

import { Value } from "../../memory/value";
import { Writer } from "../../object/writer";
import { toI64 } from "./convert";

/** As `int(text, base)`. */
export function parseIntText(data: usize, size: i32, base: i32): Value {
  return unreachable();
}

/** As `float(text)`. */
export function parseFloatText(data: usize, size: i32): Value {
  return unreachable();
}

/** As `complex(text)`. */
export function parseComplexText(data: usize, size: i32): Value {
  return unreachable();
}

/** A value that `isIntOrBool`, in lower-case digits, with a minus sign if it is negative, and no prefix. */
export function writeInt(out: Writer, value: Value, base: i32): void {
  out.integer(toI64(value), base);
}

/** `style` is `e`, `f` or `g` as in `%` formatting, or `r` for `repr`, which ignores the precision. */
export function writeFloat(out: Writer, number: f64, style: i32, precision: i32): void {
  unreachable();
}
