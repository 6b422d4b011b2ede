// From the runtime's arrays to the plain lists of the results, where null is a number that does not exist.
import { column, type Matrix, row } from '../../runtime/index.js';
import type { Series } from '../results/index.js';

export function orNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

export function rowsOf(
  matrix: Matrix,
  change: (value: number, i: number, j: number) => number = (value) => value,
): (number | null)[][] {
  return Array.from({ length: matrix.rows }, (_, i) =>
    Array.from(row(matrix, i), (value, j) => orNull(change(value, i, j))),
  );
}

/** The given columns of a periods x names matrix. */
export function seriesOf(
  matrix: Matrix,
  names: readonly string[],
  columns: readonly number[] = [...names.keys()],
): Series[] {
  return columns.map((j) => ({ name: names[j], values: Array.from(column(matrix, j), orNull) }));
}
