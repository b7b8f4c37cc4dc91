// The functions of `FS` that read and write.

import { FileKind, OpenFlag, Whence } from "../../../assembly/shared/files.ts";
import { type OpenFile, SystemError } from "../file-system.ts";
import { type FileTree, pathOf } from "../file-tree.ts";
import { Access, type Inode } from "../inode.ts";
import { bytes, check, integer, settings, text } from "./arguments.ts";
import { count, pathBelow, statsOf } from "./path-operations.ts";
import type { Binary, FSStream, OpenFlags, StreamOperations } from "./types.ts";

/** Linux's `O_` flags. */
enum Flag {
  ReadOnly = 0,
  WriteOnly = 1,
  ReadWrite = 2,
  AccessMask = 3,
  Create = 0o100,
  Exclusive = 0o200,
  Truncate = 0o1000,
  Append = 0o2000,
  Folder = 0o200000,
  NoFollow = 0o400000,
}

/** These mean nothing once the file is open. */
const OPENING_FLAGS = Flag.Exclusive | Flag.Truncate | Flag.NoFollow;

/** Those below it are the standard streams'. */
const FIRST_DESCRIPTOR = 3;

function flagNumber(flags: OpenFlags): number {
  if (Number.isInteger(flags)) return flags as number;
  const isMode = typeof flags === "string" && /^(r|[wa]x?)\+?$/.test(flags);
  check("flags", isMode, 'a number, or a mode such as "r", "r+", "w", "wx" or "a"');
  if (flags[0] === "r") return flags === "r" ? Flag.ReadOnly : Flag.ReadWrite;
  return (
    Flag.Create |
    (flags.endsWith("+") ? Flag.ReadWrite : Flag.WriteOnly) |
    (flags[0] === "a" ? Flag.Append : Flag.Truncate) |
    (flags.includes("x") ? Flag.Exclusive : 0)
  );
}

function treeFlags(flags: number): number {
  const access = flags & Flag.AccessMask;
  return (
    (access === Flag.WriteOnly ? 0 : OpenFlag.Read) |
    (access === Flag.ReadOnly ? 0 : OpenFlag.Write) |
    (flags & Flag.Create ? OpenFlag.Create : 0) |
    (flags & Flag.Create && flags & Flag.Exclusive ? OpenFlag.Exclusive : 0) |
    (flags & Flag.Truncate ? OpenFlag.Truncate : 0) |
    (flags & Flag.Append ? OpenFlag.Append : 0)
  );
}

class Stream implements FSStream {
  readonly path: string;

  constructor(
    public fd: number | null,
    readonly flags: number,
    readonly node: Inode,
    readonly file: OpenFile,
  ) {
    this.path = pathOf(node);
  }

  get position(): number {
    return this.file.seek(0, Whence.Current);
  }

  /** Transfers bytes at a position without moving the stream, or else where the stream is. */
  at<Result>(position: number | undefined, transfer: () => Result): Result {
    if (position === undefined) return transfer();
    const saved = this.position;
    this.file.seek(integer("position", position), Whence.Start);
    try {
      return transfer();
    } finally {
      this.file.seek(saved, Whence.Start);
    }
  }
}

function opened(stream: FSStream): Stream {
  check("stream", stream instanceof Stream, "a result of FS.open");
  if (stream.fd === null) throw new SystemError("EBADF");
  return stream;
}

function part(buffer: Binary, offset = 0, length?: number): Uint8Array {
  const whole = bytes("buffer", buffer);
  check("offset", integer("offset", offset) >= 0 && offset <= whole.length, "within the buffer");
  return whole.subarray(offset, length === undefined ? undefined : offset + count("length", length));
}

function dataBytes(data: unknown): Uint8Array {
  if (typeof data === "string") return new TextEncoder().encode(data);
  return bytes("data", data, "a string, a typed array or an ArrayBuffer");
}

/** The size is fixed first, since a device may have no end. */
function readAll({ node, file }: Stream): Uint8Array {
  const whole = new Uint8Array(node.status().size);
  let filled = 0;
  do {
    const size = file.read(whole.subarray(filled));
    if (size === 0) return whole.slice(0, filled);
    filled += size;
  } while (filled < whole.length);
  return whole;
}

