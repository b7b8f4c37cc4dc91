// The declarations of `FS`.

import type { ErrnoError } from "./errno-error.ts";

/** A file, a folder or a link. */
export interface FSNode {
  readonly name: string;
  /** Its kind and its permissions. */
  readonly mode: number;
  readonly isFolder: boolean;
  readonly parent: FSNode;
  /** In memory only: the bytes of a file, or what a folder holds by name. */
  readonly contents?: Uint8Array | Record<string, FSNode>;
}

/** An open file. */
export interface FSStream {
  /** Null once it is closed. */
  readonly fd: number | null;
  readonly path: string;
  readonly node: FSNode;
  readonly flags: number;
  readonly position: number;
}

/** What `stat` tells. */
export interface FSStats {
  dev: number;
  ino: number;
  mode: number;
  nlink: number;
  uid: number;
  gid: number;
  rdev: number;
  size: number;
  atime: Date;
  mtime: Date;
  ctime: Date;
  blksize: number;
  blocks: number;
}

/** What `analyzePath` tells. */
export interface PathAnalysis {
  isRoot: boolean;
  exists: boolean;
  /** The `errno` of looking it up, or 0. */
  error: number;
  name: string | null;
  path: string | null;
  object: FSNode | null;
  parentExists: boolean;
  parentPath: string | null;
  parentObject: FSNode | null;
}

/** A mode as for `fopen`, where `x` refuses a file that exists; or Linux's `O_` flags. */
export type OpenFlags = "r" | "r+" | "w" | "w+" | "wx" | "wx+" | "a" | "a+" | "ax" | "ax+" | number;

/** Any bytes. */
export type Binary = ArrayBufferView | ArrayBuffer;

/** Told when a load or a save has ended. */
export type SyncCallback = (error: Error | null) => void;

/** One of `FS.filesystems`, or a type of your own that keeps its files in `MEMFS`. */
export interface FileSystemType {
  /** Returns the root of a new file system. */
  mount(mount: Mount): FSNode;
  /** Does the work of `FS.syncfs` for one mount. */
  syncfs?(mount: Mount, populate: boolean, callback: SyncCallback): void;
}

/** What a `FileSystemType` is told of a mount. */
export interface Mount {
  readonly type: FileSystemType;
  readonly opts: MountOptions;
  readonly mountpoint: string;
  /** Set once it is mounted. */
  readonly root?: FSNode;
}

/** The options of `FS.mount`. */
export interface MountOptions {
  /** For `NODEFS`: the folder of the host. */
  root?: string;
  /** For `IDBFS`: save soon after every change, with no call of `syncfs`. */
  autoPersist?: boolean;
  /** For a type of your own. */
  [option: string]: unknown;
}

/** The part of `FS` that reads and writes. */
export interface StreamOperations {
  /** The whole of a file, as text. */
  readFile(path: string, options: { encoding: "utf8" | "utf-8"; flags?: OpenFlags }): string;
  /** A copy of the bytes of a file. */
  readFile(path: string, options?: { encoding?: "binary"; flags?: OpenFlags }): Uint8Array;
  /** Writes text as UTF-8, or a copy of the bytes. It replaces the file, unless `flags` say otherwise. */
  writeFile(
    path: string,
    data: string | Binary,
    options?: { flags?: OpenFlags; mode?: number; canOwn?: boolean },
  ): void;
  /** Makes a file, which must not exist. Each character of a string gives one byte. */
  createDataFile(
    parent: string | FSNode,
    name: string | null,
    data: string | Binary | number[] | null,
    canRead?: boolean,
    canWrite?: boolean,
    canOwn?: boolean,
  ): void;
  /** Opens a file. `mode` gives the permissions of a new one. */
  open(path: string, flags?: OpenFlags, mode?: number): FSStream;
  /** Closes a stream. */
  close(stream: FSStream): void;
  /** Reads into `buffer` at `offset`, and returns the count. Given a `position`, the stream does not move. */
  read(stream: FSStream, buffer: Binary, offset?: number, length?: number, position?: number): number;
  /** Writes from `buffer` at `offset`, and returns the count. Given a `position`, the stream does not move. */
  write(
    stream: FSStream,
    buffer: Binary,
    offset?: number,
    length?: number,
    position?: number,
    canOwn?: boolean,
  ): number;
  /** Moves from the start (0), the position (1) or the end (2), and returns the new position. */
  llseek(stream: FSStream, offset: number, whence: number): number;
  /** The open stream that has this `fd`. */
  getStream(fd: number): FSStream | undefined;
  /** `stat` for the `fd` of a stream. */
  fstat(fd: number): FSStats;
  /** `chmod` for the `fd` of a stream. */
  fchmod(fd: number, mode: number): void;
  /** `truncate` for the `fd` of a stream. */
  ftruncate(fd: number, length: number): void;
}

