// Finds and compiles micropython.wasm.

import { isNode, nodeModule } from "../runtime/node.ts";

async function compileAt(location: string | URL): Promise<WebAssembly.Module> {
  if (isNode && !/^(https?|data|blob):/.test(String(location))) {
    const fs = await nodeModule("fs");
    return new WebAssembly.Module(fs.readFileSync(/^file:/.test(String(location)) ? new URL(location) : location));
  }
  const response = await fetch(location);
  if (!response.ok) throw new Error(`HTTP status ${response.status}`);
  // Streaming is refused unless the server names the type.
  if (response.headers.get("Content-Type") === "application/wasm") return WebAssembly.compileStreaming(response);
  return WebAssembly.compile(await response.arrayBuffer());
}

/** `location` is a URL, or in Node also a path. By default the file is beside this module. */
export async function loadWasm(location?: string | URL): Promise<WebAssembly.Module> {
  location ??= new URL("micropython.wasm", import.meta.url);
  try {
    return await compileAt(location);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : cause;
    const advice = "keep micropython.wasm beside micropython.mjs, or give loadMicroPython the option url or wasm";
    throw new Error(`can't load ${location} (${reason}): ${advice}`, { cause });
  }
}
