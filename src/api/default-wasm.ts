// Where the core is when no option says. The build for bundlers has embedded-wasm.ts in place of this file.

export async function defaultWasm(): Promise<URL | ArrayBuffer> {
  return new URL("micropython.wasm", import.meta.url);
}
