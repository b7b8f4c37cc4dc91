// The process's standard input. It is read directly, and through Node's stream only while a run is paused on it.

import type { ReadStream } from "node:tty";
import { Descriptor } from "../../assembly/shared/files.ts";
import { NodeFile, type NodeFs } from "../fs/node-file-system.ts";
import { Control } from "../repl/keys.ts";
import { nodeModule } from "../runtime/node.ts";
import type { Input } from "../runtime/system.ts";

export class ProcessInput implements Input {
  readonly isFallback = true;
  /** Called before a read that may hold the thread. */
  onBlock?: () => void;
  /** A REPL reads from it too, so no reader may take more than it needs. */
  isShared = false;

  private readonly file: NodeFile;
  private isFile?: boolean;
  private stream?: ReadStream;
  private isRaw = false;
  /** What a wait brought, until it has been read. No bytes stand for the end. */
  private arrived?: Uint8Array | Error;
  private arrival?: Promise<void>;

  constructor(private readonly fs: NodeFs) {
    this.file = new NodeFile(fs, Descriptor.Stdin);
  }

  read(wanted: number): Uint8Array {
    const size = this.isShared ? 1 : wanted;
    const { arrived } = this;
    this.arrived = undefined;
    if (arrived instanceof Error) throw arrived;
    if (arrived && arrived.length > size) this.arrived = arrived.subarray(size);
    if (arrived) return arrived.subarray(0, size);
    if (!this.isFile) this.onBlock?.();
    const bytes = new Uint8Array(size);
    return bytes.subarray(0, this.file.read(bytes));
  }

  ready(): Promise<void> | undefined {
    this.isFile ??= this.fs.fstatSync(Descriptor.Stdin).isFile();
    if (this.isFile || this.arrived) return undefined;
    this.arrival ??= this.awaitChunk();
    return this.arrival;
  }

  /** Does nothing unless the input is a terminal. Node itself restores the mode if the process ends or is killed. */
  async setRawMode(isRaw: boolean): Promise<void> {
    const stream = await this.openStream();
    if (!stream.isTTY) return;
    stream.setRawMode(isRaw);
    this.isRaw = isRaw;
    // What was typed ahead in raw mode must look as if the terminal had handled it.
    if (!isRaw && this.arrived instanceof Uint8Array) {
      this.arrived = this.arrived.map((byte) => (byte === Control.Return ? Control.Newline : byte));
    }
  }

  suspendRawMode(isSuspended: boolean): void {
    if (this.isRaw) this.stream?.setRawMode(!isSuspended);
  }

  /** Lets the process end although a wait was left unanswered. */
  release(): void {
    this.stream?.pause();
  }

  private async openStream(): Promise<ReadStream> {
    this.stream ??= process.stdin as ReadStream;
    // Ctrl-D ends a stream for good, but not its terminal.
    if (this.stream.isTTY && this.stream.readableEnded) {
      this.stream = new (await nodeModule("tty")).ReadStream(Descriptor.Stdin);
    }
    return this.stream;
  }

  private async awaitChunk(): Promise<void> {
    const stream = await this.openStream();
    await new Promise<void>((resolve) => {
      const settle = (outcome: Uint8Array | string | Error = new Uint8Array(0)): void => {
        // Paused, the stream neither keeps the process alive nor takes bytes from a direct read.
        stream.off("data", settle).off("end", settle).off("error", settle).pause();
        this.arrived = typeof outcome === "string" ? Buffer.from(outcome) : outcome;
        resolve();
      };
      if (stream.readable) stream.on("data", settle).on("end", settle).on("error", settle).resume();
      else settle();
    });
    this.arrival = undefined;
  }
}
