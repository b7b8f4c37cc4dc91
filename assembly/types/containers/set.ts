// `set` and `frozenset`.

import { Value } from "../../memory/value";
import { Obj, allocate } from "../../object/object";
import { TypeFlag, declareType } from "../../object/type";


@unmanaged
export class PySet extends Obj {
  count: i32;

  add(item: Value): void {
    unreachable();
  }
}

export const SetType = declareType<PySet>("builtins.set", TypeFlag.Subclassable | TypeFlag.Unhashable);

export function newSet(): PySet {
  return allocate<PySet>(SetType);
}
