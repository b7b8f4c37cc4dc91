// Runs a compiled pattern, by backtracking.
//
// - What is left to try is on a trail in the heap, so no subject is too long for the native stack.
// - Every change to a register is on the trail too. So an attempt that fails leaves them as it found them.
// - No Python runs in here, so the subject stays where it is.

import { keep } from "../../memory/roots";
import { poll, safepoints } from "../../memory/safepoint";
import { Span, isContinuationByte } from "../../object/string";
import { Writer, newWriter } from "../../object/writer";
import { isUnicode } from "../../types/text/pieces";
import { offsetAfter, offsetBefore, walkCharacters } from "../../types/text/positions";
import { findBytes } from "../../types/text/scanning";
import { codePointAt, encodedWidth } from "../../types/text/utf8";
import { CharacterSet, NamedClass, foldForPattern, namedClassesOf } from "./character-set";
import { Match, MatchRegister } from "./match";
import { ENDLESS, LAST_GROUP_REGISTER, PatternStep, StepKind } from "./program";

export enum Anchoring {
  Anywhere,
  AtStart,
  AtBothEnds,
}

enum TrailKind {
  /** The register held `first` and `second`. */
  Undo,
  /** Go on at the step, from the position `first`. */
  Choice,
  /** The run that ends at `first` can give characters back, down to the position `second`. */
  Shorten,
  /** The run that ends at `first` can take `second` more characters. */
  Lengthen,
}

const KIND_BITS = 3;

@unmanaged
class TrailEntry {
  /** The address of a step or a register, plus a `TrailKind`. */
  tag: usize;
  first: i32;
  second: i32;
}

const ENTRY = offsetof<TrailEntry>();
const LARGEST_SPARE_TRAIL = 16 * 1024;

@root
let spareTrail: Writer | null = null;

@inline
function pushEntry<T>(top: usize, kind: TrailKind, owner: T, first: i32, second: i32): usize {
  const entry = changetype<TrailEntry>(top);
  entry.tag = changetype<usize>(owner) + kind;
  entry.first = first;
  entry.second = second;
  return top + ENTRY;
}

@inline
function pushUndo(top: usize, register: MatchRegister): usize {
  return pushEntry(top, TrailKind.Undo, register, register.first, register.second);
}

/** Keeps only the undoing among the entries from `bottom` on, and gives the new top. */
function dropChoices(bottom: usize, top: usize): usize {
  for (let address = bottom; address < top; address += ENTRY) {
    const entry = changetype<TrailEntry>(address);
    if ((entry.tag & KIND_BITS) == TrailKind.Undo) {
      bottom = pushEntry(bottom, TrailKind.Undo, entry.tag, entry.first, entry.second);
    }
  }
  return bottom;
}

/** The size of the character at an address if it is in the set, or else zero. */
@inline
function sizeOfMember(set: CharacterSet, address: usize, isWide: bool): i32 {
  const lead = <i32>load<u8>(address);
  if (set.hasByte(lead)) return 1;
  return isWide && lead >= 0x80 ? sizeOfWideMember(set, address) : 0;
}

@outOfLine
function sizeOfWideMember(set: CharacterSet, address: usize): i32 {
  poll();
  return set.has(codePointAt(address)) ? encodedWidth(load<u8>(address)) : 0;
}

/** A long scan counts as many steps towards the next `poll`. */
@inline
function chargeForScan(size: i32): void {
  safepoints.fuel -= size >> 4;
}

function characterAt(text: Span, offset: i32): i32 {
  const lead = text.byteAt(offset);
  return lead >= 0x80 && isUnicode(text) ? codePointAt(text.data + offset) : lead;
}

function isWordAt(text: Span, offset: i32, flags: i32): bool {
  return (namedClassesOf(characterAt(text, offset), flags) & NamedClass.Word) != 0;
}

function isAtWordEdge(text: Span, offset: i32, limit: i32, flags: i32): bool {
  const followsWord = offset > 0 && isWordAt(text, offsetBefore(text, offset), flags);
  return followsWord != (offset < limit && isWordAt(text, offset, flags));
}

/** The end of a second copy of a group's text at `position`, or -1. */
function skipCopy(text: Span, group: MatchRegister, position: i32, limit: i32, flags: i32): i32 {
  if (group.second < 0) return -1;
  for (let offset = group.first; offset < group.second; offset = offsetAfter(text, offset)) {
    safepoints.fuel--;
    if (position == limit) return -1;
    if (foldForPattern(characterAt(text, offset), flags) != foldForPattern(characterAt(text, position), flags))
      return -1;
    position = offsetAfter(text, position);
  }
  return position;
}