export function streamOperations(tree: FileTree): StreamOperations {
  const streams = new Map<number, Stream>();
  let lowestFree = FIRST_DESCRIPTOR;

  function streamAt(fd: number): Stream {
    const stream = streams.get(integer("fd", fd));
    if (!stream) throw new SystemError("EBADF");
    return stream;
  }

  function open(path: string, given: OpenFlags = "r", mode = 0o666): Stream {
    text("path", path);
    const flags = flagNumber(given);
    if (flags & Flag.NoFollow && tree.placeOf(path).inode?.kind === FileKind.Link) throw new SystemError("ELOOP");
    if (flags & Flag.Folder && !tree.inodeAt(path).isFolder) throw new SystemError("ENOTDIR");
    const { inode, file } = tree.openInode(path, treeFlags(flags), integer("mode", mode));
    // Unlike Python's, a stream that appends reads from the start.
    if (flags & Flag.Append && inode.kind === FileKind.File) file.seek(0, Whence.Start);
    while (streams.has(lowestFree)) lowestFree++;
    const stream = new Stream(lowestFree, flags & ~OPENING_FLAGS, inode, file);
    streams.set(lowestFree, stream);
    return stream;
  }

  function close(given: FSStream): void {
    const stream = opened(given);
    const fd = stream.fd as number;
    streams.delete(fd);
    lowestFree = Math.min(lowestFree, fd);
    stream.fd = null;
    stream.file.close();
  }

  function closing<Result>(stream: Stream, action: (stream: Stream) => Result): Result {
    try {
      return action(stream);
    } finally {
      close(stream);
    }
  }

  function readFile(path: string, options?: { encoding?: string; flags?: OpenFlags }): string | Uint8Array {
    const { encoding, flags } = settings("options", options);
    const isText = encoding === "utf8" || encoding === "utf-8";
    check("encoding", isText || !encoding || encoding === "binary", '"utf8" or "binary"');
    const data = closing(open(path, flags), readAll);
    return isText ? new TextDecoder().decode(data) : data;
  }

  function writeFile(path: string, data: unknown, options?: { flags?: OpenFlags; mode?: number }): void {
    const { flags = "w", mode } = settings("options", options);
    // First, so that wrong data does not cost the file its contents.
    const written = dataBytes(data);
    closing(open(path, flags, mode), ({ file }) => file.write(written));
  }

  return {
    readFile: readFile as StreamOperations["readFile"],
    writeFile,
    createDataFile(parent, name, data, canRead, canWrite) {
      const path = parent ? pathBelow(parent, text("name", name ?? "")) : text("name", name);
      const codes = typeof data === "string" ? data.split("").map((unit) => unit.charCodeAt(0)) : (data ?? []);
      const mode = (canRead ? Access.Read | Access.Enter : 0) | (canWrite ? Access.Write : 0);
      writeFile(path, Array.isArray(codes) ? new Uint8Array(codes) : codes, { flags: "wx", mode });
    },
    open,
    close,
    read(given, buffer, offset, length, position) {
      const stream = opened(given);
      const into = part(buffer, offset, length);
      return stream.at(position, () => stream.file.read(into));
    },
    write(given, buffer, offset, length, position) {
      const stream = opened(given);
      const written = part(buffer, offset, length);
      stream.at(position, () => stream.file.write(written));
      return written.length;
    },
    llseek(stream, offset, whence) {
      const { file } = opened(stream);
      if (count("whence", whence) > Whence.End) throw new SystemError("EINVAL");
      return file.seek(integer("offset", offset), whence);
    },
    getStream: (fd) => streams.get(fd),
    fstat: (fd) => statsOf(streamAt(fd).node),
    fchmod: (fd, mode) => streamAt(fd).node.setPermissions(integer("mode", mode)),
    ftruncate(fd, length) {
      const { flags, node } = streamAt(fd);
      if ((flags & Flag.AccessMask) === Flag.ReadOnly) throw new SystemError("EINVAL");
      tree.resize(node, count("length", length));
    },
  };
}
