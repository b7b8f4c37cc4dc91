// The sets of characters in a pattern, and what its flags make of case and of `\d`, `\s` and `\w`.
//
//   | flags | classes | isNegated | rangeCount | a bit for each byte | first, last | first, last ...

import { afterFields } from "../../object/object";
import { LetterCase, Trait } from "../../shared/characters";
import { ASCII_CASE_BIT, asciiTraits, isAsciiSpace, isDecimalByte, unicodeTraits } from "../../types/text/classes";
import { unicodeCase } from "../../types/text/letter-case";
import { PatternFlag } from "./program";

/** Each is followed by the bit of its complement. */
export enum NamedClass {
  Digit = 1 << 0,
  Space = 1 << 2,
  Word = 1 << 4,
}

export const SET_BITMAP_SIZE = 32;

@unmanaged
export class CharacterSet {
  flags: i32;
  classes: i32;
  isNegated: bool;
  rangeCount: i32;

  /** For a character of one byte. It is false for each byte of a longer one. */
  @inline
  hasByte(byte: i32): bool {
    return (((<i32>load<u8>(afterFields(this) + (byte >> 3))) >> (byte & 7)) & 1) != 0;
  }

  has(point: i32): bool {
    let isListed = this.hasInRanges(point) || this.hasInClasses(point);
    if (!isListed && (this.flags & PatternFlag.IgnoreCase) != 0) {
      const folded = foldForPattern(point, this.flags);
      isListed = this.hasInRanges(folded) || this.hasInRanges(inSimpleCase(folded, LetterCase.Upper, this.flags));
    }
    return isListed != this.isNegated;
  }

  /** Works out the answers of `hasByte`, for the characters below `end`. */
  fillBitmap(end: i32): void {
    for (let point = 0; point < end; point++) {
      const address = afterFields(this) + (point >> 3);
      if (this.has(point)) store<u8>(address, (<i32>load<u8>(address)) | (1 << (point & 7)));
    }
  }

  private hasInRanges(point: i32): bool {
    let range = afterFields(this) + SET_BITMAP_SIZE;
    for (let left = this.rangeCount; left > 0; left--, range += 8) {
      if (point >= load<i32>(range) && point <= load<i32>(range, 4)) return true;
    }
    return false;
  }

  private hasInClasses(point: i32): bool {
    if (this.classes == 0) return false;
    const own = namedClassesOf(point, this.flags);
    const others = own ^ (NamedClass.Digit | NamedClass.Space | NamedClass.Word);
    return (this.classes & (own | (others << 1))) != 0;
  }
}

export function namedClassesOf(point: i32, flags: i32): i32 {
  const knowsUnicode = (flags & PatternFlag.Unicode) != 0;
  if (point < 0x80) {
    if (isDecimalByte(point)) return NamedClass.Digit | NamedClass.Word;
    if (asciiTraits(point) & Trait.StartsName) return NamedClass.Word;
    return isAsciiSpace(point) || (knowsUnicode && point >= 0x1c && point < 0x20) ? NamedClass.Space : 0;
  }
  const traits = knowsUnicode ? unicodeTraits(point) : 0;
  if (traits & Trait.Decimal) return NamedClass.Digit | NamedClass.Word;
  if (traits & (Trait.Letter | Trait.Numeric)) return NamedClass.Word;
  return traits & Trait.Space ? NamedClass.Space : 0;
}

/** A character whose other case takes several characters stays as it is. */
function inSimpleCase(point: i32, letterCase: LetterCase, flags: i32): i32 {
  if (point < 0x80) {
    if (!(asciiTraits(point) & Trait.Letter)) return point;
    return letterCase == LetterCase.Lower ? point | ASCII_CASE_BIT : point & ~ASCII_CASE_BIT;
  }
  const mapped = memory.data(3 * 4, 4);
  return (flags & PatternFlag.Unicode) != 0 && unicodeCase(point, letterCase, mapped) == 1 ? load<i32>(mapped) : point;
}

/** The same for all characters that the flags make equal. Going through upper case unites `σ` and `ς`. */
export function foldForPattern(point: i32, flags: i32): i32 {
  if (!(flags & PatternFlag.IgnoreCase)) return point;
  return inSimpleCase(inSimpleCase(point, LetterCase.Upper, flags), LetterCase.Lower, flags);
}
