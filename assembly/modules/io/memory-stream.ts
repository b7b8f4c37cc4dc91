// `io.BytesIO` and `io.StringIO`.
//
// Both hold bytes, but the positions of a `StringIO` count characters. It remembers the last position that
// it worked out, so telling and seeking cost only the distance moved.

import { copyBytes } from "../../memory/bytes";
import { Block, LARGEST_ALLOCATION, allocateBlock, capacityOf, checkedSize } from "../../memory/heap";
import { NONE, Value } from "../../memory/value";
import { Args } from "../../object/arguments";
import { hasLayout } from "../../object/object";
import { raiseOSError } from "../../object/raise";
import { BytesType, Span, countCodePoints, isContinuationByte, isStr, toSpan } from "../../object/string";
import { Type, TypeFlag, declareType } from "../../object/type";
import { Writer } from "../../object/writer";
import { Errno } from "../../shared/errno";
import { Whence } from "../../shared/files";
import { clampToSmallInt, isIntOrBool } from "../../types/numbers/convert";
import { Stream, StreamType, allocateStream, contentsFor, usableStream } from "./stream";

@unmanaged
class MemoryStream extends Stream {
  /** The string or bytes that `data` points into, until the first write. */
  original: Span | null;
  block: Block;
  capacity: i32;
  /** It is text, and not all ASCII. */
  hasWideCharacters: bool;
  /** An offset that is at or before `position` and `end`, and the number of characters before it. */
  knownOffset: i32;
  knownIndex: i32;
}

export const BytesIOType = declareType<MemoryStream>("io.BytesIO", TypeFlag.Subclassable, StreamType);
export const StringIOType = declareType<MemoryStream>("io.StringIO", TypeFlag.Subclassable, StreamType);

@slot(BytesIOType, "construct(*args, **keywords)")
@slot(StringIOType, "construct(*args, **keywords)")
function construct(type: Type, args: Args): MemoryStream {
  const stream = allocateStream<MemoryStream>(type);
  stream.isText = type.isSubtypeOf(StringIOType);
  stream.put = put;
  stream.seek = seek;
  stream.close = discard;
  return stream;
}

/** An int is the number of bytes to make room for. */
@slot(BytesIOType, "initialize(initial_bytes)")
@slot(StringIOType, "initialize(initial_value)")
function initialize(stream: MemoryStream, initial: Value = NONE): void {
  discard(stream);
  if (initial == NONE) return;
  if (isIntOrBool(initial)) return reserve(stream, clampToSmallInt(initial));
  const contents = toSpan(initial);
  stream.data = contents.data;
  stream.end = contents.size;
  stream.hasWideCharacters = stream.isText && countCodePoints(contents.data, contents.size) != contents.size;
  stream.original = contents;
  if (!isStr(initial) && !hasLayout(initial, BytesType)) reserve(stream, contents.size);
}

function discard(base: Stream): void {
  const stream = changetype<MemoryStream>(base);
  stream.original = null;
  stream.data = stream.block = 0;
  stream.position = stream.end = stream.capacity = stream.knownOffset = stream.knownIndex = 0;
}

/** Gives the stream bytes of its own, with room for this many. */
function reserve(stream: MemoryStream, size: i64): void {
  if (size <= stream.capacity && !stream.original) return;
  const roomy = min<i64>(max<i64>(2 * <i64>stream.capacity, max(stream.end, 32)), LARGEST_ALLOCATION);
  const block = allocateBlock(checkedSize(max(size, roomy), 1));
  copyBytes(block, stream.data, stream.end);
  stream.data = stream.block = block;
  stream.capacity = capacityOf(block);
  stream.original = null;
}

/** The offset that is `count` characters on from another. Beyond the end, each byte is a character. */
function skipCharacters(stream: MemoryStream, offset: i32, count: i32): i32 {
  for (; count > 0 && offset < stream.end; count--) {
    do offset++;
    while (offset < stream.end && isContinuationByte(load<u8>(stream.data + offset)));
  }
  for (; count < 0 && offset > 0; count++) {
    do offset--;
    while (offset > 0 && isContinuationByte(load<u8>(stream.data + offset)));
  }
  return offset + max(count, 0);
}

function put(base: Stream, data: usize, size: i32): i32 {
  const stream = changetype<MemoryStream>(base);
  if (size == 0) return 0;
  const start = stream.position;
  const length = stream.isText ? countCodePoints(data, size) : size;
  if (length != size) stream.hasWideCharacters = true;
  // Characters replace as many others, which may be of another width.
  const replacedEnd =
    stream.hasWideCharacters && start < stream.end ? skipCharacters(stream, start, length) : start + size;
  const tailSize = max(stream.end - replacedEnd, 0);
  reserve(stream, <i64>start + size + tailSize);
  if (start > stream.end) memory.fill(stream.data + stream.end, 0, start - stream.end);
  if (tailSize > 0 && replacedEnd != start + size) {
    memory.copy(stream.data + start + size, stream.data + replacedEnd, tailSize);
  }
  copyBytes(stream.data + start, data, size);
  stream.position = start + size;
  stream.end = start + size + tailSize;
  return size;
}

/** The offset must not be before the known one. */
function indexAt(stream: MemoryStream, offset: i32): i32 {
  if (!stream.hasWideCharacters) return offset;
  const within = min(offset, stream.end);
  stream.knownIndex += countCodePoints(stream.data + stream.knownOffset, within - stream.knownOffset);
  stream.knownOffset = within;
  return stream.knownIndex + offset - within;
}

function seek(base: Stream, distance: i64, whence: Whence): i64 {
  const stream = changetype<MemoryStream>(base);
  if (distance > LARGEST_ALLOCATION) raiseOSError(Errno.EINVAL);
  const origin = whence == Whence.Start ? 0 : indexAt(stream, whence == Whence.End ? stream.end : stream.position);
  const index = <i32>max<i64>(origin + distance, 0);
  if (index > LARGEST_ALLOCATION) raiseOSError(Errno.EINVAL);
  const isCounted = stream.hasWideCharacters && index > 0;
  stream.position = isCounted ? skipCharacters(stream, stream.knownOffset, index - stream.knownIndex) : index;
  stream.knownOffset = min(stream.position, stream.end);
  stream.knownIndex = index - (stream.position - stream.knownOffset);
  return index;
}

@method(BytesIOType, "getvalue")
@method(StringIOType, "getvalue")
function getValue(stream: MemoryStream): Value {
  return contentsFor(usableStream(stream), stream.data, stream.end);
}

@slot(BytesIOType, "repr")
@slot(StringIOType, "repr")
function writeRepr(stream: MemoryStream, out: Writer): void {
  out.add(stream.isText ? "<io.StringIO 0x" : "<io.BytesIO 0x");
  out.integer(<i64>changetype<usize>(stream), 16);
  out.byte(char(">"));
}
