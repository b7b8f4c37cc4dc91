// Checks on the arguments of `FS` and `PATH`.

export function check(name: string, isValid: unknown, expected: string): asserts isValid {
  if (!isValid) throw new TypeError(`${name} must be ${expected}`);
}

export function text(name: string, value: unknown): string {
  check(name, typeof value === "string", "a string");
  return value;
}

export function integer(name: string, value: unknown): number {
  check(name, Number.isSafeInteger(value), "an integer");
  return value as number;
}

export function time(name: string, value: unknown): number {
  const isTime = (typeof value === "number" || value instanceof Date) && !Number.isNaN(Number(new Date(value)));
  check(name, isTime, "a Date or a number of milliseconds");
  return Number(value);
}

export function settings<Settings>(name: string, value: Settings | null | undefined): Partial<Settings> {
  check(name, value === undefined || typeof value === "object", "an object");
  return value ?? {};
}

/** A view of the same memory. */
export function bytes(name: string, value: unknown, expected = "a typed array or an ArrayBuffer"): Uint8Array {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  check(name, value instanceof ArrayBuffer, expected);
  return new Uint8Array(value);
}
