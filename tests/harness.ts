// Runs Python for tests, on the built product.

import { spawnSync } from "node:child_process";
import { fileURLToPath, pathToFileURL } from "node:url";

export const PRODUCT = fileURLToPath(new URL("../build/micropython.mjs", import.meta.url));

/** What a program prints, on a fresh interpreter. An uncaught exception is thrown as a `PythonError`. */
export async function run(source: string): Promise<string> {
  const { loadMicroPython } = await import(/* @vite-ignore */ pathToFileURL(PRODUCT).href);
  let printed = "";
  const mp = await loadMicroPython({ stdout: (line: string) => (printed += `${line}\n`) });
  mp.runPython(source);
  return printed;
}

export function runCommand(args: string[], options: { cwd?: string; input?: string | Uint8Array } = {}) {
  return spawnSync(process.execPath, [PRODUCT, ...args], { encoding: "utf8", timeout: 60_000, ...options });
}
