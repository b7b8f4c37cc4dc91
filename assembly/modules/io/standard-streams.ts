// `sys.stdin`, `sys.stdout` and `sys.stderr`.

@external("host", "write")
declare function hostWrite(descriptor: i32, data: usize, size: i32): void;

export function writeStdout(data: usize, size: i32): void {
  hostWrite(1, data, size);
}

export function writeStderr(data: usize, size: i32): void {
  hostWrite(2, data, size);
}
