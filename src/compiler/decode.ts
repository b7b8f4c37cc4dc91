// Turns the bytes of a source file into text.

import { CompileError } from "./error.ts";

const CODING_LINE = /^(?:[ \t\f]*(?:#.*)?(?:\r\n?|\n))??[ \t\f]*#.*?coding[:=][ \t]*([-\w.]+)/;

/** Python's names for encodings that the host knows by another. */
const ALIASES = new Map([
  ["mac-roman", "macintosh"],
  ["cp932", "shift-jis"],
  ["cp936", "gbk"],
  ["cp949", "euc-kr"],
  ["cp950", "big5"],
]);

/** Reads UTF-8, UTF-16 with a byte order mark, or the encoding that a `coding:` comment names. */
export function decodeSource(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return decode(bytes, "utf-16le");
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return decode(bytes, "utf-16be");
  if (bytes[0] === 0 || bytes[1] === 0) {
    throw new CompileError("the file is binary, or UTF-16 without a byte order mark: save it as UTF-8", 1);
  }
  const declaration = CODING_LINE.exec(latin1(bytes.subarray(0, 1024)));
  if (declaration === null) return decode(bytes, "utf-8");

  const name = declaration[1].toLowerCase().replaceAll("_", "-");
  // The host would read Latin-1 as Windows-1252.
  if (/^(latin-?1|iso-?8859-1)$/.test(name)) return latin1(bytes);
  // MicroPython ignores the comment, so a file that claims ASCII may well hold UTF-8.
  const encoding = /^(utf-?8|(us-)?ascii$)/.test(name) ? "utf-8" : (ALIASES.get(name) ?? name);
  try {
    new TextDecoder(encoding);
  } catch {
    throw new CompileError(`unknown encoding: ${declaration[1]}`, lastLine(declaration[0]));
  }
  return decode(bytes, encoding);
}

function latin1(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}

function lastLine(text: string): number {
  return text.split(/\r\n?|\n/).length;
}

function decode(bytes: Uint8Array, encoding: string): string {
  const decoder = (): TextDecoder => new TextDecoder(encoding, { fatal: true });
  try {
    // Streaming keeps Node off a shortcut that reads Windows-1252 as Latin-1.
    const whole = decoder();
    return encoding === "utf-8" ? whole.decode(bytes) : whole.decode(bytes, { stream: true }) + whole.decode();
  } catch {
    const careful = decoder();
    let text = "";
    try {
      for (let index = 0; index < bytes.length; index++) {
        text += careful.decode(bytes.subarray(index, index + 1), { stream: true });
      }
    } catch {
      // The text now ends where the fault is.
    }
    throw new CompileError(`the file is not valid ${encoding.toUpperCase()}: save it as UTF-8`, lastLine(text));
  }
}
