// What `import` needs from the file system.

import { Bytes, Str } from "../../object/string";

export enum PathKind {
  Missing,
  File,
  Folder,
}

export function kindOfPath(path: Str): PathKind {
  return PathKind.Missing;
}

/** Raises `OSError` if the file cannot be read. */
export function readWholeFile(path: Str): Bytes {
  return unreachable();
}
