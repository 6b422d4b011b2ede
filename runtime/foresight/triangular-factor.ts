/** The sparse rows of an upper-triangular system with a unit diagonal, in the order of their elimination. */
export class TriangularFactor {
  columns: Int32Array;
  values: Float64Array;
  /** How many entries are stored. */
  length = 0;

  private readonly starts: Int32Array;
  private readonly unknowns: Int32Array;
  private readonly sides: Float64Array;
  private rows = 0;

  constructor(size: number) {
    this.columns = new Int32Array(size);
    this.values = new Float64Array(size);
    this.starts = new Int32Array(size + 1);
    this.unknowns = new Int32Array(size);
    this.sides = new Float64Array(size);
  }

  clear(): void {
    this.length = this.rows = 0;
  }

  /** Makes room for `count` more entries. */
  reserve(count: number): void {
    if (this.length + count <= this.values.length) return;
    const capacity = Math.ceil(1.5 * (this.length + count));
    const [columns, values] = [new Int32Array(capacity), new Float64Array(capacity)];
    columns.set(this.columns);
    values.set(this.values);
    [this.columns, this.values] = [columns, values];
  }

  /** Ends the row x[unknown] + (the entries written since the last row) = side. */
  endRow(unknown: number, side: number): void {
    this.unknowns[this.rows] = unknown;
    this.sides[this.rows] = side;
    this.starts[++this.rows] = this.length;
  }

  /** Solves for the unknowns that have a row, given the others in `x`. A `weight` of 0 leaves out the sides. */
  substitute(x: Float64Array, weight = 1): void {
    const { columns, values, starts } = this;
    for (let i = this.rows - 1; i >= 0; i--) {
      let sum = weight * this.sides[i];
      for (let k = starts[i]; k < starts[i + 1]; k++) sum -= values[k] * x[columns[k]];
      x[this.unknowns[i]] = sum;
    }
  }
}
