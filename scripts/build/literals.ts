// Turns the core's string literals into static, interned Python strings.
//
// - `"text"` becomes the address of a `Str` in the data segment.
// - A template becomes a call to `interpolate`.
// - `char("x")` becomes a number.

import {
  CallExpression,
  DecoratorNode,
  ExportStatement,
  ImportStatement,
  StringLiteralExpression,
  TemplateLiteralExpression,
} from "assemblyscript";
import { LITERALS_START, STR_HEADER_SIZE, TEMPLATE_HOLE } from "../../assembly/shared/statics.ts";
import { type SourceFile, walk } from "./source.ts";

const MOST_HOLES = 4;
/** These take a literal that is for the compiler itself. */
const COMPILE_TIME_CALLS = new Set(["offsetof", "ERROR"]);

export class LiteralPool {
  private readonly addresses = new Map<string, number>();
  private readonly records: Uint8Array[] = [];
  private next: number = LITERALS_START;

  /** An expression for the `Str` with this text. */
  expression(text: string): string {
    return `changetype<$.Str>(${this.addresses.get(text) ?? this.add(text)})`;
  }

  /** Only the size and the bytes are stored; the core fills in the rest as it interns each string. */
  private add(text: string): number {
    const address = this.next;
    const bytes = new TextEncoder().encode(text);
    const record = new Uint8Array((STR_HEADER_SIZE + bytes.length + 3) & ~3);
    new DataView(record.buffer).setUint32(0, record.length, true);
    new DataView(record.buffer).setUint32(4, bytes.length, true);
    record.set(bytes, STR_HEADER_SIZE);
    this.records.push(record);
    this.addresses.set(text, address);
    this.next += record.length;
    return address;
  }

  /** The records, and a zero word that ends them. */
  bytes(): Uint8Array {
    return Buffer.concat([...this.records, new Uint8Array(4)]);
  }
}

export function rewriteLiterals(file: SourceFile, pool: LiteralPool, root: unknown = file.statements): void {
  walk(root, (node) => {
    if (node instanceof ImportStatement || node instanceof ExportStatement || node instanceof DecoratorNode) {
      return false;
    }
    if (node instanceof CallExpression && COMPILE_TIME_CALLS.has(file.textOf(node.expression))) return false;
    if (node instanceof CallExpression && file.textOf(node.expression) === "char") {
      const [letter] = node.args;
      if (!(letter instanceof StringLiteralExpression) || [...letter.value].length !== 1) {
        throw file.errorAt(node.range.start, "char() takes a literal of one character");
      }
      file.replaceNode(node, String(letter.value.codePointAt(0)));
      return false;
    }
    if (node instanceof StringLiteralExpression) file.replaceNode(node, pool.expression(node.value));
    if (node instanceof TemplateLiteralExpression) {
      if (node.expressions.length > MOST_HOLES) {
        throw file.errorAt(node.range.start, `a template takes at most ${MOST_HOLES} values`);
      }
      rewriteLiterals(file, pool, node.expressions);
      const pattern = pool.expression(node.parts.join(String.fromCharCode(TEMPLATE_HOLE)));
      const values = node.expressions.map((value) => `$.toValue(${file.editedNode(value).replaceAll("\n", " ")})`);
      file.replaceNode(node, `$.interpolate(${[pattern, ...values].join(", ")})`);
      return false;
    }
    return true;
  });
}
