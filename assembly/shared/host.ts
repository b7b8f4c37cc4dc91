// The numbers that the core and its host exchange.

export enum CompileMode {
  Exec = 0,
  Eval = 1,
  Single = 2,
  /** These two may be added to `Exec`. */
  TopLevelAwait = 4,
  ReturnLastExpression = 8,
}

export enum RunStatus {
  Done,
  Raised,
  OutOfFuel,
}

/** What the result of a run is, for the host to read it as. */
export enum ResultKind {
  Other,
  Bool,
  /** A small int or a float. */
  Number,
  /** Any other int, which the host reads as text. */
  BigInt,
  Str,
}
