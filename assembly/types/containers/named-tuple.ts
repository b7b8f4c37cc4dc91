// Tuples whose items have names.

import { Value, box } from "../../memory/value";
import { Sequence, newTuple } from "../../object/sequence";
import { Str } from "../../object/string";

/** A tuple such as `os.uname()` gives. `fields` is a literal with the names, separated by spaces. */
export function newAttributeTuple(fields: Str, items: Sequence): Value {
  return box(newTuple(items.items, items.length));
}
