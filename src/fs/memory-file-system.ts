// A tree of files in memory, with the rules and errors of Linux.

import { FileKind, OpenFlag, type Whence } from "../../assembly/shared/files.ts";
import {
  type FileStatus,
  type FileSystem,
  type FolderEntry,
  LONGEST_NAME,
  type OpenFile,
  positionAfterSeek,
  SystemError,
  type VolumeStatus,
} from "./file-system.ts";

const BLOCK_SIZE = 4096;
const LARGEST_FILE = 2 ** 31 - 1;
/** The tree has no size of its own to report: it may grow as far as the host's memory. */
const NOMINAL_COUNT = 1_000_000;

class Inode {
  constructor(
    readonly number: number,
    public modified: number,
  ) {}
}

class MemoryFile extends Inode {
  /** Zeros from `size` on. */
  bytes = new Uint8Array(0);
  size = 0;

  writeAt(position: number, bytes: Uint8Array): void {
    const end = position + bytes.length;
    if (end > LARGEST_FILE) throw new SystemError("EFBIG");
    if (end > this.bytes.length) this.grow(Math.min(Math.max(end, 2 * this.bytes.length), LARGEST_FILE));
    this.bytes.set(bytes, position);
    this.size = Math.max(this.size, end);
  }

  private grow(capacity: number): void {
    try {
      const grown = new Uint8Array(capacity);
      grown.set(this.bytes);
      this.bytes = grown;
    } catch {
      throw new SystemError("ENOSPC");
    }
  }
}

class Folder extends Inode {
  readonly entries = new Map<string, MemoryFile | Folder>();
  /** The root is its own parent. */
  parent: Folder = this;
  name = "";
  isRemoved = false;

  contains(other: Folder): boolean {
    return other === this || (other.parent !== other && this.contains(other.parent));
  }
}

class OpenMemoryFile implements OpenFile {
  private position: number;

  constructor(
    private readonly file: MemoryFile | Folder,
    private readonly flags: number,
    private readonly now: () => number,
  ) {
    this.position = flags & OpenFlag.Append ? sizeOf(file) : 0;
  }

  private fileFor(access: OpenFlag): MemoryFile {
    if (!(this.flags & access)) throw new SystemError("EBADF");
    if (this.file instanceof Folder) throw new SystemError("EISDIR");
    return this.file;
  }

  read(into: Uint8Array): number {
    const file = this.fileFor(OpenFlag.Read);
    const bytes = file.bytes.subarray(this.position, Math.min(this.position + into.length, file.size));
    into.set(bytes);
    this.position += bytes.length;
    return bytes.length;
  }

  write(bytes: Uint8Array): void {
    const file = this.fileFor(OpenFlag.Write);
    if (bytes.length === 0) return;
    if (this.flags & OpenFlag.Append) this.position = file.size;
    file.writeAt(this.position, bytes);
    file.modified = this.now();
    this.position += bytes.length;
  }

  seek(offset: number, whence: Whence): number {
    this.position = positionAfterSeek(this.position, offset, whence, () => sizeOf(this.file));
    return this.position;
  }

  sync(): void {}

  close(): void {}
}

function sizeOf(node: MemoryFile | Folder): number {
  return node instanceof Folder ? BLOCK_SIZE : node.size;
}

function kindOf(node: MemoryFile | Folder): FileKind {
  return node instanceof Folder ? FileKind.Folder : FileKind.File;
}

/** Where a path leads: the last name in it, the folder for that name, and what has the name now. */
interface Place {
  folder: Folder;
  name: string;
  node: MemoryFile | Folder | undefined;
}

export class MemoryFileSystem implements FileSystem {
  private lastInode = 0;
  private readonly root: Folder;
  private current: Folder;

  /** `now` gives milliseconds since 1970. */
  constructor(private readonly now: () => number) {
    this.current = this.root = new Folder(++this.lastInode, now());
  }

  /** Undefined if a folder on the way is missing. */
  private search(path: string): Place | undefined {
    if (path.includes("\0")) throw new SystemError("EINVAL");
    if (path === "") return undefined;
    const start = path.startsWith("/") ? this.root : this.current;
    let place: Place = { folder: start, name: ".", node: start };
    for (const name of path.split("/")) {
      const folder = place.node;
      if (folder instanceof MemoryFile) throw new SystemError("ENOTDIR");
      if (name === "") continue;
      if (!folder || folder.isRemoved) return undefined;
      if (name.length > LONGEST_NAME) throw new SystemError("ENAMETOOLONG");
      place = { folder, name, node: name === "." ? folder : name === ".." ? folder.parent : folder.entries.get(name) };
    }
    return place;
  }

