// Turns the bytes from a terminal into keys.

export enum Control {
  A = 1,
  B,
  C,
  D,
  E,
  Newline = 10,
  Return = 13,
}

/** A key that is not text. Control keys that also mean something to the prompt keep their own names. */
export type Command =
  | `Ctrl-${"A" | "B" | "C" | "D" | "E"}`
  | "Enter"
  | "Tab"
  | "Up"
  | "Down"
  | "Left"
  | "Right"
  | "Home"
  | "End"
  | "WordLeft"
  | "WordRight"
  | "Backspace"
  | "Delete"
  | "DeleteWordLeft"
  | "DeleteWordRight"
  | "DeleteToHome"
  | "DeleteToEnd";

export type Key = Command | { text: string };

const ESCAPE = "\x1b";

// biome-ignore format: a table
const CONTROL_KEYS: Record<string, Command | undefined> = {
  "\x01": "Ctrl-A", "\x02": "Ctrl-B", "\x03": "Ctrl-C", "\x04": "Ctrl-D", "\x05": "Ctrl-E",
  "\r": "Enter", "\n": "Enter", "\t": "Tab", "\b": "Backspace", "\x7f": "Backspace",
  "\x06": "Right", "\x0e": "Down", "\x10": "Up",
  "\x0b": "DeleteToEnd", "\x15": "DeleteToHome", "\x17": "DeleteWordLeft",
};

/** By what follows the escape. A cursor key may begin with "O" in place of "[". */
// biome-ignore format: a table
const ESCAPED_KEYS: Record<string, Command | undefined> = {
  "[A": "Up", "[B": "Down", "[C": "Right", "[D": "Left",
  "[H": "Home", "[1~": "Home", "[7~": "Home", "[F": "End", "[4~": "End", "[8~": "End", "[3~": "Delete",
  b: "WordLeft", "[1;5D": "WordLeft", "[1;3D": "WordLeft",
  f: "WordRight", "[1;5C": "WordRight", "[1;3C": "WordRight",
  "\x7f": "DeleteWordLeft", d: "DeleteWordRight", "[3;5~": "DeleteWordRight",
};

export class KeyDecoder {
  private readonly decoder = new TextDecoder();
  /** What has followed an escape so far. */
  private sequence?: string;

  /** The key that this byte completes, if any. */
  decode(byte: number): Key | undefined {
    const text = this.decoder.decode(Uint8Array.of(byte), { stream: true });
    if (text === "") return undefined;
    const last = String.fromCharCode(byte);
    if (last < " ") {
      this.sequence = last === ESCAPE ? "" : undefined;
      return CONTROL_KEYS[last];
    }
    if (this.sequence === undefined) return CONTROL_KEYS[last] ?? { text };
    const sequence = (this.sequence + text).replace(/^O/, "[");
    this.sequence = /^\[[ -?]*$/.test(sequence) ? sequence : undefined;
    return ESCAPED_KEYS[sequence];
  }
}

/** Spots the second half of CR LF, which is one press of Enter. */
export class LineEnds {
  private followsReturn = false;

  isRedundant(byte: number): boolean {
    const isRedundant = this.followsReturn && byte === Control.Newline;
    this.followsReturn = byte === Control.Return;
    return isRedundant;
  }
}
