// What reading and writing JSON strings have in common.

import { Str } from "../../object/string";
import { HIGH_BITS } from "../../types/text/utf8";

const EACH_BYTE: i64 = 0x0101_0101_0101_0101;

/** The letters that may follow a backslash, and the control characters that they stand for. */
@inline
export function jsonEscapeLetters(): Str {
  return "nrtbf";
}

@inline
export function jsonEscapedControls(): Str {
  return "\n\r\t\b\f";
}

/** Sets the top bit of the first byte that is below `limit`, and of none before it. */
@inline
function bytesBelow(word: i64, limit: i32): i64 {
  return (word - EACH_BYTE * limit) & ~word;
}

/** The offset of the next quote, backslash or control character; or else the size of the text. */
export function skipPlainJsonText(text: Str, offset: i32): i32 {
  for (; offset + 8 <= text.size; offset += 8) {
    const word = load<i64>(text.data + offset);
    const quotes = bytesBelow(word ^ (EACH_BYTE * char('"')), 1);
    const backslashes = bytesBelow(word ^ (EACH_BYTE * char("\\")), 1);
    const found = (quotes | backslashes | bytesBelow(word, char(" "))) & HIGH_BITS;
    if (found != 0) return offset + ((<i32>ctz(found)) >> 3);
  }
  for (; offset < text.size; offset++) {
    const byte = text.byteAt(offset);
    if (byte == char('"') || byte == char("\\") || byte < char(" ")) break;
  }
  return offset;
}
