// The streams, files and clock that the core gets from its host.

import type { Core, HostFunctions } from "./core.ts";

/** What an interpreter sees of the world. */
export interface System {
  write(descriptor: number, bytes: Uint8Array): void;
  /** Called when a run ends. */
  flush(): void;
}

export function systemFunctions(core: Core, system: System): HostFunctions {
  return {
    write: (descriptor: number, data: number, size: number) => system.write(descriptor, core.bytesAt(data, size)),
  };
}
