// The process's output streams. They are written directly, because Node's would need the event loop.

import { Errno } from "../../assembly/shared/errno.ts";
import { Descriptor } from "../../assembly/shared/files.ts";
import { errnoOf } from "../fs/file-system.ts";
import { NodeFile, type NodeFs } from "../fs/node-file-system.ts";
import type { Output } from "../runtime/system.ts";

const BUFFER_SIZE = 65536;
const NEWLINE = 10;

export class ProcessOutput implements Output {
  /** Called when the reader of a pipe has gone. */
  onBrokenPipe?: () => void;
  /** The last error, kept because a write may fail when there is no Python code to tell. */
  failure?: unknown;
  /** Flushed before each write, which keeps the two in order where they lead to one place. */
  twin?: ProcessOutput;

  private readonly file: NodeFile;
  private readonly buffer = new Uint8Array(BUFFER_SIZE);
  private size = 0;
  private readonly isByLine: boolean;

  constructor(fs: NodeFs, descriptor: Descriptor) {
    this.file = new NodeFile(fs, descriptor);
    this.isByLine = descriptor === Descriptor.Stderr || fs.fstatSync(descriptor).isCharacterDevice();
  }

  write(bytes: Uint8Array): void {
    this.twin?.flush();
    if (bytes.length > BUFFER_SIZE - this.size) this.flush();
    if (bytes.length > BUFFER_SIZE) {
      this.send(bytes);
      return;
    }
    this.buffer.set(bytes, this.size);
    this.size += bytes.length;
    if (this.isByLine && bytes.includes(NEWLINE)) this.flush();
  }

  flush(): void {
    const { size } = this;
    this.size = 0;
    if (size > 0) this.send(this.buffer.subarray(0, size));
  }

  drain(): void {
    this.flush();
  }

  private send(bytes: Uint8Array): void {
    try {
      this.file.write(bytes);
    } catch (error) {
      if (errnoOf(error) === Errno.EPIPE) this.onBrokenPipe?.();
      this.failure = error;
      throw error;
    }
  }
}