/** The end of a match that starts at `position` and ends no sooner than `earliestEnd`, or -1. */
function attemptMatch(match: Match, trail: Writer, position: i32, limit: i32, earliestEnd: i32): i32 {
  const text = match.subject;
  const data = text.data;
  const sets = match.program.sets;
  const isWide = match.isWide;
  let step = changetype<PatternStep>(match.program.steps);
  let top = trail.data;
  // No step pushes more than two entries.
  let roomEnd = top + trail.capacity - 2 * ENTRY;
  while (true) {
    if (top > roomEnd) {
      trail.size = <i32>(top - trail.data);
      top = trail.extend(2 * <i32>ENTRY);
      roomEnd = trail.data + trail.capacity - 2 * ENTRY;
    }
    const operand = step.operand;
    // A case breaks with `holds` still true to go on to the next step.
    let holds = true;
    switch (step.kind) {
      case StepKind.Byte:
        holds = position < limit && <i32>load<u8>(data + position) == operand;
        position++;
        break;
      case StepKind.OneOf: {
        const size =
          position < limit ? sizeOfMember(changetype<CharacterSet>(sets + operand), data + position, isWide) : 0;
        holds = size != 0;
        position += size;
        break;
      }
      case StepKind.Run:
      case StepKind.LazyRun: {
        const set = changetype<CharacterSet>(sets + operand);
        const isLazy = step.kind == StepKind.LazyRun;
        const wanted = isLazy ? step.least : step.most;
        const start = position;
        let count = 0;
        for (; count < wanted && position < limit; count++) {
          const size = sizeOfMember(set, data + position, isWide);
          if (size == 0) break;
          position += size;
        }
        chargeForScan(count);
        holds = count >= step.least;
        if (isLazy) {
          if (holds && count < step.most) top = pushEntry(top, TrailKind.Lengthen, step, position, step.most - count);
        } else if (count > step.least) {
          const floor = position - start == count ? start + step.least : walkCharacters(data, limit, start, step.least);
          top = pushEntry(top, TrailKind.Shorten, step, position, floor);
        }
        break;
      }
      case StepKind.Fork:
        if (
          step.next.kind == StepKind.Byte &&
          (position == limit || <i32>load<u8>(data + position) != step.next.operand)
        ) {
          step = step.target;
          continue;
        }
        top = pushEntry(top, TrailKind.Choice, step.target, position, 0);
        break;
      case StepKind.LazyFork:
        top = pushEntry(top, TrailKind.Choice, step.next, position, 0);
      // Falls through.
      case StepKind.Jump:
        poll();
        step = step.target;
        continue;
      case StepKind.OpenGroup:
        top = pushUndo(top, match.register(operand));
        match.register(operand).first = position;
        break;
      case StepKind.CloseGroup: {
        const last = match.register(LAST_GROUP_REGISTER);
        if (last.first != operand) top = pushUndo(top, last);
        last.first = operand;
        top = pushUndo(top, match.register(operand));
        match.register(operand).second = position;
        break;
      }
      // A loop's register holds its count of turns, and where its last optional turn began.
      case StepKind.ResetLoop:
        top = pushUndo(top, match.register(operand));
        match.register(operand).set(0, -1);
        break;
      case StepKind.Loop:
      case StepKind.LazyLoop: {
        const counter = match.register(operand);
        if (counter.first < step.least) break;
        // A turn that consumed nothing is the last.
        if (counter.first < step.most && counter.second != position) {
          const isLazy = step.kind == StepKind.LazyLoop;
          top = pushEntry(top, TrailKind.Choice, isLazy ? step.next : step.target, position, 0);
          if (!isLazy) break;
        }
        step = step.target;
        continue;
      }
      case StepKind.CountTurn: {
        const counter = match.register(operand);
        top = pushUndo(top, counter);
        if (counter.first++ >= step.least) counter.second = position;
        break;
      }
      case StepKind.Mark:
        top = pushUndo(top, match.register(operand));
        match.register(operand).set(position, <i32>(top - trail.data));
        break;
      case StepKind.Cut:
        top = dropChoices(trail.data + match.register(operand).second, top);
        break;
      case StepKind.Rewind:
        position = match.register(operand).first;
        break;
      case StepKind.Retreat: {
        let left = operand;
        for (; left > 0 && position > 0; left--) position = offsetBefore(text, position);
        chargeForScan(operand - left);
        holds = left == 0;
        break;
      }
      case StepKind.SameAsGroup:
        position = skipCopy(text, match.register(operand), position, limit, step.least);
        holds = position >= 0;
        break;
      case StepKind.JumpUnlessGroup:
        step = match.register(operand).second < 0 ? step.target : step.next;
        continue;
      case StepKind.TextStart:
        holds = position == 0;
        break;
      case StepKind.LineStart:
        holds = position == 0 || text.byteAt(position - 1) == char("\n");
        break;
      case StepKind.TextEnd:
        holds = position == limit;
        break;
      case StepKind.LastLineEnd:
        holds = position == limit || (position == limit - 1 && text.byteAt(position) == char("\n"));
        break;
      case StepKind.LineEnd:
        holds = position == limit || text.byteAt(position) == char("\n");
        break;
      case StepKind.WordEdge:
        holds = isAtWordEdge(text, position, limit, operand);
        break;
      case StepKind.NoWordEdge:
        holds = limit > 0 && !isAtWordEdge(text, position, limit, operand);
        break;
      case StepKind.Succeed:
        if (position >= earliestEnd) return position;
      // Falls through.
      default:
        holds = false;
    }
    if (holds) {
      step = step.next;
      continue;
    }

    poll();
    while (true) {
      if (top == trail.data) return -1;
      top -= ENTRY;
      const entry = changetype<TrailEntry>(top);
      const kind = <i32>(entry.tag & KIND_BITS);
      if (kind == TrailKind.Undo) {
        changetype<MatchRegister>(entry.tag).set(entry.first, entry.second);
        continue;
      }
      step = changetype<PatternStep>(entry.tag - kind);
      position = entry.first;
      if (kind == TrailKind.Choice) break;
      const set = changetype<CharacterSet>(sets + step.operand);
      step = step.next;
      // Where a literal follows the run, only the ends in front of it are worth trying.
      const wanted = step.kind == StepKind.Byte ? step.operand : -1;
      if (kind == TrailKind.Shorten) {
        const floor = entry.second;
        do position--;
        while (
          position > floor &&
          (wanted >= 0
            ? <i32>load<u8>(data + position) != wanted
            : isWide && isContinuationByte(load<u8>(data + position)))
        );
        if (position > floor) top += ENTRY;
      } else {
        let left = entry.second;
        let size = 0;
        do {
          size = position < limit ? sizeOfMember(set, data + position, isWide) : 0;
          position += size;
        } while (
          size != 0 &&
          --left > 0 &&
          wanted >= 0 &&
          position < limit &&
          <i32>load<u8>(data + position) != wanted
        );
        chargeForScan(position - entry.first);
        if (size == 0) continue;
        entry.second = left;
        if (left > 0) top += ENTRY;
      }
      entry.first = position;
      break;
    }
  }
}

