// `translate` and `maketrans`.

import { keep } from "../../memory/roots";
import { NONE, NULL, Value, smallInt, unbox } from "../../memory/value";
import { Dict, DictType, newDict } from "../../object/dict";
import { ExceptionObject, LookupError, TypeError, ValueError } from "../../object/exception";
import { expectType, isExactly } from "../../object/object";
import { beginGetItem } from "../../object/operators";
import { raise } from "../../object/raise";
import { Bytes, BytesType, Span, Str, StrType, allocateBytes, isStr, toStrArgument } from "../../object/string";
import { Type } from "../../object/type";
import { attempt, complete, failWith, orCatch } from "../../vm/pending";
import { ByteArrayType } from "../buffers/typed-buffer";
import { clampToSmallInt, isIntOrBool } from "../numbers/convert";
import { borrowWriter, checkedCodePoint, toOperand, writtenLike, writtenStr } from "./pieces";
import { offsetAfter, textLength } from "./positions";
import { findByte } from "./scanning";
import { codePointAt } from "./utf8";

function requireSameLength(from: Span, to: Span): void {
  if (textLength(from) != textLength(to)) raise(ValueError, "maketrans arguments must have the same length");
}

/** Maps each character of `from` to its counterpart, or to `None` if there is no `to`. */
function addTranslations(table: Dict, from: Str, to: Str | null): void {
  for (let source = 0, target = 0; source < from.size; source = offsetAfter(from, source)) {
    table.set(smallInt(codePointAt(from.data + source)), to ? smallInt(codePointAt(to.data + target)) : NONE);
    if (to) target = offsetAfter(to, target);
  }
}

@classMethod(StrType, "maketrans")
function makeStrTable(type: Type, from: Value, to: Value = NULL, deleted: Str = ""): Dict {
  const table = keep(newDict());
  if (to != NULL) {
    requireSameLength(toStrArgument(from), toStrArgument(to));
    addTranslations(table, unbox<Str>(from), unbox<Str>(to));
    addTranslations(table, deleted, null);
    return table;
  }
  const given = expectType<Dict>(from, DictType);
  for (let index = 0; (index = given.nextIndex(index)) >= 0; index++) {
    const entry = given.entryAt(index);
    const key = entry.key;
    if (isStr(key) && unbox<Str>(key).length != 1) {
      raise(ValueError, "string keys in translate table must be of length 1");
    }
    if (!isStr(key) && !isIntOrBool(key)) raise(TypeError, "keys in translate table must be strings or integers");
    table.set(smallInt(isStr(key) ? codePointAt(unbox<Str>(key).data) : clampToSmallInt(key)), entry.value);
  }
  return table;
}

function absentIfLookupError(exception: ExceptionObject): Value {
  return exception.type.isSubtypeOf(LookupError) ? NULL : failWith(exception);
}

/** `NULL` if the table leaves the character alone. */
function translationOf(table: Value, point: Value): Value {
  if (isExactly(table, DictType)) return unbox<Dict>(table).get(point);
  return complete(orCatch(attempt(beginGetItem, table, point), absentIfLookupError));
}

@method(StrType, "translate")
function translateStr(text: Str, table: Value): Str {
  const out = keep(borrowWriter());
  for (let offset = 0; offset < text.size; offset = offsetAfter(text, offset)) {
    const point = codePointAt(text.data + offset);
    const translation = translationOf(table, smallInt(point));
    if (translation == NULL) out.codePoint(point);
    else if (isIntOrBool(translation)) out.codePoint(checkedCodePoint(clampToSmallInt(translation)));
    else if (translation != NONE) out.add(toStrArgument(translation));
  }
  return writtenStr(out);
}

@classMethod(BytesType, "maketrans")
@classMethod(ByteArrayType, "maketrans")
function makeByteTable(type: Type, from: Value, to: Value): Bytes {
  const table = allocateBytes(0x100);
  const sources = toOperand(table, from);
  const targets = toOperand(table, to);
  requireSameLength(sources, targets);
  for (let byte = 0; byte < 0x100; byte++) store<u8>(table.data + byte, byte);
  for (let index = 0; index < sources.size; index++)
    store<u8>(table.data + sources.byteAt(index), targets.byteAt(index));
  return table;
}

@method(BytesType, "translate(table, /, delete)")
@method(ByteArrayType, "translate(table, /, delete)")
function translateBytes(bytes: Span, tableOrNone: Value, deletions: Value = NULL): Span {
  const table: Span | null = tableOrNone == NONE ? null : toOperand(bytes, tableOrNone);
  if (table && table.size != 0x100) raise(ValueError, "translation table must be 256 characters long");
  const deleted = deletions == NULL ? changetype<Span>("") : toOperand(bytes, deletions);
  const out = borrowWriter();
  for (let offset = 0; offset < bytes.size; offset++) {
    const byte = bytes.byteAt(offset);
    if (findByte(deleted, byte, 0, deleted.size) < 0) out.byte(table ? table.byteAt(byte) : byte);
  }
  return writtenLike(bytes, out);
}
