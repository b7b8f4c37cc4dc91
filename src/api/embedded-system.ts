// The world of an interpreter that is part of a page or an application.

import { processInput } from "../cli/standard-streams.ts";
import { MemoryFileSystem } from "../fs/memory-file-system.ts";
import { RealClock } from "../runtime/clock.ts";
import { isNode, nodeModule } from "../runtime/node.ts";
import { fillSecurely, type Input, type Output, type System } from "../runtime/system.ts";
import { ByteOutput, CallbackInput, LineOutput } from "./callback-streams.ts";
import type { Options } from "./options.ts";

/** Wraps one of the embedder's callbacks. */
export type Watcher = <Values extends unknown[], Result>(
  callback: (...values: Values) => Result,
) => (...values: Values) => Result;

async function inputFor({ stdin }: Options, watch: Watcher): Promise<Input> {
  if (stdin) return new CallbackInput(watch(stdin));
  if (isNode) return processInput(await nodeModule("fs"));
  return new CallbackInput(() => globalThis.prompt?.()?.concat("\n"));
}

function outputFor(options: Options, name: "stdout" | "stderr", watch: Watcher): Output {
  const callback = options[name] as ((output: string | Uint8Array) => void) | undefined;
  if (callback) return options.linebuffer === false ? new ByteOutput(watch(callback)) : new LineOutput(watch(callback));
  const log = (line: string): void => console[name === "stdout" ? "log" : "error"](line);
  return new LineOutput(log, isNode ? (text) => process[name].write(text) : undefined);
}

export async function embeddedSystem(options: Options, watch: Watcher): Promise<System> {
  const clock = new RealClock();
  const files = new MemoryFileSystem(() => clock.now());
  for (const folder of ["/tmp", "/home", "/home/web_user"]) files.makeFolder(folder);
  const stdout = outputFor(options, "stdout", watch);
  const stderr = outputFor(options, "stderr", watch);
  return {
    stdin: await inputFor(options, watch),
    stdout,
    stderr,
    files,
    clock,
    environment: Object.create(null),
    argv: [],
    searchPath: ["", ".frozen", "/lib"],
    fillRandom: fillSecurely,
    flush() {
      stdout.flush();
      stderr.flush();
    },
  };
}