/** The part of `FS` that works on names. */
export interface PathOperations {
  /** Makes a folder. */
  mkdir(path: string, mode?: number): FSNode;
  /** Makes a folder and those above it, as far as they are missing. */
  mkdirTree(path: string, mode?: number): void;
  /** `mkdirTree` below `parent`. Returns the whole path. */
  createPath(parent: string | FSNode, path: string, canRead?: boolean, canWrite?: boolean): string;
  /** Removes an empty folder. */
  rmdir(path: string): void;
  /** The names in a folder, after `.` and `..`. */
  readdir(path: string): string[];
  /** Removes a file or a link. */
  unlink(path: string): void;
  /** Moves something within its file system, and replaces what has the new name. */
  rename(oldPath: string, newPath: string): void;
  /** Makes a link at `path` that leads to `target`. */
  symlink(target: string, path: string): FSNode;
  /** Where a link leads. */
  readlink(path: string): string;
  /** The size, mode and times of what a path leads to. */
  stat(path: string, dontFollow?: boolean): FSStats;
  /** `stat` for a link itself. */
  lstat(path: string): FSStats;
  /** Sets the permissions. */
  chmod(path: string, mode: number): void;
  /** Sets the times of access and modification, in milliseconds since 1970. */
  utime(path: string, atime: number | Date, mtime: number | Date): void;
  /** Cuts a file short, or pads it with zeros. */
  truncate(path: string, length: number): void;
  /** The current folder, which is Python's too. */
  cwd(): string;
  /** Sets the current folder. */
  chdir(path: string): void;
  /** The node at a path, or its folder with `parent`. It follows a link at the end only with `follow`. */
  lookupPath(path: string, options?: { parent?: boolean; follow?: boolean }): { path: string; node: FSNode };
  /** Tells whether a path and its folder exist, without throwing. */
  analyzePath(path: string, dontFollow?: boolean): PathAnalysis;
  /** The node at a path, or null. */
  findObject(path: string, dontFollow?: boolean): FSNode | null;
  /** The absolute path of a node. */
  getPath(node: FSNode): string;
  /** Whether a mode is that of a file. */
  isFile(mode: number): boolean;
  /** Whether a mode is that of a folder. */
  isDir(mode: number): boolean;
  /** Whether a mode is that of a link. */
  isLink(mode: number): boolean;
  /** Whether a mode is that of a device, such as `/dev/null`. */
  isChrdev(mode: number): boolean;
  /** Whether a file system is mounted here. */
  isMountpoint(node: FSNode): boolean;
}

/** The part of `FS` that joins file systems into one tree. */
export interface MountOperations {
  /** What can be mounted: memory, a folder of the host (in Node), and memory with a copy in IndexedDB. */
  readonly filesystems: {
    MEMFS: FileSystemType & { getFileDataAsTypedArray(node: FSNode): Uint8Array };
    NODEFS: FileSystemType;
    IDBFS: FileSystemType;
    [name: string]: unknown;
  };
  /** Shows a new file system in place of a folder, and returns its root. */
  mount(type: FileSystemType, options: MountOptions | null | undefined, mountpoint: string): FSNode;
  /** Takes a file system out of the tree. It does not save it. */
  unmount(mountpoint: string): void;
  /** Loads every `IDBFS` mount from IndexedDB if `populate` is true, and otherwise saves it there. */
  syncfs(populate: boolean, callback: SyncCallback): void;
  /** Saves every `IDBFS` mount. */
  syncfs(callback: SyncCallback): void;
}

/** Emscripten's file system API, over the files that Python sees. */
export interface FS extends StreamOperations, PathOperations, MountOperations {
  /** The class of the errors that these functions throw. */
  readonly ErrnoError: typeof ErrnoError;
  /** The folder `/`. */
  readonly root: FSNode;
}
