// Standard streams made of the embedder's callbacks.

import { SystemError } from "../fs/file-system.ts";
import type { Input, Output } from "../runtime/system.ts";

/** A byte, some text or bytes, or nothing at the end. */
export type InputChunk = number | string | Uint8Array | null | undefined;

export class CallbackInput implements Input {
  /** What the callback last gave, or threw, until it has been read. No bytes stand for the end. */
  private answer?: Uint8Array | { error: unknown };
  /** It outlasts a wait that is interrupted, so that the next read gets what it brings. */
  private promised?: Promise<void>;

  constructor(
    private readonly next: () => InputChunk | PromiseLike<InputChunk>,
    readonly isFallback = false,
  ) {}

  /** Asks at most once, since the callback may block. */
  ready(): Promise<void> | undefined {
    if (this.answer || this.promised) return this.promised;
    try {
      const chunk = this.next();
      if (isPromise(chunk)) this.promised = this.receive(chunk);
      else this.answer = toBytes(chunk);
    } catch (error) {
      this.answer = { error };
    }
    return this.promised;
  }

  read(size: number): Uint8Array {
    this.ready();
    const { answer } = this;
    this.answer = undefined;
    if (!answer) throw new SystemError("EAGAIN");
    if ("error" in answer) throw answer.error;
    if (answer.length > size) this.answer = answer.subarray(size);
    return answer.subarray(0, size);
  }

  private async receive(promise: PromiseLike<InputChunk>): Promise<void> {
    try {
      this.answer = toBytes(await promise);
    } catch (error) {
      this.answer = { error };
    }
    this.promised = undefined;
  }
}

function isPromise(chunk: InputChunk | PromiseLike<InputChunk>): chunk is PromiseLike<InputChunk> {
  return typeof (chunk as PromiseLike<InputChunk> | null)?.then === "function";
}

const encoder = new TextEncoder();

function toBytes(chunk: InputChunk): Uint8Array {
  if (chunk === null || chunk === undefined) return new Uint8Array(0);
  if (typeof chunk === "number") return Uint8Array.of(chunk);
  if (typeof chunk === "string") return encoder.encode(chunk);
  // A copy, since the embedder may fill the same array again.
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk);
  throw new TypeError("the option stdin must return a byte, a string, a Uint8Array, null or a promise of one");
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
  readonly takesWholeLines: boolean;

  /** `continueLine` is for a destination that can show text without ending the line. */
  constructor(
    private readonly deliver: (line: string) => void,
    private readonly continueLine?: (text: string) => void,
  ) {
    this.takesWholeLines = !continueLine;
  }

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
