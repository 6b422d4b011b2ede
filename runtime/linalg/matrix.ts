import { Matrix as Dense } from 'ml-matrix';

/** A dense row-major matrix. Plain data, so that it passes between threads as it is. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;
}

export function zeros(rows: number, columns: number): Matrix {
  return { rows, columns, data: new Float64Array(rows * columns) };
}

export function tabulate(rows: number, columns: number, entry: (i: number, j: number) => number): Matrix {
  const result = zeros(rows, columns);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) result.data[i * columns + j] = entry(i, j);
  }
  return result;
}

export function identity(size: number): Matrix {
  return tabulate(size, size, (i, j) => (i === j ? 1 : 0));
}

export function fromRows(rows: readonly ArrayLike<number>[], columns = rows[0]?.length ?? 0): Matrix {
  return tabulate(rows.length, columns, (i, j) => rows[i][j]);
}

export function at(matrix: Matrix, i: number, j: number): number {
  return matrix.data[i * matrix.columns + j];
}

/** A view of one row: writing to it changes the matrix. */
export function row(matrix: Matrix, i: number): Float64Array {
  return matrix.data.subarray(i * matrix.columns, (i + 1) * matrix.columns);
}

export function column(matrix: Matrix, j: number): Float64Array {
  const values = new Float64Array(matrix.rows);
  for (let i = 0; i < values.length; i++) values[i] = at(matrix, i, j);
  return values;
}

export function diagonal(matrix: Matrix): Float64Array {
  return Float64Array.from({ length: matrix.rows }, (_, i) => at(matrix, i, i));
}

export function toRows(matrix: Matrix): number[][] {
  return Array.from({ length: matrix.rows }, (_, i) => Array.from(row(matrix, i)));
}

export function copy(matrix: Matrix): Matrix {
  return { rows: matrix.rows, columns: matrix.columns, data: matrix.data.slice() };
}

export function transpose(matrix: Matrix): Matrix {
  return tabulate(matrix.columns, matrix.rows, (i, j) => at(matrix, j, i));
}

/** The given rows and columns, in the given order; all of them where a list is absent. */
export function select(matrix: Matrix, rows?: ArrayLike<number>, columns?: ArrayLike<number>): Matrix {
  return tabulate(rows?.length ?? matrix.rows, columns?.length ?? matrix.columns, (i, j) =>
    at(matrix, rows ? rows[i] : i, columns ? columns[j] : j),
  );
}

/** A + scale * B */
export function add(a: Matrix, b: Matrix, scale = 1): Matrix {
  return { rows: a.rows, columns: a.columns, data: a.data.map((value, i) => value + scale * b.data[i]) };
}

export function multiplyVector(matrix: Matrix, vector: ArrayLike<number>): Float64Array {
  const result = new Float64Array(matrix.rows);
  for (let i = 0; i < matrix.rows; i++) {
    let sum = 0;
    for (let j = 0; j < matrix.columns; j++) sum += matrix.data[i * matrix.columns + j] * vector[j];
    result[i] = sum;
  }
  return result;
}

/** Copies a matrix into kernel memory whose rows are `stride` long. */
export function pack(matrix: Matrix, target: Float64Array, stride: number): void {
  for (let i = 0; i < matrix.rows; i++) target.set(row(matrix, i), i * stride);
}

/** Copies a matrix out of kernel memory whose rows are `stride` long. */
export function unpack(source: Float64Array, rows: number, columns: number, stride: number): Matrix {
  return tabulate(rows, columns, (i, j) => source[i * stride + j]);
}

/** For ml-matrix's decompositions, which serve one-off work. */
export function toDense(matrix: Matrix): Dense {
  return Dense.from1DArray(matrix.rows, matrix.columns, matrix.data);
}

export function fromDense(dense: {
  rows: number;
  columns: number;
  get(i: number, j: number): number;
}): Matrix {
  return tabulate(dense.rows, dense.columns, (i, j) => dense.get(i, j));
}
