// A volume in memory with a copy in IndexedDB, in the layout of Emscripten's IDBFS (see docs/files.md).
//
// - Users keep their files in this layout, so it never changes.
// - A save is one transaction: it happens whole or not at all.
// - A save deletes only records that this volume has loaded or saved, so one that comes before the first
//   load, or from a second tab, cannot wipe out files that it never saw.

import { FileKind } from "../../assembly/shared/files.ts";
import { type MemoryInode, MemoryVolume, type VolumeContext } from "./memory-volume.ts";

const VERSION = 21;
const STORE = "FILE_DATA";
const INDEX = "timestamp";
/** A revision that no inode has. */
const OUTDATED = -1;

interface StoredEntry {
  timestamp: Date;
  mode: number;
  /** Some versions of Emscripten store signed bytes, or null for an empty file. */
  contents?: ArrayLike<number> | null;
  link?: string;
}

function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function openDatabase(name: string): Promise<IDBDatabase> {
  const request = indexedDB.open(name, VERSION);
  request.onupgradeneeded = () => {
    const { result: database, transaction } = request;
    if (!database.objectStoreNames.contains(STORE)) database.createObjectStore(STORE);
    const store = (transaction as IDBTransaction).objectStore(STORE);
    if (!store.indexNames.contains(INDEX)) store.createIndex(INDEX, INDEX);
  };
  return resultOf(request);
}

function toEntry(inode: MemoryInode): StoredEntry {
  const entry: StoredEntry = { timestamp: new Date(inode.mtime), mode: inode.mode };
  // A view would be stored with all of its buffer.
  if (inode.kind === FileKind.File) entry.contents = inode.data.slice();
  if (inode.kind === FileKind.Link) entry.link = inode.readLink();
  return entry;
}

export class StoredVolume extends MemoryVolume {
  /** For each path, the revision that the database has. */
  private stored = new Map<string, number>();
  private queue: Promise<unknown> = Promise.resolve();
  private savesNextChange: boolean;

  /** `path` is where the volume is mounted. It names the database, and starts every key. */
  constructor(
    context: VolumeContext,
    private readonly path: string,
    savesChanges: boolean,
  ) {
    super(context);
    this.savesNextChange = savesChanges;
  }

  override noteChange(): number {
    if (this.savesNextChange) {
      this.savesNextChange = false;
      const saved = this.enqueue(() => {
        this.savesNextChange = true;
        return this.save();
      });
      saved.catch((error) => console.error("MicroPython could not save the files in", this.path, error));
    }
    return super.noteChange();
  }

  synchronize(loads: boolean): Promise<void> {
    const { revision } = this;
    return this.enqueue(() => (loads ? this.load(revision) : this.save()));
  }

  private enqueue(task: () => Promise<void>): Promise<void> {
    const done = this.queue.then(task);
    this.queue = done.catch(() => {});
    return done;
  }

  private async transact<Result>(
    mode: IDBTransactionMode,
    action: (store: IDBObjectStore) => Promise<Result>,
  ): Promise<Result> {
    const database = await openDatabase(this.path);
    try {
      const transaction = database.transaction(STORE, mode);
      const committed = new Promise((resolve, reject) => {
        transaction.oncomplete = resolve;
        transaction.onabort = () => reject(transaction.error);
      });
      const acted = action(transaction.objectStore(STORE)).catch((error) => {
        if (!transaction.error) transaction.abort();
        throw error;
      });
      return (await Promise.all([acted, committed]))[0];
    } finally {
      database.close();
    }
  }

  /** Everything below the root by its path, each folder before what it holds. */
  private inodes(): Map<string, MemoryInode> {
    const inodes = new Map([[this.path, this.root]]);
    for (const [path, inode] of inodes) {
      for (const [name, child] of inode.children) inodes.set(`${path}/${name}`, child);
    }
    inodes.delete(this.path);
    return inodes;
  }

  private async save(): Promise<void> {
    this.stored = await this.transact("readwrite", async (store) => {
      const keys = new Set(await resultOf(store.getAllKeys()));
      const revisions = new Map<string, number>();
      for (const [path, inode] of this.inodes()) {
        if (this.stored.get(path) !== inode.revision || !keys.has(path)) store.put(toEntry(inode), path);
        revisions.set(path, inode.revision);
      }
      for (const path of this.stored.keys()) if (!revisions.has(path)) store.delete(path);
      return revisions;
    });
  }

  /** Makes the volume like the database, but for what has changed since `revision`, when the load was asked for. */
  private async load(revision: number): Promise<void> {
    const [keys, values] = await this.transact("readonly", (store) =>
      Promise.all([resultOf(store.getAllKeys()), resultOf<StoredEntry[]>(store.getAll())]),
    );
    const entries = new Map(keys.map((key, index) => [String(key), values[index]]));
    const { savesNextChange } = this;
    this.savesNextChange = false;
    try {
      this.adopt(entries, revision);
    } finally {
      this.savesNextChange = savesNextChange;
    }
  }

  private adopt(entries: Map<string, StoredEntry>, revision: number): void {
    const inodes = [...this.inodes()];
    const newer = new Set<MemoryInode>();
    for (const [path, inode] of inodes) {
      if (inode.revision > revision && inode.revision !== this.stored.get(path)) newer.add(inode);
    }
    this.stored.clear();
    for (const [path, inode] of inodes.reverse()) {
      const isStored = ((entries.get(path)?.mode ?? 0) & FileKind.Mask) === inode.kind;
      if (isStored) this.stored.set(path, OUTDATED);
      if (!isStored && !newer.has(inode) && !inode.mounted && inode.children.size === 0) inode.remove();
    }

    const loaded = new Map<string, MemoryInode>();
    for (const [path, entry] of entries) {
      const inode = this.restore(path, entry, newer);
      if (inode) loaded.set(path, inode);
    }
    // Last, because filling a folder sets its time.
    for (const [path, inode] of loaded) {
      const { mode, timestamp } = entries.get(path) as StoredEntry;
      inode.setPermissions(mode);
      inode.setTimes(Number(timestamp), Number(timestamp));
      this.stored.set(path, inode.revision);
    }
  }

  /** Undefined if the entry has no place here. It then stays in the database. */
  private restore(path: string, entry: StoredEntry, newer: Set<MemoryInode>): MemoryInode | undefined {
    if (!path.startsWith(`${this.path}/`)) return undefined;
    const names = path.slice(this.path.length + 1).split("/");
    const name = names.pop() as string;
    let folder = this.root;
    for (const step of names) {
      // Another tab may have removed the folder.
      folder = folder.child(step) ?? folder.create(step, FileKind.Folder | 0o777);
      if (!folder.isFolder) return undefined;
    }
    const known = folder.child(name);
    if (known && (newer.has(known) || known.kind !== (entry.mode & FileKind.Mask))) return undefined;
    const inode = known && known.kind !== FileKind.Link ? known : folder.create(name, entry.mode, entry.link);
    if (inode.kind === FileKind.File) {
      inode.resize(0);
      inode.writeAt(0, entry.contents ?? []);
    }
    return inode;
  }
}
