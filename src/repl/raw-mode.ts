// The prompt for programs such as mpremote. Nothing is echoed.
//
//   raw:        code ^D            ->  "OK"                     output ^D traceback ^D ">"
//   raw-paste:  ^E "A" ^A          ->  "R" 1, the window, ^A
//               code ^D            ->  ^A for each window, ^D   output ^D traceback ^D ">"

import { Control } from "./keys.ts";
import type { Mode, Request } from "./mode.ts";
import type { Screen } from "./screen.ts";

/** How many bytes each ^A allows the sender in raw-paste mode. */
const WINDOW_SIZE = 128;

export class RawMode implements Mode {
  private bytes: number[] = [];
  private isPasting = false;

  constructor(private readonly screen: Screen) {}

  begin(): void {
    this.screen.write("raw REPL; CTRL-B to exit\n");
    this.prompt();
  }

  prompt(): void {
    this.bytes = [];
    this.isPasting = false;
    this.screen.show(">");
  }

  receive(byte: number): Request | undefined {
    if (this.isPasting) return this.receivePasted(byte);
    if (byte === Control.B) {
      this.screen.write("\n");
      return { action: "enter", mode: "friendly", withBanner: true };
    }
    if (byte === Control.D) {
      this.screen.show(this.bytes.length > 0 ? "OK" : "OK\n");
      return this.bytes.length > 0 ? this.run() : { action: "reset" };
    }
    if (byte === Control.C) this.bytes = [];
    else if (byte !== Control.A) this.bytes.push(byte);
    else if (this.bytes.length === 2 && this.bytes[0] === Control.E) this.obey(String.fromCharCode(this.bytes[1]));
    else this.begin();
    return undefined;
  }

  private obey(command: string): void {
    if (command !== "A") {
      this.screen.write("R\0");
      this.prompt();
      return;
    }
    this.bytes = [];
    this.isPasting = true;
    this.screen.write("R\x01");
    this.screen.writeBytes(Uint8Array.of(WINDOW_SIZE & 0xff, WINDOW_SIZE >> 8));
    this.screen.show("\x01");
  }

  private receivePasted(byte: number): Request | undefined {
    if (byte === Control.D) {
      this.screen.show("\x04");
      return this.run();
    }
    if (byte === Control.C) {
      // The reception ends, and what follows is the answer for a program that was interrupted before it began.
      this.screen.write("\x04\x04KeyboardInterrupt: \n\x04");
      this.prompt();
    } else if (this.bytes.push(byte) % WINDOW_SIZE === 0) {
      this.screen.show("\x01");
    }
    return undefined;
  }

  private run(): Request {
    return { action: "run", source: new TextDecoder().decode(Uint8Array.from(this.bytes)) };
  }
}
