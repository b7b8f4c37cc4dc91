// The arithmetic and the number formats that the core leaves to the host.

import type { Core, HostFunctions } from "./core.ts";

export function numberFunctions(_core: Core): HostFunctions {
  return {};
}
