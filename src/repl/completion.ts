// What Tab offers.

/** What the interpreter knows. Each list is empty if there is no such thing. */
export interface Names {
  globals(): string[];
  builtins(): string[];
  /** Of the value of a dotted name. */
  attributes(path: string): string[];
  /** Of a module that can be had without running it. */
  members(module: string): string[];
  /** That can be imported from a package, or for "" from `sys.path`. */
  modules(parent: string): string[];
}

export interface Completion {
  /** What all the candidates go on with. */
  addition: string;
  candidates: string[];
}

const COLUMN_WIDTH = 16;
const TABLE_WIDTH = 4 * COLUMN_WIDTH;

/** Lists of names, of which the first with a match counts. */
function sourcesFor(context: string, owner: string | undefined, names: Names): string[][] {
  const statement = context.slice(context.search(/[^;:]*$/)).trimStart();
  if (/^(from\s+|import\s+(.*,\s*)?)$/.test(statement)) return [names.modules(owner ?? "")];
  const module = /^from\s+(\S+)\s+import[\s(]/.exec(statement)?.[1];
  if (module) return [[...names.members(module), ...names.modules(module)]];
  if (owner !== undefined) return [names.attributes(owner)];
  return [names.globals(), [...names.builtins(), "import "]];
}

/** Completes the dotted name with which the text ends. */
export function complete(text: string, names: Names): Completion {
  const path = text.split(/[^\w.\x80-\uffff]/).at(-1) ?? "";
  const dot = path.lastIndexOf(".");
  const prefix = path.slice(dot + 1);
  const context = text.slice(0, text.length - path.length);
  const matches = (name: string): boolean => (prefix === "" ? !name.startsWith("_") : name.startsWith(prefix));
  const sources = sourcesFor(context, dot < 0 ? undefined : path.slice(0, dot), names);
  const candidates = [...new Set(sources.find((source) => source.some(matches))?.filter(matches))].sort();

  let addition = "";
  for (const character of candidates[0]?.slice(prefix.length) ?? "") {
    if (!candidates.at(-1)?.startsWith(prefix + addition + character)) break;
    addition += character;
  }
  return { addition, candidates };
}

export function tabulate(candidates: string[]): string {
  const rows = [""];
  for (const name of candidates) {
    const row = rows[rows.length - 1];
    const start = row === "" ? 0 : Math.ceil((row.length + 2) / COLUMN_WIDTH) * COLUMN_WIDTH;
    if (start > 0 && start + name.length > TABLE_WIDTH) rows.push(name);
    else rows[rows.length - 1] = row.padEnd(start) + name;
  }
  return `${rows.join("\n")}\n`;
}
