/** The JavaScript values that Python holds, each under one index for as long as it does. */
export class JsTable {
  private readonly values: unknown[] = [];
  private readonly indices = new Map<unknown, number>();
  private readonly freeIndices: number[] = [];

  at(index: number): unknown {
    return this.values[index];
  }

  indexOf(value: unknown): number {
    let index = this.indices.get(value);
    if (index === undefined) {
      index = this.freeIndices.pop() ?? this.values.length;
      this.values[index] = value;
      this.indices.set(value, index);
    }
    return index;
  }

  release(index: number): void {
    this.indices.delete(this.values[index]);
    this.values[index] = undefined;
    this.freeIndices.push(index);
  }
}
