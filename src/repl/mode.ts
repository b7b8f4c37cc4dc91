// The REPL is in one mode at a time. A mode reads bytes until it has something for the REPL to do.

export type ModeName = "friendly" | "paste" | "raw";

export type Request =
  | { action: "run"; source: string }
  | { action: "enter"; mode: ModeName; withBanner?: boolean }
  /** Ctrl-D, with nothing typed. */
  | { action: "reset" };

export interface Mode {
  /** Forgets what was typed, and asks for more. */
  begin(): void;
  receive(byte: number): Request | undefined;
  /** What was typed and has not been run. */
  unfinished?(): string;
}
