// What a `FileTree` is made of. The tree resolves paths and applies the rules; inodes only store things.

import { FileKind } from "../../assembly/shared/files.ts";
import type { FileStatus, FolderEntry, OpenFile, VolumeStatus } from "./file-system.ts";

/** A permission, as its bit for the owner, the group and others: there is one user, who is all three. */
export enum Access {
  Read = 0o444,
  Write = 0o222,
  Enter = 0o111,
}

export const PERMISSION_BITS = 0o7777;

/** One of the file systems in a tree. */
export interface Volume {
  readonly root: Inode;
  status(): VolumeStatus;
}

export abstract class Inode {
  /** The root of a volume is its own parent. */
  parent: Inode = this;
  name = "/";
  isRemoved = false;
  /** The root of the volume that hides this folder. */
  mounted: Inode | undefined;
  /** The folder that this root hides. */
  mountPoint: Inode | undefined;
  protected readonly children = new Map<string, Inode>();

  constructor(
    readonly volume: Volume,
    public mode: number,
  ) {}

  get kind(): FileKind {
    return this.mode & FileKind.Mask;
  }

  get isFolder(): boolean {
    return this.kind === FileKind.Folder;
  }

  abstract permits(access: Access): boolean;
  abstract status(): FileStatus;
  abstract setPermissions(permissions: number): void;
  abstract setTimes(accessed: number, modified: number): void;

  abstract open(flags: number): OpenFile;
  abstract resize(size: number): void;
  abstract readLink(): string;

  abstract child(name: string): Inode | undefined;
  abstract list(): FolderEntry[];
  /** `target` is for a link. */
  abstract create(name: string, mode: number, target?: string): Inode;
  abstract remove(): void;
  /** Replaces whatever has that name. */
  abstract move(folder: Inode, name: string): void;

  protected attach<Child extends Inode>(name: string, child: Child): Child {
    this.children.get(name)?.detach();
    this.children.set(name, child);
    child.parent = this;
    child.name = name;
    child.isRemoved = false;
    return child;
  }

  protected detach(): void {
    this.parent.children.delete(this.name);
    this.isRemoved = true;
  }
}
