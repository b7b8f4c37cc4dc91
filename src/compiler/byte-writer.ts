// A growing buffer, and the varints of the .mpy format: seven bits a byte, the highest first.

export class ByteWriter {
  length = 0;
  /** V8 allocates up to 64 bytes inside its own heap, which is far cheaper for tiny programs. */
  bytes = new Uint8Array(64);

  /** Makes room for `count` more bytes. */
  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const grown = new Uint8Array((this.length + count) * 4);
    grown.set(this.bytes);
    this.bytes = grown;
  }

  byte(value: number): void {
    if (this.length === this.bytes.length) this.reserve(1);
    this.bytes[this.length++] = value;
  }

  unsigned(value: number): void {
    if (value < 0x80) this.byte(value);
    else this.varint(value, unsignedSize(value));
  }

  /** Writes a varint of the given size, which may be larger than it needs. */
  varint(value: number, size: number): void {
    for (let shift = (size - 1) * 7; shift > 0; shift -= 7) this.byte(0x80 | (value >> shift));
    this.byte(value & 0x7f);
  }

  /** Writes a byte string. */
  text(text: string): void {
    this.reserve(text.length);
    const { bytes, length } = this;
    for (let index = 0; index < text.length; index++) bytes[length + index] = text.charCodeAt(index);
    this.length += text.length;
  }

  append(source: ByteWriter, start = 0, end = source.length): void {
    this.reserve(end - start);
    const { bytes, length } = this;
    if (end - start > 32) bytes.set(source.bytes.subarray(start, end), length);
    else for (let index = start; index < end; index++) bytes[length + index - start] = source.bytes[index];
    this.length += end - start;
  }
}

export function unsignedSize(value: number): number {
  return Math.ceil((32 - Math.clz32(value | 1)) / 7);
}

export function signedSize(value: number): number {
  return Math.ceil((33 - Math.clz32(value < 0 ? ~value : value)) / 7);
}
