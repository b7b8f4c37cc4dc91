// A plain static server on the loopback interface, for the browser tests and benchmarks.

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

/** @type {Record<string, string>} */
const CONTENT_TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".wasm": "application/wasm",
};

/**
 * @typedef {object} Site
 * @property {string} origin
 * @property {string[]} requests The path of each request so far.
 * @property {() => void} close
 */

/**
 * Serves a folder on a free port, with no headers but the content type.
 * @param {string} folder
 * @param {Record<string, string>} [contentTypes] By extension, in place of the usual ones.
 * @returns {Promise<Site>}
 */
export async function serve(folder, contentTypes = {}) {
  const types = { ...CONTENT_TYPES, ...contentTypes };
  /** @type {string[]} */
  const requests = [];
  const server = createServer(async (request, response) => {
    try {
      // Parsing resolves any "..", so the path stays inside the folder.
      const { pathname } = new URL(request.url ?? "/", "http://127.0.0.1");
      requests.push(pathname);
      const file = join(folder, pathname.replace(/\/$/, "/index.html"));
      const contents = await readFile(file);
      response.writeHead(200, { "Content-Type": types[extname(file)] ?? "application/octet-stream" }).end(contents);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { origin: `http://127.0.0.1:${port}`, requests, close: () => server.close().closeAllConnections() };
}
