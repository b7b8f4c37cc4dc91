// The bytes that were typed and not yet used, which a running statement may read as its standard input.

import { InputNeed } from "../../assembly/shared/input.ts";
import { SystemError } from "../fs/file-system.ts";
import type { Input } from "../runtime/system.ts";
import { Control, KeyDecoder, LineEnds } from "./keys.ts";
import { LineEditor } from "./line-editor.ts";
import type { Screen } from "./screen.ts";

export class Keyboard implements Input {
  private typed: number[] = [];
  private position = 0;
  private readonly lineEnds = new LineEnds();
  private readonly keys = new KeyDecoder();
  private readonly editor: LineEditor;
  /** What the next read gives. Empty for the end of the input. */
  private prepared?: Uint8Array;
  private need = InputNeed.Text;
  private arrival?: Promise<void>;
  private announce?: () => void;

  constructor(screen: Screen) {
    this.editor = new LineEditor(screen);
  }

  push(byte: number): void {
    this.typed.push(byte);
    this.announce?.();
    this.arrival = this.announce = undefined;
  }

  /** The next byte. Unless it must be exact, the LF of CR LF is passed over. */
  take(isExact: boolean): number | undefined {
    while (this.position < this.typed.length) {
      const byte = this.typed[this.position++];
      if (!this.lineEnds.isRedundant(byte) || isExact) return byte;
    }
    this.typed = [];
    this.position = 0;
    return undefined;
  }

  /** For the end of a statement. Drops the line that an interrupted `input()` was reading. */
  release(): void {
    this.putBack();
    if (this.editor.text !== "") this.editor.leave();
  }

  ready(need: InputNeed): Promise<void> | undefined {
    if (need !== this.need) this.putBack();
    this.need = need;
    if (this.prepare()) return undefined;
    this.arrival ??= new Promise((resolve) => {
      this.announce = resolve;
    });
    return this.arrival;
  }

  /** Never gives more than the reader is sure to use, since the rest belongs to the next prompt. */
  read(size: number): Uint8Array {
    const bytes = this.prepare();
    if (!bytes) throw new SystemError("EAGAIN");
    this.prepared = bytes.length > size ? bytes.subarray(size) : undefined;
    return bytes.subarray(0, size);
  }

  /** A byte that was only polled for must not be lost to the next kind of reader. */
  private putBack(): void {
    if (!this.prepared || this.need === InputNeed.EditedLine) return;
    this.prepared = undefined;
    this.position--;
  }

  private prepare(): Uint8Array | undefined {
    while (!this.prepared) {
      const byte = this.take(this.need === InputNeed.Bytes);
      if (byte === undefined) break;
      if (this.need === InputNeed.EditedLine) this.edit(byte);
      else
        this.prepared = Uint8Array.of(this.need === InputNeed.Text && byte === Control.Return ? Control.Newline : byte);
    }
    return this.prepared;
  }

  private edit(byte: number): void {
    const key = this.keys.decode(byte);
    if (key === "Enter") this.prepared = new TextEncoder().encode(`${this.editor.accept()}\n`);
    else if (key === "Ctrl-D" && this.editor.text === "") this.prepared = new Uint8Array(0);
    else if (key) this.editor.press(key === "Tab" ? { text: " " } : key);
  }
}
