// Reads a function's line table. Each entry moves on by some bytes of bytecode, and then by some lines:
//
//   0LLBBBBB   or   1LLLBBBB LLLLLLLL

import { Code } from "../../object/function";

@inline
function isLong(entry: usize): bool {
  return load<u8>(entry) >= 0x80;
}

export function nextLineEntry(entry: usize): usize {
  return entry + (isLong(entry) ? 2 : 1);
}

export function bytesOfLineEntry(entry: usize): i32 {
  return (<i32>load<u8>(entry)) & (isLong(entry) ? 0x0f : 0x1f);
}

export function linesOfLineEntry(entry: usize): i32 {
  const first = <i32>load<u8>(entry);
  return isLong(entry) ? ((first & 0x70) << 4) | load<u8>(entry + 1) : first >> 5;
}

export function lineAt(code: Code, offset: i32): i32 {
  let line = 1;
  for (let entry = code.lineTable; entry < code.cellTable; entry = nextLineEntry(entry)) {
    offset -= bytesOfLineEntry(entry);
    if (offset < 0) break;
    line += linesOfLineEntry(entry);
  }
  return line;
}
