// The numbers that the core and the host's file systems share.

export enum OpenFlag {
  Read = 1,
  Write = 2,
  Create = 4,
  Truncate = 8,
  Append = 16,
  /** The file must not exist yet. */
  Exclusive = 32,
}

export enum Whence {
  Start,
  Current,
  End,
}

export enum Descriptor {
  Stdin,
  Stdout,
  Stderr,
}

/** The bits of a file's mode that say what it is. */
export enum FileKind {
  Pipe = 0x1000,
  Device = 0x2000,
  Folder = 0x4000,
  File = 0x8000,
  Link = 0xa000,
  Mask = 0xf000,
}

/** How far a `FileKind` is shifted to fit the byte that starts each entry of a folder's listing. */
export const FILE_KIND_SHIFT = 12;
