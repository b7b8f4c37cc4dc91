// `str.format`, which f-strings compile to.
//
//   { [name or number] [.attribute or [key]]... [!conversion] [:specification] }

import { bytesEqual } from "../../memory/bytes";
import { Root, keep, newRoot, reserveRoots } from "../../memory/roots";
import { NONE, Value, asSmallInt, box, isSmallInt, smallInt, unbox } from "../../memory/value";
import { Args } from "../../object/arguments";
import { getAttribute } from "../../object/attributes";
import { IndexError, KeyError, ValueError } from "../../object/exception";
import { isExactly } from "../../object/object";
import { getItem } from "../../object/operators";
import { intern } from "../../object/qstr";
import { ascend, descend, raise, raiseWith } from "../../object/raise";
import { BytesType, Span, Str, StrType, newBytes } from "../../object/string";
import { TypeFlag } from "../../object/type";
import { Writer, newWriter } from "../../object/writer";
import { ByteArrayType } from "../buffers/typed-buffer";
import { isOneOf, readCount, skipDigits } from "./fields";
import { writeFormatted } from "./format-spec";
import { borrowWriter, pieceOf, writtenLike, writtenStr } from "./pieces";
import { offsetAfter } from "./positions";
import { writeAsciiRepr } from "./quoting";
import { findByte } from "./scanning";
import { decodeUtf8 } from "./utf8";

/** The state of one call. It lives on the root stack, so each field is a whole value. */
@unmanaged
class Formatting {
  source: Value;
  /** The address of the `Args`, or zero if there is a `mapping`. */
  argsAddress: i64;
  mapping: Value;
  /** The number of the next `{}`, or `NUMBERED_BY_HAND`. */
  nextNumber: i64;

  @inline
  get pattern(): Span {
    return unbox<Span>(this.source);
  }

  @inline
  get args(): Args | null {
    return changetype<Args | null>(<usize>this.argsAddress);
  }

  positional(index: i32): Value {
    const args = this.args;
    return args && index < args.count ? args.at(index) : raise(IndexError, "tuple index out of range");
  }

  nextPositional(): Value {
    if (this.nextNumber == NUMBERED_BY_HAND) {
      raise(ValueError, "can't switch from manual field specification to automatic field numbering");
    }
    return this.positional(i32(this.nextNumber++));
  }

  /** The argument that the first part of a field's name stands for. */
  argument(start: i32, end: i32): Value {
    if (start == end) return this.nextPositional();
    const data = this.pattern.data;
    if (skipDigits(data, start, end) == end) {
      if (this.nextNumber > 0) {
        raise(ValueError, "can't switch from automatic field numbering to manual field specification");
      }
      this.nextNumber = NUMBERED_BY_HAND;
      return this.positional(readCount(data, start, end));
    }
    const args = this.args;
    for (let index = 0; args && index < args.keywords; index++) {
      const name = args.keywordName(index);
      if (name.size == end - start && bytesEqual(name.data, data + start, name.size)) return args.keywordValue(index);
    }
    const key = keep(box(decodeUtf8(data + start, end - start)));
    return args ? raiseWith(KeyError, key) : getItem(this.mapping, key);
  }
}

const NUMBERED_BY_HAND = -1;

/** The offset of the first byte that ends a part of a field's name, or `end`. */
function endOfName(pattern: Span, offset: i32, end: i32): i32 {
  for (; offset < end; offset++) {
    const byte = pattern.byteAt(offset);
    if (byte == char(":") || byte == char("!") || byte == char(".") || byte == char("[")) break;
  }
  return offset;
}

/** Follows the `.attribute` or `[key]` at `offset`, and returns the offset after it. */
function followAccessor(value: Root, pattern: Span, offset: i32, end: i32): i32 {
  const isAttribute = pattern.byteAt(offset++) == char(".");
  const nameEnd = isAttribute ? endOfName(pattern, offset, end) : findByte(pattern, char("]"), offset, end);
  if (nameEnd < 0) raise(ValueError, "missing ']' in format string");
  if (nameEnd == offset) raise(ValueError, "empty attribute in format string");
  const name = keep(intern(decodeUtf8(pattern.data + offset, nameEnd - offset)));
  if (isAttribute) {
    value.value = getAttribute(value.value, name);
    return nameEnd;
  }
  const isNumber = skipDigits(name.data, 0, name.size) == name.size;
  value.value = getItem(value.value, isNumber ? smallInt(readCount(name.data, 0, name.size)) : box(name));
  return nameEnd + 1;
}

