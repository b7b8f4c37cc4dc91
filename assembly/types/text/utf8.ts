// Reading UTF-8.

import { Str, newStr } from "../../object/string";

/** A string of these bytes, or a `UnicodeError` if they are not well-formed. */
export function decodeUtf8(data: usize, size: i32): Str {
  return newStr(data, size);
}
