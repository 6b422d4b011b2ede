import { refuse } from './outcome.js';

/** Column-major, as in MATLAB. Values are never changed in place. */
export interface MatlabMatrix {
  readonly kind: 'matrix';
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;
  /** A logical matrix indexes as a mask. */
  readonly logical?: boolean;
}

export interface MatlabString {
  readonly kind: 'string';
  readonly text: string;
}

export type MatlabValue = MatlabMatrix | MatlabString;

const MOST_ELEMENTS = 4_000_000;

export function allocate(rows: number, columns: number, logical = false): MatlabMatrix {
  if (!(Math.max(rows, columns, rows * columns) <= MOST_ELEMENTS)) refuse('too-large');
  return { kind: 'matrix', rows, columns, data: new Float64Array(rows * columns), logical };
}

export function build(
  rows: number,
  columns: number,
  entry: (i: number, j: number) => number,
  logical = false,
): MatlabMatrix {
  const result = allocate(rows, columns, logical);
  for (let j = 0; j < columns; j++) for (let i = 0; i < rows; i++) result.data[i + j * rows] = entry(i, j);
  return result;
}

export function matlabScalar(value: number | boolean): MatlabMatrix {
  const logical = typeof value === 'boolean';
  return { kind: 'matrix', rows: 1, columns: 1, data: Float64Array.of(Number(value)), logical };
}

export function matlabColumn(values: ArrayLike<number>): MatlabMatrix {
  return { kind: 'matrix', rows: values.length, columns: 1, data: Float64Array.from(values) };
}

export function scalarOfMatlab(value: MatlabValue): number | undefined {
  return value.kind === 'matrix' && value.data.length === 1 ? value.data[0] : undefined;
}

/** Whether `if` would take the branch. NaN, an error in MATLAB, gives undefined. */
export function isMatlabTrue(value: MatlabValue): boolean | undefined {
  if (value.kind === 'string') return value.text.length > 0;
  return value.data.some(Number.isNaN) ? undefined : value.data.length > 0 && !value.data.includes(0);
}

/** A string in arithmetic stands for its character codes. */
export function numeric(value: MatlabValue): MatlabMatrix {
  if (value.kind === 'matrix') return value;
  return build(value.text ? 1 : 0, value.text.length, (_, j) => value.text.charCodeAt(j));
}

/** For operations that would keep a string a string. */
export function matrixOnly(value: MatlabValue): MatlabMatrix {
  return value.kind === 'matrix' ? value : refuse('unsupported');
}

export function single(value: MatlabValue): number {
  return scalarOfMatlab(value) ?? refuse('unsupported');
}

export function whole(value: number): number {
  return Number.isInteger(value) ? value : refuse('unsupported');
}

export function truth(value: number): boolean {
  return Number.isNaN(value) ? refuse('unsupported') : value !== 0;
}

export function isVector({ rows, columns }: MatlabMatrix): boolean {
  return rows === 1 || columns === 1;
}

export function entry(matrix: MatlabMatrix, i: number, j: number): number {
  return matrix.data[i + j * matrix.rows];
}

export function transposed(matrix: MatlabMatrix): MatlabMatrix {
  return build(matrix.columns, matrix.rows, (i, j) => entry(matrix, j, i), matrix.logical);
}

export function mapped(
  matrix: MatlabMatrix,
  change: (x: number) => number | boolean,
  logical = false,
): MatlabMatrix {
  return { ...matrix, data: matrix.data.map((x) => Number(change(x))), logical };
}

/** Entry by entry, stretching a single row or column to the other's size. */
export function combined(
  a: MatlabMatrix,
  b: MatlabMatrix,
  combine: (x: number, y: number) => number | boolean,
  logical = false,
): MatlabMatrix {
  const extent = (m: number, n: number) => (m === 1 ? n : n === 1 || m === n ? m : refuse('size-mismatch'));
  const read = (x: MatlabMatrix, i: number, j: number) => entry(x, i % x.rows, j % x.columns);
  const [rows, columns] = [extent(a.rows, b.rows), extent(a.columns, b.columns)];
  return build(rows, columns, (i, j) => Number(combine(read(a, i, j), read(b, i, j))), logical);
}
