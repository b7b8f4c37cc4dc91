// The `errno` module.

import { Str } from "../object/string";

/** Such as "ENOENT"; null for a number that has no name. */
export function errnoName(errno: i64): Str | null {
  return null;
}