/** The first offset from `start` on at which a match could begin, or -1. */
@inline
function skipToCandidate(match: Match, start: i32, limit: i32): i32 {
  const text = match.subject;
  const prefix = match.program.prefix;
  if (prefix) return findBytes(text, prefix, start, limit);
  const firstBytes = match.program.firstBytes;
  if (firstBytes) {
    const data = text.data;
    while (start < limit && !load<bool>(firstBytes + <usize>load<u8>(data + start))) start++;
    return start < limit ? start : -1;
  }
  return start;
}

/** Looks for the next match, and leaves it in the registers. The caller keeps `match` alive. */
export function findNextMatch(match: Match, anchoring: Anchoring = Anchoring.Anywhere): bool {
  const whole = match.register(0);
  // A bytearray may have shrunk since the last match.
  const limit = min(match.limit, match.subject.size);
  let start = whole.second;
  // An empty match is not found twice.
  const earliestEnd = anchoring == Anchoring.AtBothEnds ? limit : start + <i32>(whole.first == start);
  const triesOnce = anchoring != Anchoring.Anywhere || match.program.isAnchored;
  match.clearGroups();

  const trail = keep(spareTrail ? spareTrail! : newWriter());
  spareTrail = null;
  if (trail.capacity == 0) trail.extend(1024);
  let end = -1;
  for (; start <= limit; start++) {
    if (!triesOnce && (start = skipToCandidate(match, start, limit)) < 0) break;
    if (match.isWide && start < limit && isContinuationByte(match.subject.byteAt(start))) continue;
    end = attemptMatch(match, trail, start, limit, earliestEnd);
    if (end >= 0 || triesOnce) break;
  }
  if (trail.capacity <= LARGEST_SPARE_TRAIL) spareTrail = trail;
  // After a failure, nothing more is found.
  whole.set(start, end >= 0 ? end : ENDLESS);
  poll();
  return end >= 0;
}