  private placeOf(path: string): Place {
    const place = this.search(path);
    if (!place) throw new SystemError("ENOENT");
    return place;
  }

  private existing(path: string): Place & { node: MemoryFile | Folder } {
    const { folder, name, node } = this.placeOf(path);
    if (!node) throw new SystemError("ENOENT");
    return { folder, name, node };
  }

  private folderAt(path: string): Folder {
    const { node } = this.existing(path);
    if (!(node instanceof Folder)) throw new SystemError("ENOTDIR");
    return node;
  }

  private link<Node extends MemoryFile | Folder>({ folder, name }: Place, node: Node): Node {
    folder.entries.set(name, node);
    folder.modified = this.now();
    if (node instanceof Folder) {
      node.parent = folder;
      node.name = name;
    }
    return node;
  }

  private unlink({ folder, name }: Place): void {
    if (!folder.entries.delete(name)) throw new SystemError("EBUSY");
    folder.modified = this.now();
  }

  open(path: string, flags: number): OpenFile {
    const place = flags & OpenFlag.Create ? this.placeOf(path) : this.existing(path);
    if (place.node && flags & OpenFlag.Exclusive) throw new SystemError("EEXIST");
    if (flags & OpenFlag.Write && (place.node instanceof Folder || path.endsWith("/"))) throw new SystemError("EISDIR");
    const node = place.node ?? this.link(place, new MemoryFile(++this.lastInode, this.now()));
    if (flags & OpenFlag.Truncate && node instanceof MemoryFile) {
      node.bytes = new Uint8Array(0);
      node.size = 0;
      node.modified = this.now();
    }
    return new OpenMemoryFile(node, flags, this.now);
  }

  stat(path: string): FileStatus | undefined {
    const node = this.search(path)?.node;
    if (!node) return undefined;
    const mode = kindOf(node) | (node instanceof Folder ? 0o777 : 0o644);
    const times = { atimeMs: node.modified, mtimeMs: node.modified, ctimeMs: node.modified };
    return { mode, ino: node.number, dev: 1, nlink: 1, uid: 0, gid: 0, size: sizeOf(node), ...times };
  }

  statVolume(path: string): VolumeStatus {
    this.existing(path);
    const count = NOMINAL_COUNT;
    return { bsize: BLOCK_SIZE, blocks: count, bfree: count, bavail: count, files: count, ffree: count };
  }

  list(path: string): FolderEntry[] {
    return Array.from(this.folderAt(path).entries, ([name, node]) => ({ name, kind: kindOf(node) }));
  }

  makeFolder(path: string): void {
    const place = this.placeOf(path);
    if (place.node) throw new SystemError("EEXIST");
    this.link(place, new Folder(++this.lastInode, this.now()));
  }

  removeFolder(path: string): void {
    const folder = this.folderAt(path);
    if (folder.entries.size > 0) throw new SystemError("ENOTEMPTY");
    this.unlink(this.existing(path));
    folder.isRemoved = true;
  }

  remove(path: string): void {
    const place = this.existing(path);
    if (place.node instanceof Folder) throw new SystemError("EISDIR");
    this.unlink(place);
  }

  rename(from: string, to: string): void {
    const source = this.existing(from);
    const target = this.placeOf(to);
    if (source.node === target.node) return;
    if (source.node instanceof Folder) {
      if (source.node.contains(target.folder)) throw new SystemError("EINVAL");
      if (target.node) this.removeFolder(to);
    } else if (target.node instanceof Folder) {
      throw new SystemError("EISDIR");
    }
    this.unlink(source);
    this.link(target, source.node);
  }

  changeFolder(path: string): void {
    this.current = this.folderAt(path);
  }

  currentFolder(): string {
    if (this.current.isRemoved) throw new SystemError("ENOENT");
    let path = "";
    for (let folder = this.current; folder !== this.root; folder = folder.parent) path = `/${folder.name}${path}`;
    return path || "/";
  }
}
