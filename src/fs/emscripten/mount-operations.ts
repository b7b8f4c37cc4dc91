// The functions of `FS` that join file systems into one tree.

import { type FileTree, pathOf } from "../file-tree.ts";
import { HostVolume } from "../host-volume.ts";
import type { Volume } from "../inode.ts";
import { MemoryVolume } from "../memory-volume.ts";
import type { NodeFs } from "../node-file-system.ts";
import { StoredVolume } from "../stored-volume.ts";
import { check, settings, text } from "./arguments.ts";
import { toErrnoError } from "./errno-error.ts";
import type { FileSystemType, MountOperations, MountOptions } from "./types.ts";

type Callback = (error: Error | null) => void;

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

export function mountOperations(tree: FileTree, hostFs: NodeFs | undefined): MountOperations {
  function newVolume(type: FileSystemType, { root, autoPersist }: MountOptions, path: string): Volume {
    if (type?.name === "MEMFS") return new MemoryVolume(tree);
    if (type?.name === "NODEFS") return hostVolume(hostFs, "the option root", root);
    check("type", type?.name === "IDBFS", "one of FS.filesystems");
    if (!globalThis.indexedDB)
      throw new Error("IDBFS needs IndexedDB, which is missing here; in Node, use mountNodeFS");
    return new StoredVolume(tree, pathOf(tree.inodeAt(path)), Boolean(autoPersist));
  }

  function syncfs(populate: boolean | Callback, callback?: Callback): void {
    const [loads, report] = typeof populate === "function" ? [false, populate] : [Boolean(populate), callback];
    check("callback", typeof report === "function", "a function");
    const transfers = tree.volumes.flatMap((volume) => volume.synchronize?.(loads) ?? []);
    if (transfers.length === 0) {
      report(null);
      return;
    }
    void Promise.allSettled(transfers).then((results) => {
      const failure = results.find((result) => result.status === "rejected");
      report(failure ? (toErrnoError(failure.reason) as Error) : null);
    });
  }

  return {
    filesystems: { MEMFS: { name: "MEMFS" }, NODEFS: { name: "NODEFS" }, IDBFS: { name: "IDBFS" } },
    mount(type, options, mountpoint) {
      const volume = newVolume(type, settings("options", options), text("mountpoint", mountpoint));
      tree.mount(mountpoint, volume);
      return volume.root;
    },
    unmount: (mountpoint) => tree.unmount(text("mountpoint", mountpoint)),
    syncfs,
  };
}
