// Builds build/micropython.wasm and build/micropython.mjs.
//
//   --debug    unoptimised, with assertions and function names: quick to build
//   --profile  optimised, with function names
//   --js-only  leaves the core as it is

import { chmodSync, mkdirSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { build } from "esbuild";
import { freezeLibrary } from "./freeze.ts";
import { BuildError } from "./source.ts";

const FROZEN_LIBRARY = "./build/frozen-library.mjs";

const flag = { type: "boolean", default: false } as const;
const { values: options } = parseArgs({ options: { debug: flag, profile: flag, "js-only": flag } });

async function buildCore(): Promise<void> {
  const { compileCore } = await import("./compile-core.ts");
  const { linkCore } = await import("./link-core.ts");
  const core = await compileCore(options.debug);
  const binary = linkCore(core, { optimize: !options.debug, keepNames: options.debug || options.profile });
  writeFileSync("build/micropython.wasm", binary);
}

async function buildBundle(): Promise<void> {
  writeFileSync(FROZEN_LIBRARY, freezeLibrary());
  await build({
    entryPoints: ["src/index.ts"],
    outfile: "build/micropython.mjs",
    bundle: true,
    format: "esm",
    target: "es2022",
    external: ["node:*"],
    banner: { js: "#!/usr/bin/env node" },
    minifySyntax: true,
    alias: { "frozen-library": FROZEN_LIBRARY },
  });
  chmodSync("build/micropython.mjs", 0o755);
}

try {
  mkdirSync("build", { recursive: true });
  if (!options["js-only"]) await buildCore();
  await buildBundle();
} catch (error) {
  if (!(error instanceof BuildError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
