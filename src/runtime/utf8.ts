// JavaScript strings to and from the core's UTF-8, in which a lone surrogate takes three bytes like its neighbours.
// The engine's codecs would replace those, and calling them costs more than converting a short string by hand.

const LONGEST_BY_HAND = 32;

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Returns the number of bytes written. */
export function encodeText(text: string, memory: Uint8Array, start: number): number {
  if (text.length > LONGEST_BY_HAND && !/\p{Surrogate}/u.test(text)) {
    return encoder.encodeInto(text, memory.subarray(start, start + 3 * text.length)).written;
  }
  let end = start;
  for (let index = 0; index < text.length; index++) {
    const point = text.codePointAt(index) as number;
    const trailing = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    memory[end++] = trailing === 0 ? point : (0xff80 >> trailing) | (point >> (6 * trailing));
    for (let shift = 6 * trailing - 6; shift >= 0; shift -= 6) memory[end++] = 0x80 | ((point >> shift) & 0x3f);
    if (trailing === 3) index++;
  }
  return end - start;
}

export function decodeText(memory: Uint8Array, start: number, size: number): string {
  const end = start + size;
  if (size > LONGEST_BY_HAND) {
    const text = decoder.decode(memory.subarray(start, end));
    if (!text.includes("\ufffd")) return text;
  }
  let text = "";
  for (let index = start; index < end; ) {
    const lead = memory[index++];
    const trailing = lead < 0xc0 ? 0 : lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    let point = trailing === 0 ? lead : lead & (0x3f >> trailing);
    for (let left = trailing; left > 0; left--) point = (point << 6) | (memory[index++] & 0x3f);
    text += String.fromCodePoint(Math.min(point, 0x10ffff));
  }
  return text;
}
