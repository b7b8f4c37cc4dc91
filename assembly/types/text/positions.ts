// Turns positions, which count characters in a `str`, into byte offsets.
//
// In a string that is not ASCII, that takes a walk. It starts from the nearest of the two ends and the few
// places where recent walks stopped, so that a loop with several indices into a string is still linear.

import { isMarked, onMarked } from "../../memory/collector";
import { Span, Str, countCodePoints, isContinuationByte } from "../../object/string";
import { isUnicode } from "./pieces";
import { encodedWidth } from "./utf8";

@unmanaged
class Bookmark {
  text: Str | null;
  index: i32;
  offset: i32;
}

const BOOKMARK_COUNT = 8;
const BOOKMARKS = memory.data(BOOKMARK_COUNT * offsetof<Bookmark>(), 4);
/** A walk of up to this many characters moves its bookmark along. A longer one leaves it for its owner. */
const SHORT_WALK = 32;

let bookmarksMade = 0;

@inline
function bookmarkAt(number: i32): Bookmark {
  return changetype<Bookmark>(BOOKMARKS + <usize>(number & (BOOKMARK_COUNT - 1)) * offsetof<Bookmark>());
}

@on(onMarked)
function dropDeadBookmarks(): void {
  for (let number = 0; number < BOOKMARK_COUNT; number++) {
    const bookmark = bookmarkAt(number);
    if (bookmark.text && !isMarked(bookmark.text!)) bookmark.text = null;
  }
}

/** The offset that lies `distance` characters, forwards or backwards, from another. */
export function walkCharacters(data: usize, size: i32, offset: i32, distance: i32): i32 {
  // So many bytes hold at most as many characters, so whole runs can be counted without overshooting.
  while (distance > 0 && offset < size) {
    const run = min(distance, size - offset);
    distance -= countCodePoints(data + offset, run);
    offset += run;
    while (offset < size && isContinuationByte(load<u8>(data + offset))) offset++;
  }
  while (distance < 0) {
    offset += distance;
    distance += countCodePoints(data + offset, -distance);
  }
  return offset;
}

@outOfLine
function findOffset(text: Str, index: i32): i32 {
  const isNearEnd = index > text.length >> 1;
  let offset = isNearEnd ? text.size : 0;
  let distance = isNearEnd ? index - text.length : index;
  if (abs(distance) <= SHORT_WALK) return walkCharacters(text.data, text.size, offset, distance);
  let nearest: Bookmark | null = null;
  for (let number = 0; number < BOOKMARK_COUNT; number++) {
    const candidate = bookmarkAt(number);
    if (candidate.text != text || abs(index - candidate.index) >= abs(distance)) continue;
    nearest = candidate;
    offset = candidate.offset;
    distance = index - candidate.index;
  }
  const bookmark = nearest && abs(distance) <= SHORT_WALK ? nearest : bookmarkAt(bookmarksMade++);
  bookmark.text = text;
  bookmark.index = index;
  return (bookmark.offset = walkCharacters(text.data, text.size, offset, distance));
}

/** Whether it is a `str` in which some character takes more than one byte. */
@inline
export function hasWideCharacters(text: Span): bool {
  return isUnicode(text) && !changetype<Str>(text).isAscii;
}

/** The index must be from 0 to the length. */
@inline
export function offsetOfIndex(text: Span, index: i32): i32 {
  return hasWideCharacters(text) ? findOffset(changetype<Str>(text), index) : index;
}

/** The length of a `str`, or the size of any other buffer. */
@inline
export function textLength(text: Span): i32 {
  return isUnicode(text) ? changetype<Str>(text).length : text.size;
}

export function lengthBetween(text: Span, start: i32, end: i32): i32 {
  return hasWideCharacters(text) ? countCodePoints(text.data + start, end - start) : end - start;
}

/** The offset of the character after the one at `offset`. */
@inline
export function offsetAfter(text: Span, offset: i32): i32 {
  const lead = text.byteAt(offset);
  return lead >= 0x80 && isUnicode(text) ? offset + encodedWidth(lead) : offset + 1;
}

export function offsetBefore(text: Span, offset: i32): i32 {
  do offset--;
  while (isContinuationByte(text.byteAt(offset)) && isUnicode(text));
  return offset;
}
