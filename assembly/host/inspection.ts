// Lets the host look at register code and at the counters.

import { unbox } from "../memory/value";
import { Code } from "../object/function";
import { Bytes, Str } from "../object/string";
import { caches } from "../vm/caches";
import { loadMpy } from "../vm/loading/load-mpy";
import { lower } from "../vm/lowering/lower";

function lowerAll(code: Code): Code {
  lower(code);
  for (let index = 0; index < code.children.length; index++) lowerAll(unbox<Code>(code.children.at(index)));
  return code;
}

/** The code of a valid image, with every function lowered. It is alive until the next safepoint. */
export function lowerImage(image: Bytes): Code {
  return lowerAll(loadMpy(image));
}

/** Null after the last. */
export function childOfCode(code: Code, index: i32): Code | null {
  return index < code.children.length ? unbox<Code>(code.children.at(index)) : null;
}

export function nameOfCode(code: Code): Str {
  return code.name;
}

export function instructionsOfCode(code: Code): usize {
  return code.instructions;
}

export function instructionCountOfCode(code: Code): i32 {
  return code.instructionCount;
}

export function cacheMisses(): i32 {
  return caches.misses;
}
