// Emscripten's `PATH` and `PATH_FS`, which work on the text of paths and look at no files.

import { text } from "./arguments.ts";

/** Takes paths apart and puts them together. */
export interface Paths {
  /** Whether the path starts at the root. */
  isAbs(path: string): boolean;
  /** Resolves `.`, `..` and repeated slashes. */
  normalize(path: string): string;
  /** All but the last name. */
  dirname(path: string): string;
  /** The last name. */
  basename(path: string): string;
  /** Joins the paths with slashes, and normalizes the result. */
  join(...paths: string[]): string;
  /** `join` for two paths. */
  join2(left: string, right: string): string;
}

/** Works on paths that may start from the current folder. */
export interface ResolvedPaths {
  /** The absolute path that is reached by following each of these in turn. */
  resolve(...paths: string[]): string;
  /** The path that leads from one to the other. */
  relative(from: string, to: string): string;
}

function isAbs(path: string): boolean {
  return text("path", path).startsWith("/");
}

function namesIn(path: string): string[] {
  const names: string[] = [];
  for (const name of path.split("/")) {
    if (name === "" || name === ".") continue;
    if (name !== "..") names.push(name);
    else if (names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (!isAbs(path)) names.push(name);
  }
  return names;
}

function normalize(path: string): string {
  const normal = (isAbs(path) ? "/" : "") + namesIn(path).join("/") || ".";
  return path.endsWith("/") && normal !== "/" ? `${normal}/` : normal;
}

/** Splits before the last name, without the slashes that follow it. */
function splitLast(path: string): [start: string, name: string] {
  let end = text("path", path).length;
  while (end > 1 && path[end - 1] === "/") end--;
  const start = path.lastIndexOf("/", end - 1) + 1;
  return [path.slice(0, start), path.slice(start, end)];
}

function dirname(path: string): string {
  const [start] = splitLast(path);
  return start.slice(0, -1) || start || ".";
}

function basename(path: string): string {
  const [start, name] = splitLast(path);
  return name || start;
}

function join(...paths: string[]): string {
  return normalize(paths.map((path) => text("path", path)).join("/"));
}

export const PATH: Paths = { isAbs, normalize, dirname, basename, join, join2: join };

export function resolvedPaths(currentFolder: () => string): ResolvedPaths {
  function namesFromRoot(...paths: string[]): string[] {
    const start = paths.findLastIndex(isAbs);
    return namesIn(join(...(start < 0 ? [currentFolder(), ...paths] : paths.slice(start))));
  }

  return {
    resolve: (...paths) => `/${namesFromRoot(...paths).join("/")}`,
    relative(from, to) {
      const source = namesFromRoot(text("from", from));
      const target = namesFromRoot(text("to", to));
      let shared = 0;
      while (shared < source.length && source[shared] === target[shared]) shared++;
      return [...source.slice(shared).fill(".."), ...target.slice(shared)].join("/");
    },
  };
}
