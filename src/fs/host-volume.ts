// A folder of the host as a volume.
//
// The host is only ever given the folder's path followed by plain names. The tree resolves `..` and links
// itself, so neither leads to the host's other files.

import { FileKind } from "../../assembly/shared/files.ts";
import { type FileStatus, type FolderEntry, type OpenFile, SystemError, type VolumeStatus } from "./file-system.ts";
import { Inode, PERMISSION_BITS, type Volume } from "./inode.ts";
import { NodeFileSystem, type NodeFs } from "./node-file-system.ts";

export class HostVolume implements Volume {
  readonly root: Inode;
  readonly files: NodeFileSystem;
  readonly path: string;

  constructor(
    readonly fs: NodeFs,
    path: string,
  ) {
    this.files = new NodeFileSystem(fs);
    this.path = fs.realpathSync(path);
    this.root = new HostInode(this, fs.statSync(this.path).mode);
    if (!this.root.isFolder) throw new SystemError("ENOTDIR");
  }

  status(): VolumeStatus {
    return this.files.statVolume(this.path);
  }
}

/** `children` only keeps the identity of inodes: the host is asked each time, since others change its files. */
class HostInode extends Inode {
  declare readonly volume: HostVolume;
  declare parent: HostInode;
  declare readonly children: Map<string, HostInode>;

  private get path(): string {
    if (this.isRemoved) throw new SystemError("ENOENT");
    return this.parent === this ? this.volume.path : this.parent.pathOf(this.name);
  }

  private pathOf(name: string): string {
    // Windows would take these for more than a name.
    if (process.platform === "win32" && /[\\:]|^[. ]+$/.test(name)) throw new SystemError("EINVAL");
    return `${this.path}/${name}`;
  }

  /** The host does its own checking. */
  permits(): boolean {
    return true;
  }

  status(): FileStatus {
    return this.volume.fs.lstatSync(this.path);
  }

  setPermissions(permissions: number): void {
    this.volume.fs.chmodSync(this.path, permissions & PERMISSION_BITS);
  }

  setTimes(accessed: number, modified: number): void {
    this.volume.fs.utimesSync(this.path, new Date(accessed), new Date(modified));
  }

  open(flags: number): OpenFile {
    return this.volume.files.open(this.path, flags);
  }

  resize(size: number): void {
    this.volume.fs.truncateSync(this.path, size);
  }

  readLink(): string {
    return this.volume.fs.readlinkSync(this.path);
  }

  child(name: string): Inode | undefined {
    const status = this.volume.fs.lstatSync(this.pathOf(name), { throwIfNoEntry: false });
    const known = this.children.get(name);
    if (status && known?.kind === (status.mode & FileKind.Mask)) {
      known.mode = status.mode;
      return known;
    }
    known?.detach();
    return status && this.attach(name, new HostInode(this.volume, status.mode));
  }

  list(): FolderEntry[] {
    return this.volume.files.list(this.path);
  }

  create(name: string, mode: number, target = ""): Inode {
    const { fs } = this.volume;
    const path = this.pathOf(name);
    const child = new HostInode(this.volume, mode);
    if (child.isFolder) fs.mkdirSync(path, mode & PERMISSION_BITS);
    else if (child.kind === FileKind.Link) fs.symlinkSync(target, path);
    else fs.closeSync(fs.openSync(path, "wx", mode & PERMISSION_BITS));
    return this.attach(name, child);
  }

  remove(): void {
    if (this.isFolder) this.volume.files.removeFolder(this.path);
    else this.volume.files.remove(this.path);
    this.detach();
  }

  move(folder: HostInode, name: string): void {
    this.volume.files.rename(this.path, folder.pathOf(name));
    this.detach();
    folder.attach(name, this);
  }
}
