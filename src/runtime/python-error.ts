/** An exception that Python code did not catch. Its message is the traceback. */
export class PythonError extends Error {
  override name = "PythonError";

  /**
   * @param type The name of the exception's class.
   * @param exitStatus Set for `SystemExit`, whose message is then only what should be printed, if anything.
   */
  constructor(
    readonly type: string,
    message: string,
    readonly exitStatus?: number,
  ) {
    super(message);
  }
}
