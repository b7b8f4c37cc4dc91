// What the core asks the host about characters beyond ASCII.

export enum Trait {
  Letter = 1 << 0,
  Decimal = 1 << 1,
  Digit = 1 << 2,
  Numeric = 1 << 3,
  Lower = 1 << 4,
  Upper = 1 << 5,
  Title = 1 << 6,
  Space = 1 << 7,
  Printable = 1 << 8,
  CaseIgnorable = 1 << 9,
  StartsName = 1 << 10,
  ContinuesName = 1 << 11,
}

export enum LetterCase {
  Lower,
  Upper,
  Title,
  Folded,
}
