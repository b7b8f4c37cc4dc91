// Replaces matches, by a template or by what a function returns.

import { keep } from "../../memory/roots";
import { NONE, NULL, TRUE, Value, asSmallInt, box, fromBool, isSmallInt, smallInt, unbox } from "../../memory/value";
import { List, newList, tupleOf } from "../../object/sequence";
import { Span, isBuffer } from "../../object/string";
import { Writer, newWriter } from "../../object/writer";
import { Trait } from "../../shared/characters";
import { asciiTraits, isDecimalByte } from "../../types/text/classes";
import { borrowWriter, isUnicode, toAnyText, writtenBytes, writtenStr } from "../../types/text/pieces";
import { decodeUtf8 } from "../../types/text/utf8";
import { beginHelper, isCallable } from "../../vm/call";
import { andThen } from "../../vm/pending";
import { Match, MatchType, newSearch } from "./match";
import { findNextMatch } from "./matcher";
import { ENDLESS, Pattern } from "./program";
import { PATTERN_END, beginReadingPattern, patternReader } from "./reader";

/** MicroPython takes bytes in place of a `str`, which here must stay well-formed. */
function toReplacement(subject: Span, value: Value): Span {
  const text = toAnyText(value);
  return isUnicode(subject) && !isUnicode(text) ? decodeUtf8(text.data, text.size) : text;
}

/** After a backslash: reads a reference to a group, or gives `NULL`. As in MicroPython, `\0` is one. */
function readGroupReference(): Value {
  const isWholeMatch = patternReader.peek() == char("0") && !isDecimalByte(patternReader.peek(1));
  if (isWholeMatch || patternReader.isAtGroupNumber()) return smallInt(patternReader.number(10, 2));
  if (!patternReader.accept(char("g"))) return NULL;
  if (!patternReader.accept(char("<"))) patternReader.fail("missing <", patternReader.offset);
  return patternReader.groupKey(char(">"));
}

/** Gives the parts in order: the number of a group, or literal bytes. */
function parseReplacement(match: Match, template: Span): List {
  const parts = newList();
  const literal = newWriter();
  const isForStr = match.program.isForStr;
  beginReadingPattern(template, isForStr);
  while (patternReader.peek() != PATTERN_END) {
    let point = patternReader.take();
    if (point == char("\\")) {
      const key = readGroupReference();
      if (key != NULL) {
        if (literal.size > 0) parts.append(box(literal.toBytes()));
        literal.size = 0;
        parts.append(smallInt(match.numberOf(key)));
        continue;
      }
      const escaped = patternReader.commonEscape();
      // Before punctuation the backslash stays. Before a letter, which CPython refuses, MicroPython drops it.
      if (escaped >= 0) point = escaped;
      else if (patternReader.peek() == char("\\") || (asciiTraits(patternReader.peek()) & Trait.Letter) != 0) {
        point = patternReader.take();
      }
    }
    if (isForStr) literal.codePoint(point);
    else literal.byte(point);
  }
  if (literal.size > 0) parts.append(box(literal.toBytes()));
  return parts;
}

/** The offsets may be beyond the end of a buffer that has shrunk. */
function writeSlice(out: Writer, text: Span, start: i32, end: i32): void {
  const size = min(end, text.size) - start;
  if (size > 0) out.bytes(text.data + start, size);
}

function writeParts(out: Writer, match: Match, parts: List): void {
  for (let index = 0; index < parts.length; index++) {
    const part = parts.at(index);
    if (isSmallInt(part)) {
      const group = match.register(<i32>asSmallInt(part));
      writeSlice(out, match.subject, group.first, group.second);
    } else {
      out.add(unbox<Span>(part));
    }
  }
}

function finishText(subject: Span, out: Writer): Value {
  return box(isUnicode(subject) ? changetype<Span>(writtenStr(out)) : writtenBytes(out));
}

@method(MatchType, "expand(template)")
function expand(match: Match, template: Value): Value {
  const out = borrowWriter();
  writeParts(out, match, parseReplacement(match, toReplacement(match.subject, template)));
  return finishText(match.subject, out);
}

function finishReplacing(out: Writer, subject: Span, copied: i32, count: i32, givesCount: bool): Value {
  writeSlice(out, subject, copied, subject.size);
  const text = finishText(subject, out);
  return givesCount ? box(tupleOf(text, smallInt(count))) : text;
}

function joinResults(results: Value, found: Value, subject: Value, givesCount: Value): Value {
  const text = unbox<Span>(subject);
  const matches = unbox<List>(found);
  const out = borrowWriter();
  let copied = 0;
  for (let index = 0; index < matches.length; index++) {
    const whole = unbox<Match>(matches.at(index)).register(0);
    const result = unbox<List>(results).at(index);
    writeSlice(out, text, copied, whole.first);
    if (result != NONE) out.add(toReplacement(text, result));
    copied = whole.second;
  }
  return finishReplacing(out, text, copied, matches.length, givesCount == TRUE);
}

/** The calls happen in the dispatch loop, so that a run can pause in them. */
function beginReplaceByCalls(search: Match, callee: Value, most: i64, givesCount: bool): Value {
  const matches = keep(newList());
  while (matches.length < most && findNextMatch(search)) matches.append(box(search.snapshot()));
  const results = beginHelper("apply_to_each", callee, box(matches));
  return andThen(results, joinResults, box(matches), box(search.subject), fromBool(givesCount));
}

export function beginReplaceMatches(
  pattern: Pattern,
  replacement: Value,
  subject: Value,
  most: i64,
  givesCount: bool,
): Value {
  const search = keep(newSearch(pattern, subject));
  if (most <= 0) most = ENDLESS;
  if (!isBuffer(replacement) && isCallable(replacement))
    return beginReplaceByCalls(search, replacement, most, givesCount);
  const template = keep(toReplacement(search.subject, replacement));
  const out = keep(borrowWriter());
  let copied = 0;
  let count = 0;
  if (findNextMatch(search)) {
    const parts = keep(parseReplacement(search, template));
    do {
      writeSlice(out, search.subject, copied, search.register(0).first);
      writeParts(out, search, parts);
      copied = search.register(0).second;
    } while (++count < most && findNextMatch(search));
  }
  return finishReplacing(out, search.subject, copied, count, givesCount);
}
