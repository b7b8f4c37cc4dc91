// Takes any number of statements as they come, with no editing or indentation.

import { Control } from "./keys.ts";
import type { Mode, Request } from "./mode.ts";
import type { Screen } from "./screen.ts";

const PROMPT = "=== ";

export class PasteMode implements Mode {
  private readonly decoder = new TextDecoder();
  private source = "";

  constructor(private readonly screen: Screen) {}

  begin(): void {
    this.source = "";
    this.screen.show(`paste mode; Ctrl-C to cancel, Ctrl-D to finish\n${PROMPT}`);
  }

  unfinished(): string {
    this.screen.write("\n");
    return this.source + this.decoder.decode();
  }

  receive(byte: number): Request | undefined {
    if (byte === Control.C || byte === Control.D) {
      const source = this.unfinished();
      return byte === Control.D ? { action: "run", source } : { action: "enter", mode: "friendly" };
    }
    const text = this.decoder.decode(Uint8Array.of(byte), { stream: true }).replace("\r", "\n");
    this.source += text;
    this.screen.write(text);
    if (text.endsWith("\n")) this.screen.show(PROMPT);
    else this.screen.echo("");
    return undefined;
  }
}
