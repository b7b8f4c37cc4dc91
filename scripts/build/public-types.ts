// Gathers the declarations of what the package exports, with their doc comments, into one file.

export async function publicTypes(): Promise<string> {
  // It loads the TypeScript compiler, which a quick build should not wait for.
  const { generateDtsBundle } = await import("dts-bundle-generator");
  const output = { noBanner: true, exportReferencedTypes: false };
  const [types] = generateDtsBundle([{ filePath: "src/library.ts", output }], { preferredConfigPath: "tsconfig.json" });
  return types;
}
