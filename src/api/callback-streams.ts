// Standard streams made of the embedder's callbacks.

import type { Input, Output } from "../runtime/system.ts";

/** A byte, some text or bytes, or nothing at the end. */
export type InputChunk = number | string | Uint8Array | null | undefined;

export class CallbackInput implements Input {
  private unread: Uint8Array = new Uint8Array(0);

  constructor(private readonly next: () => InputChunk) {}

  /** Asks at most once, since the callback may block. */
  read(size: number): Uint8Array {
    if (this.unread.length === 0) this.unread = toBytes(this.next());
    const bytes = this.unread.subarray(0, size);
    this.unread = this.unread.subarray(bytes.length);
    return bytes;
  }
}

function toBytes(chunk: InputChunk): Uint8Array {
  if (typeof chunk === "number") return Uint8Array.of(chunk);
  return typeof chunk === "string" ? new TextEncoder().encode(chunk) : (chunk ?? new Uint8Array(0));
}

/** Delivers one byte at a time, as MicroPython's own port does: callbacks may look only at the first. */
export class ByteOutput implements Output {
  constructor(private readonly deliver: (bytes: Uint8Array) => void) {}

  write(bytes: Uint8Array): void {
    for (const byte of bytes.slice()) this.deliver(Uint8Array.of(byte));
  }

  flush(): void {}
}

/** Delivers each line, without its newline. */
export class LineOutput implements Output {
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  private unfinished = "";
  /** The current line was delivered early as a line, so the newline that ends it adds nothing. */
  private wasDelivered = false;

  /** `continueLine` is for a destination that can show text without ending the line. */
  constructor(
    private readonly deliver: (line: string) => void,
    private readonly continueLine?: (text: string) => void,
  ) {}

  write(bytes: Uint8Array): void {
    const lines = this.decoder.decode(bytes, { stream: true }).split("\n");
    lines[0] = this.unfinished + lines[0];
    this.unfinished = lines.pop() ?? "";
    for (const line of lines) {
      const isRedundant = this.wasDelivered && line === "";
      this.wasDelivered = false;
      if (!isRedundant) this.deliver(line);
    }
  }

  flush(): void {
    const text = this.unfinished;
    if (text === "") return;
    this.unfinished = "";
    this.wasDelivered = !this.continueLine;
    (this.continueLine ?? this.deliver)(text);
  }
}
