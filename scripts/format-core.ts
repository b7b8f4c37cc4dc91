// Formats each file under assembly/, and writes its imports from the names that it uses, since no linter can.
// With --check it changes nothing, and fails if a file is out of date.

import { writeFileSync } from "node:fs";
import {
  CommonFlags,
  DeclarationStatement,
  DecoratorNode,
  ExportStatement,
  IdentifierExpression,
  ImportStatement,
  NamedTypeNode,
  ParameterNode,
  PropertyAccessExpression,
  type Statement,
  VariableDeclaration,
  VariableStatement,
} from "assemblyscript";
import { format } from "prettier";
import { BuildError, readSources, type SourceFile, walk } from "./build/source.ts";

const LINE_WIDTH = 120;

function declarations(file: SourceFile): DeclarationStatement[] {
  return file.statements.flatMap((statement): DeclarationStatement[] => {
    if (statement instanceof VariableStatement) return statement.declarations;
    return statement instanceof DeclarationStatement ? [statement] : [];
  });
}

/** The names in a statement, less those of its own variables, parameters and members. */
function freeNames(statement: Statement): string[] {
  const used = new Set<string>();
  const bound = new Set<string>();
  const labels = new Set<unknown>();
  walk(statement, (node) => {
    if (node instanceof VariableDeclaration || node instanceof ParameterNode) bound.add(node.name.text);
    if (node instanceof DeclarationStatement || node instanceof DecoratorNode) labels.add(node.name);
    if (node instanceof PropertyAccessExpression) labels.add(node.property);
    if (node instanceof NamedTypeNode) used.add(node.name.identifier.text);
    if (node instanceof IdentifierExpression && !labels.has(node)) used.add(node.text);
    return !(node instanceof ImportStatement || node instanceof ExportStatement);
  });
  return [...used].filter((name) => !bound.has(name));
}

function organized(file: SourceFile, homes: Map<string, SourceFile>): string {
  const own = new Set(declarations(file).map(({ name }) => name.text));
  const wanted = new Map<string, string[]>();
  for (const name of new Set(file.statements.flatMap(freeNames))) {
    const home = homes.get(name);
    if (!home || own.has(name)) continue;
    const specifier = file.specifierOf(home.path);
    wanted.set(specifier, [...(wanted.get(specifier) ?? []), name]);
  }
  const lines = [...wanted.keys()]
    .sort()
    .map((specifier) => `import { ${wanted.get(specifier)?.sort().join(", ")} } from "${specifier}";\n`);
  const rest = file.text.replace(/^import [^;]*;\n+/gm, "");
  const heading = /^(\/\/.*\n)+\n/.exec(rest)?.[0] ?? "";
  return heading + lines.join("") + (lines.length > 0 ? "\n" : "") + rest.slice(heading.length);
}

async function formatted(text: string, filepath: string): Promise<string> {
  const result = await format(text, { filepath, printWidth: LINE_WIDTH, plugins: ["assemblyscript-prettier"] });
  // The plug-in adds a blank line before each decorator.
  return result.replace(/\n{3,}/g, "\n\n").replace(/\{\n\n/g, "{\n");
}

async function main(): Promise<void> {
  const files = readSources("assembly");
  const homes = new Map<string, SourceFile>();
  for (const file of files) {
    for (const node of declarations(file).filter((declaration) => declaration.is(CommonFlags.Export))) {
      const twin = homes.get(node.name.text);
      if (twin) throw file.errorAt(node.range.start, `${twin.path} also exports ${node.name.text}`);
      homes.set(node.name.text, file);
    }
  }
  for (const file of files) {
    const text = await formatted(organized(file, homes), file.path);
    if (text === file.text) continue;
    if (process.argv.includes("--check")) throw file.errorAt(0, "not formatted: run `npm run format`");
    writeFileSync(file.path, text);
  }
}

try {
  await main();
} catch (error) {
  if (!(error instanceof BuildError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
