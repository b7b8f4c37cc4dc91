// The REPL's questions to the interpreter, which assembly/modules/repl.ts answers.

import { FileKind } from "../../assembly/shared/files.ts";
import type { FileSystem } from "../fs/file-system.ts";
import type { Interpreter } from "../runtime/interpreter.ts";
import { PythonError } from "../runtime/python-error.ts";
import type { Names } from "./completion.ts";

/** A list comes as one string, with a zero after each item. */
interface ReplModule {
  prompt(isContinuation: boolean): string;
  traceback(error: unknown): string;
  names(module: string, path: string): string;
  built_in_modules(): string;
  search_path(): string;
}

/** Answering may run the user's code, in a property or in `__dir__`, and that must not stop the typing. */
function listFrom(ask: () => string): string[] {
  try {
    return ask().split("\0").slice(0, -1);
  } catch {
    return [];
  }
}

function replModule(interpreter: Interpreter): ReplModule {
  return interpreter.importModule("_repl") as unknown as ReplModule;
}

/** Of an error that has just come out of Python, even one that JavaScript threw. Empty if there is none. */
export function tracebackOf(interpreter: Interpreter, error: unknown): string {
  if (error instanceof PythonError) return error.message;
  try {
    return replModule(interpreter).traceback(error);
  } catch {
    return "";
  }
}

export class Inspector implements Names {
  constructor(
    private readonly interpreter: Interpreter,
    private readonly files: FileSystem,
  ) {}

  private get module(): ReplModule {
    return replModule(this.interpreter);
  }

  prompt(isContinuation: boolean): string {
    try {
      return this.module.prompt(isContinuation);
    } catch {
      return isContinuation ? "... " : ">>> ";
    }
  }

  globals(): string[] {
    return this.members("__main__");
  }

  builtins(): string[] {
    return this.members("builtins");
  }

  members(module: string): string[] {
    return listFrom(() => this.module.names(module, ""));
  }

  attributes(path: string): string[] {
    const scope = this.globals().includes(path.split(".")[0]) ? "__main__" : "builtins";
    return listFrom(() => this.module.names(scope, `${path.replaceAll(".", "\0")}\0`));
  }

  modules(parent: string): string[] {
    const folder = parent === "" ? "" : `${parent.replaceAll(".", "/")}/`;
    const builtIn = listFrom(() => this.module.built_in_modules())
      .map((name) => name.replaceAll(".", "/"))
      .filter((path) => path.startsWith(folder))
      .map((path) => path.slice(folder.length).split("/")[0]);
    const stored = listFrom(() => this.module.search_path()).flatMap((root) =>
      this.modulesIn(`${root || "."}/${folder}`),
    );
    return [...builtIn, ...stored].filter((name) => /^(?!__init__$|\d)[\w\x80-\uffff]+$/.test(name));
  }

  private modulesIn(folder: string): string[] {
    try {
      const entries = this.files.list(folder);
      return entries.map(({ name, kind }) => (kind === FileKind.Folder ? name : (/(.*)\.m?py$/.exec(name)?.[1] ?? "")));
    } catch {
      return [];
    }
  }
}
