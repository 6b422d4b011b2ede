import { at, type Matrix, zeros } from './matrix.js';

/** A pivot this small beside its diagonal entry is rounding error: the direction has no variance. */
const ZERO_PIVOT = 1e-12;
/** What rounding may leave below a zero pivot, as a correlation. */
const ZERO_CORRELATION = 1e-6;

/**
 * The lower-triangular L with L L' = S, or undefined when S is not positive semidefinite.
 * A direction without variance, such as a shock that is switched off, gets a zero column.
 */
export function cholesky(s: Matrix): Matrix | undefined {
  const n = s.rows;
  const factor = zeros(n, n);
  const l = factor.data;
  for (let j = 0; j < n; j++) {
    const variance = at(s, j, j);
    const pivot = remainder(s, l, j, j);
    if (!(variance >= 0 && pivot >= -ZERO_CORRELATION * variance && pivot < Infinity)) return undefined;
    const degenerate = pivot <= ZERO_PIVOT * variance;
    l[j * n + j] = degenerate ? 0 : Math.sqrt(pivot);
    for (let i = j + 1; i < n; i++) {
      const value = remainder(s, l, i, j);
      if (!degenerate) l[i * n + j] = value / l[j * n + j];
      else if (!(Math.abs(value) <= ZERO_CORRELATION * Math.sqrt(variance * at(s, i, i)))) return undefined;
    }
  }
  return factor;
}

function remainder(s: Matrix, l: Float64Array, i: number, j: number): number {
  const n = s.rows;
  let value = at(s, i, j);
  for (let p = 0; p < j; p++) value -= l[i * n + p] * l[j * n + p];
  return value;
}
