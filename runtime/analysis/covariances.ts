import { add, at, column, type Matrix, multiply, row, transpose, zeros } from '../linalg/index.js';
import { gram, type LinearSystem, rowProducts, settledCovariance } from './system.js';

/** A variance this small beside the terms that it sums is their cancellation. */
const CANCELLED = 1e-15;

/** Of v variables. */
export interface Covariances {
  /** v x v */
  readonly covariance: Matrix;
  /** lags x v: each variable's covariance with its own past, from lag 1. */
  readonly own: Matrix;
}

export function stateCovariance({ a, b }: LinearSystem): Matrix {
  return settledCovariance(a, gram(b));
}

/** The diagonal of G P G', with zero for a variable in which the states cancel, such as a market's excess demand. */
export function loadedVariances(g: Matrix, p: Matrix): Float64Array {
  const spread = Float64Array.from({ length: p.rows }, (_, j) => Math.sqrt(Math.abs(at(p, j, j))));
  return rowProducts(multiply(g, p), g).map((variance, i) => {
    const gross = row(g, i).reduce((sum, loading, j) => sum + Math.abs(loading) * spread[j], 0);
    return variance <= CANCELLED * gross ** 2 ? 0 : variance;
  });
}

/** Var d = G P G' + D D', and Cov(d[t+l], d[t]) = G A^(l-1) (A P G' + B D'), with P the states' covariance. */
export function linearCovariances(system: LinearSystem, p: Matrix, lags: number): Covariances {
  const { a, b, g, d } = system;
  const gp = multiply(g, p);
  const [covariance, impact] = [multiply(gp, transpose(g)), gram(d)];
  loadedVariances(g, p).forEach((variance, i) => (row(covariance, i)[i] = variance));
  const own = zeros(lags, g.rows);
  const advance = transpose(a);
  let cross = add(multiply(gp, advance), multiply(d, transpose(b)));
  for (let lag = 0; lag < lags; lag++, cross = multiply(cross, advance))
    row(own, lag).set(rowProducts(g, cross));
  return { covariance: add(covariance, impact), own };
}

/**
 * v x k: the variance that each shock gives each variable. One shock's sum of A^t b b' A'^t has low rank at
 * first, so its first terms are doubled as rows [Z; Z A'^(2^j)], and only the rest as an s x s matrix.
 */
export function variancesByShock({ a, b, g, d }: LinearSystem): Matrix {
  const s = a.rows;
  const powers = [transpose(a)];
  const doublings = Math.max(0, Math.floor(Math.log2(s)));
  for (let j = 0; j < doublings; j++) powers.push(multiply(powers[j], powers[j]));
  const rest = transpose(powers[doublings]);
  const parts = { ...d, data: d.data.map((value) => value ** 2) };
  for (let shock = 0; shock < b.columns; shock++) {
    const terms = zeros(2 ** doublings, s);
    terms.data.set(column(b, shock));
    if (terms.data.every((value) => value === 0)) continue;
    for (let j = 0, rows = 1; j < doublings; j++, rows *= 2) {
      const known = { rows, columns: s, data: terms.data.subarray(0, rows * s) };
      terms.data.set(multiply(known, powers[j]).data, rows * s);
    }
    const p = settledCovariance(rest, gram(transpose(terms)));
    loadedVariances(g, p).forEach((variance, i) => (row(parts, i)[shock] += variance));
  }
  return parts;
}
