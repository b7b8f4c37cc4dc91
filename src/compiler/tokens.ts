// A keyword or an operator is its own spelling as a token. The other tokens have capitalised names.

// biome-ignore format: a table
const KEYWORDS = [
  "False", "None", "True", "__debug__", "and", "as", "assert", "async", "await", "break", "class", "continue", "def",
  "del", "elif", "else", "except", "finally", "for", "from", "global", "if", "import", "in", "is", "lambda",
  "nonlocal", "not", "or", "pass", "raise", "return", "try", "while", "with", "yield",
] as const;

// biome-ignore format: a table
const OPERATORS = [
  "(", ")", "[", "]", "{", "}", ",", ";", "~", ".", "...", ":", ":=", "=", "->", "!",
  "<", ">", "==", "<=", ">=", "!=",
  "|", "^", "&", "<<", ">>", "+", "-", "*", "@", "//", "/", "%", "**",
  "|=", "^=", "&=", "<<=", ">>=", "+=", "-=", "*=", "@=", "//=", "/=", "%=", "**=",
] as const;

export type Token =
  | (typeof KEYWORDS)[number]
  | (typeof OPERATORS)[number]
  | "Name"
  | "Number"
  /** The prefix and opening quote of a string. The parser reads the rest, since it may hold expressions. */
  | "Quote"
  | "Newline"
  | "Indent"
  | "Dedent"
  | "End";

export const TOKEN_BY_SPELLING: ReadonlyMap<string, Token> = new Map(
  [...KEYWORDS, ...OPERATORS].map((token) => [token, token]),
);
