/** Who waits for standard input. A keyboard serves each differently; a file or a pipe need not care. */
export enum InputNeed {
  /** `sys.stdin.buffer` */
  Bytes,
  /** `sys.stdin` */
  Text,
  /** `input()`, whose line a keyboard echoes and lets the user edit. */
  EditedLine,
}
