// The folders and devices that an embedded interpreter starts with.

import { FileKind } from "../../assembly/shared/files.ts";
import type { Output, System } from "../runtime/system.ts";
import { SystemError } from "./file-system.ts";
import type { Device, MemoryInode } from "./memory-volume.ts";

const FOLDER = FileKind.Folder | 0o777;

function refuse(): never {
  throw new SystemError("EINVAL");
}

function writerTo(output: Output): Device["write"] {
  return (bytes) => {
    output.write(bytes);
    output.drain?.();
  };
}

function devicesOf(system: System): Record<string, Device> {
  const random: Device = {
    read(into) {
      system.fillRandom(into);
      return into.length;
    },
    write: refuse,
  };
  const terminal: Device = {
    read(into) {
      system.flush();
      const bytes = system.stdin.read(into.length);
      into.set(bytes);
      return bytes.length;
    },
    write: writerTo(system.stdout),
  };
  return {
    null: { read: () => 0, write() {} },
    tty: terminal,
    random,
    urandom: random,
    stdin: terminal,
    stdout: terminal,
    stderr: { read: refuse, write: writerTo(system.stderr) },
  };
}

export function addStandardFolders(root: MemoryInode, system: System): void {
  root.create("tmp", FOLDER);
  root.create("home", FOLDER).create("web_user", FOLDER);
  const devices = root.create("dev", FOLDER);
  for (const [name, device] of Object.entries(devicesOf(system))) {
    devices.create(name, FileKind.Device | 0o666).device = device;
  }
  devices.create("shm", FOLDER);
  root.create("proc", FOLDER);
}
