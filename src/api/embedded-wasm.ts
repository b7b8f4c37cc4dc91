// The core as part of the JavaScript, for bundlers, since not all of them copy a file that a module refers to.

/** micropython.wasm, gzipped and in Base64. Base64 alone would make the download a third larger. */
declare const EMBEDDED_WASM: string;

export async function defaultWasm(): Promise<ArrayBuffer> {
  const text = atob(EMBEDDED_WASM);
  const gzipped = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) gzipped[index] = text.charCodeAt(index);
  return new Response(new Response(gzipped).body?.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}
