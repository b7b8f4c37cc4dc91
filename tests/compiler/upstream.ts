// Runs programs on MicroPython's own WebAssembly port, which is the judge of our .mpy files.

import { loadMicroPython } from "@micropython/micropython-webassembly-pyscript/micropython.mjs";
import { CompileError, type CompileOptions, compile } from "../../src/compiler/index.ts";

let output: string[] = [];
let moduleCount = 0;
const upstream = await loadMicroPython({ stdout: (line: string) => output.push(line), heapsize: 16 << 20 });

upstream.runPython(`
import sys
sys.path.insert(0, "")
def run(name):
    try:
        __import__(name)
    except BaseException as error:
        sys.print_exception(error)
`);

/** What importing a file prints. A traceback is cut down to its lines, its blocks and its message. */
function importFile(extension: string, content: string | Uint8Array): string[] {
  const name = `program${moduleCount++}`;
  output = [];
  upstream.FS.writeFile(`/${name}${extension}`, content);
  upstream.runPython(`run("${name}")`);
  return output
    .filter((line) => !/^Traceback|"<stdin>"/.test(line))
    .map((line) => line.replace(/^ {2}File ".*", /, ""));
}

/** What a program prints when upstream compiles it. */
export function runSource(source: string): string[] {
  return importFile(".py", source);
}

/** What a program prints when we compile it. */
export function runCompiled(source: string, options: Partial<CompileOptions> = {}): string[] {
  try {
    return importFile(".mpy", compile(source, { filename: "program.py", ...options }));
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return [`line ${error.line}${error.block ? `, in ${error.block}` : ""}`, `${error.type}: ${error.message}`];
  }
}
