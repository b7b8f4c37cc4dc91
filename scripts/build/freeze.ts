// Compiles the Python library under src/python into the module `frozen-library`.

import { readdirSync, readFileSync } from "node:fs";
import { compile } from "../../src/compiler/index.ts";

const LIBRARY = "src/python";

export function freezeLibrary(): string {
  const entries = readdirSync(LIBRARY, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".py"))
    .map((name) => name.replaceAll("\\", "/"))
    .sort()
    .map((filename) => {
      const mpy = compile(readFileSync(`${LIBRARY}/${filename}`, "utf8"), { filename, portable: true });
      // One character for each byte compresses far better than Base64.
      return [filename, Buffer.from(mpy).toString("latin1")];
    });
  return `export default new Map(${JSON.stringify(entries)});`;
}
