// The functions of `FS` that join file systems into one tree.

import { type FileTree, pathOf } from "../file-tree.ts";
import { HostVolume } from "../host-volume.ts";
import { Inode, type Volume } from "../inode.ts";
import { MemoryInode, MemoryVolume } from "../memory-volume.ts";
import type { NodeFs } from "../node-file-system.ts";
import { StoredVolume } from "../stored-volume.ts";
import { check, settings, text } from "./arguments.ts";
import { toErrnoError } from "./errno-error.ts";
import type { Mount, MountOperations, SyncCallback } from "./types.ts";

/** `name` is what the caller calls the path. */
export function hostVolume(hostFs: NodeFs | undefined, name: string, path: unknown): Volume {
  check(name, typeof path === "string" && /^[^\0]+$/.test(path), "the path of a folder");
  if (!hostFs) throw new Error("a folder of the host can be mounted only in Node; in a browser, mount IDBFS");
  try {
    return new HostVolume(hostFs, path);
  } catch (thrown) {
    const error = toErrnoError(thrown) as Error;
    error.message = `cannot mount the host's folder ${JSON.stringify(path)}: ${error.message}`;
    throw error;
  }
}

function builtInTypes(tree: FileTree, hostFs: NodeFs | undefined): MountOperations["filesystems"] {
  return {
    MEMFS: {
      mount: () => new MemoryVolume(tree).root,
      getFileDataAsTypedArray(node) {
        check("node", node instanceof MemoryInode, "a file in memory");
        return node.data;
      },
    },
    NODEFS: { mount: ({ opts }) => hostVolume(hostFs, "the option root", opts.root).root },
    IDBFS: {
      mount({ opts, mountpoint }) {
        if (!globalThis.indexedDB) throw new Error("IDBFS needs IndexedDB, which is missing; in Node, use mountNodeFS");
        return new StoredVolume(tree, mountpoint, Boolean(opts.autoPersist)).root;
      },
      syncfs({ root }, populate, callback) {
        const volume = (root as Inode).volume as StoredVolume;
        volume.synchronize(populate).then(() => callback(null), callback);
      },
    },
  };
}

/** Gives the error, whether it is reported or thrown, and otherwise nothing. */
function failureOfSync(mount: Mount, loads: boolean): Promise<unknown> {
  return new Promise((resolve) => mount.type.syncfs?.(mount, loads, resolve)).catch((error) => error);
}

export function mountOperations(tree: FileTree, hostFs: NodeFs | undefined): MountOperations {
  const mounts = new WeakMap<Volume, Mount>();

  function syncfs(populate: boolean | SyncCallback, callback?: SyncCallback): void {
    const [loads, report] = typeof populate === "function" ? [false, populate] : [Boolean(populate), callback];
    check("callback", typeof report === "function", "a function");
    const transfers = tree.volumes.flatMap((volume) => {
      const mount = mounts.get(volume);
      return mount?.type.syncfs ? failureOfSync(mount, loads) : [];
    });
    if (transfers.length === 0) report(null);
    else
      void Promise.all(transfers).then((errors) => report(toErrnoError(errors.find(Boolean) ?? null) as Error | null));
  }

  return {
    filesystems: builtInTypes(tree, hostFs),
    mount(type, options, path) {
      check("type", typeof type?.mount === "function", "one of FS.filesystems");
      const mountpoint = pathOf(tree.inodeAt(text("mountpoint", path)));
      const mount: Mount = { type, opts: settings("options", options), mountpoint };
      const root = type.mount(mount);
      const isFresh = root instanceof Inode && root === root.volume.root && root !== tree.root && !root.mountPoint;
      check("type", isFresh, "one of FS.filesystems, or take a new root from one of them");
      tree.mount(path, root.volume);
      mounts.set(root.volume, Object.assign(mount, { root }));
      return root;
    },
    unmount: (mountpoint) => tree.unmount(text("mountpoint", mountpoint)),
    syncfs,
  };
}