export function writeConverted(out: Writer, value: Value, conversion: i32): void {
  if (conversion == char("s")) out.text(value);
  else if (conversion == char("r")) out.repr(value);
  else writeAsciiRepr(out, value);
}

/** Writes the field whose text, between its braces, is from `start` to `end`. */
function writeField(out: Writer, call: Formatting, start: i32, end: i32): void {
  const pattern = call.pattern;
  let offset = endOfName(pattern, start, end);
  const value = newRoot(call.argument(start, offset));
  while (offset < end && (pattern.byteAt(offset) == char(".") || pattern.byteAt(offset) == char("["))) {
    offset = followAccessor(value, pattern, offset, end);
  }
  if (offset < end && pattern.byteAt(offset) == char("!")) {
    const conversion = pattern.byteAt(offset + 1);
    if (!isOneOf(conversion, "rsa")) {
      raise(
        ValueError,
        `unknown conversion specifier ${pieceOf(pattern, offset + 1, offsetAfter(pattern, offset + 1))}`,
      );
    }
    offset += 2;
    if (offset == end) return writeConverted(out, value.value, conversion);
    const converted = keep(borrowWriter());
    writeConverted(converted, value.value, conversion);
    value.value = box(writtenStr(converted));
  }
  if (offset < end && pattern.byteAt(offset++) != char(":")) raise(ValueError, "expected ':' after format specifier");
  if (findByte(pattern, char("{"), offset, end) < 0) {
    return writeFormatted(out, value.value, pattern.data + offset, end - offset);
  }
  const spec = keep(newWriter());
  descend(2);
  writePattern(spec, call, offset, end);
  ascend(2);
  writeFormatted(out, value.value, spec.data, spec.size);
}

/** The offset of the brace that closes the field whose text is at `offset`. */
function endOfField(pattern: Span, offset: i32, end: i32): i32 {
  for (let depth = 1; offset < end; offset++) {
    const byte = pattern.byteAt(offset);
    if (byte == char("{")) depth++;
    else if (byte == char("}") && --depth == 0) return offset;
  }
  const lacksConversion = pattern.byteAt(end - 1) == char("!");
  raise(
    ValueError,
    lacksConversion ? "end of format while looking for conversion specifier" : "unmatched '{' in format",
  );
  return end;
}

function writePattern(out: Writer, call: Formatting, offset: i32, end: i32): void {
  const pattern = call.pattern;
  while (true) {
    const start = offset;
    while (offset < end && pattern.byteAt(offset) != char("{") && pattern.byteAt(offset) != char("}")) offset++;
    if (offset > start) out.bytes(pattern.data + start, offset - start);
    if (offset == end) return;
    const brace = pattern.byteAt(offset++);
    const next = offset < end ? pattern.byteAt(offset) : 0;
    if (next == brace) {
      out.byte(brace);
    } else if (brace == char("}")) {
      raise(ValueError, "single '}' encountered in format string");
    } else if (next == char("}")) {
      const value = call.nextPositional();
      if (isSmallInt(value)) out.integer(asSmallInt(value));
      else if (isExactly(value, StrType)) out.add(unbox<Str>(value));
      else writeFormatted(out, value, 0, 0);
    } else {
      const fieldEnd = endOfField(pattern, offset, end);
      writeField(out, call, offset, fieldEnd);
      offset = fieldEnd;
    }
    offset++;
  }
}

function formatWithBraces(receiver: Span, args: Args | null, mapping: Value): Span {
  const call = changetype<Formatting>(reserveRoots(offsetof<Formatting>() >> 3));
  call.source = box(immutableText(receiver));
  call.argsAddress = <i64>changetype<usize>(args);
  call.mapping = mapping;
  const out = keep(borrowWriter());
  writePattern(out, call, 0, call.pattern.size);
  return writtenLike(receiver, out);
}

/** A pattern must not change while the values that it formats run Python. */
export function immutableText(text: Span): Span {
  return text.type.has(TypeFlag.WritableBuffer) ? newBytes(text.data, text.size) : text;
}

@method(StrType, "format(*args, **keywords)")
@method(BytesType, "format(*args, **keywords)")
@method(ByteArrayType, "format(*args, **keywords)")
function formatArguments(pattern: Span, args: Args): Span {
  return formatWithBraces(pattern, args, NONE);
}

@method(StrType, "format_map")
function formatMapping(pattern: Str, mapping: Value): Span {
  return formatWithBraces(pattern, null, mapping);
}
