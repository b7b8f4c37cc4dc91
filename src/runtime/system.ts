// What an interpreter sees of the world.

import type { FileSystem } from "../fs/file-system.ts";
import type { Clock } from "./clock.ts";

export interface Input {
  /** Waits for at least one byte, and returns up to `size` of them; none at the end. */
  read(size: number): Uint8Array;
}

export interface Output {
  /** The bytes are a view of the core's memory, good only until the core is next called. */
  write(bytes: Uint8Array): void;
  /** Sends on everything, even an unfinished line. */
  flush(): void;
  /** Sends on what is held back only for speed. */
  drain?(): void;
}

/** The streams and the file system may throw; Python then gets an `OSError`. */
export interface System {
  stdin: Input;
  stdout: Output;
  stderr: Output;
  files: FileSystem;
  clock: Clock;
  environment: Record<string, string | undefined>;
  argv: string[];
  /** The first value of `sys.path`. */
  searchPath: string[];
  fillRandom(bytes: Uint8Array): void;
  /** Called when a run ends. */
  flush(): void;
}

/** The most that `getRandomValues` gives at a time. */
const RANDOM_QUOTA = 65536;

export function fillSecurely(bytes: Uint8Array): void {
  for (let start = 0; start < bytes.length; start += RANDOM_QUOTA) {
    crypto.getRandomValues(bytes.subarray(start, start + RANDOM_QUOTA));
  }
}
