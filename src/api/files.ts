// The members of the interpreter through which JavaScript reaches Python's files.

import { text } from "../fs/emscripten/arguments.ts";
import { ErrnoError, toErrnoError } from "../fs/emscripten/errno-error.ts";
import { hostVolume, mountOperations } from "../fs/emscripten/mount-operations.ts";
import { pathOperations } from "../fs/emscripten/path-operations.ts";
import { PATH, type Paths, type ResolvedPaths, resolvedPaths } from "../fs/emscripten/paths.ts";
import { streamOperations } from "../fs/emscripten/stream-operations.ts";
import type { FS } from "../fs/emscripten/types.ts";
import type { EmbeddedSystem } from "./embedded-system.ts";

export interface FileApi {
  /** Emscripten's file system API, over the files that Python's `open`, `os` and `import` see. */
  readonly FS: FS;
  /** The parts of an Emscripten module that deal with files, where PyScript looks for them. */
  readonly _module: { readonly FS: FS; readonly PATH: Paths; readonly PATH_FS: ResolvedPaths };
  /**
   * Shows the host's folder `hostPath` to Python at `path`, which is made if it is missing. Changes go
   * straight to the disk. It works only in Node, and `FS.unmount(path)` undoes it.
   */
  mountNodeFS(path: string, hostPath: string): void;
}

/** Makes the functions of an object throw `ErrnoError`s. */
function withErrnoErrors<Members extends object>(members: Members): Members {
  for (const [name, member] of Object.entries(members)) {
    if (typeof member !== "function") continue;
    (members as Record<string, unknown>)[name] = (...values: unknown[]): unknown => {
      try {
        return member(...values);
      } catch (error) {
        throw toErrnoError(error);
      }
    };
  }
  return members;
}

export function fileApi({ files, hostFs }: EmbeddedSystem): FileApi {
  const operations = { ...streamOperations(files), ...pathOperations(files), ...mountOperations(files, hostFs) };
  const FS: FS = Object.assign(withErrnoErrors(operations), { ErrnoError, root: files.root });
  return withErrnoErrors<FileApi>({
    FS,
    _module: { FS, PATH: { ...PATH }, PATH_FS: resolvedPaths(FS.cwd) },
    mountNodeFS(path, hostPath) {
      text("path", path);
      const volume = hostVolume(hostFs, "hostPath", hostPath);
      files.makeFolders(path);
      files.mount(path, volume);
    },
  });
}
