// The prompt for people: one statement at a time, with editing, completion and indentation.

import { complete, type Names, tabulate } from "./completion.ts";
import { INDENT, needsMoreLines, nextIndentation } from "./continuation.ts";
import { type Key, KeyDecoder } from "./keys.ts";
import { LineEditor } from "./line-editor.ts";
import type { Mode, Request } from "./mode.ts";
import type { Screen } from "./screen.ts";

/** What some keys mean when nothing has been typed. */
const REQUESTS: Record<string, Request | undefined> = {
  "Ctrl-A": { action: "enter", mode: "raw" },
  "Ctrl-B": { action: "enter", mode: "friendly", withBanner: true },
  "Ctrl-D": { action: "reset" },
  "Ctrl-E": { action: "enter", mode: "paste" },
};

export class FriendlyMode implements Mode {
  private readonly keys = new KeyDecoder();
  private readonly editor: LineEditor;
  private lines: string[] = [];
  private prompt = "";
  /** Off for the rest of a statement that brings its own indentation, as pasted code does. */
  private indents = true;
  /** The line holds only the indentation that was put there for the user. */
  private isJustIndented = false;

  constructor(
    private readonly screen: Screen,
    private readonly names: Names,
    private readonly promptFor: (isContinuation: boolean) => string,
  ) {
    this.editor = new LineEditor(screen);
  }

  begin(): void {
    this.lines = [];
    this.indents = true;
    this.beginLine();
  }

  unfinished(): string {
    return [...this.lines, this.editor.leave()].join("\n");
  }

  receive(byte: number): Request | undefined {
    const key = this.keys.decode(byte);
    if (key === undefined || this.takesOverIndentation(key)) return undefined;
    const { editor, lines } = this;
    const request = typeof key === "string" && lines.length === 0 && editor.text === "" && REQUESTS[key];
    if (request) {
      editor.leave();
      return request;
    }
    if (key === "Enter") return this.endLine();
    if (key === "Ctrl-D" && editor.text === "") return { action: "run", source: this.unfinished() };
    if (key === "Ctrl-C") {
      editor.leave();
      this.begin();
    } else if (key === "Tab") {
      this.completeOrIndent();
    } else if (key === "Backspace" && lines.length > 0 && /^ +$/.test(editor.before)) {
      editor.deleteLeft(editor.before.length % INDENT.length || INDENT.length);
    } else {
      editor.press(key);
    }
    return undefined;
  }

  private beginLine(): void {
    const { editor, lines } = this;
    editor.clear();
    this.prompt = this.promptFor(lines.length > 0);
    this.screen.show(this.prompt);
    if (this.indents) editor.insert(nextIndentation(lines));
    this.isJustIndented = editor.text !== "";
  }

  private endLine(): Request | undefined {
    this.lines.push(this.editor.accept());
    const source = this.lines.join("\n");
    if (needsMoreLines(this.lines)) this.beginLine();
    else if (source.trim() === "") this.begin();
    else return { action: "run", source };
    return undefined;
  }

  /** A space or a tab, as the first key on an indented line, stands in place of that indentation. */
  private takesOverIndentation(key: Key): boolean {
    const { isJustIndented, editor } = this;
    this.isJustIndented = false;
    const typed = key === "Tab" ? INDENT : typeof key === "object" && key.text === " " ? " " : "";
    if (!isJustIndented || typed === "") return false;
    this.indents = false;
    editor.dropBlanks(editor.text.length - typed.length);
    return true;
  }

  private completeOrIndent(): void {
    const { editor, screen } = this;
    if (editor.before.trim() === "" && (this.lines.length > 0 || editor.before !== "")) {
      editor.insert(INDENT);
      return;
    }
    const { addition, candidates } = complete(editor.before, this.names);
    if (addition !== "") {
      editor.insert(addition);
    } else if (candidates.length > 1) {
      screen.show(`\n${tabulate(candidates)}${this.prompt}`);
      editor.redraw();
    }
  }
}
