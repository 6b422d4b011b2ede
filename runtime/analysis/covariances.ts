import { add, diagonal, type Matrix, multiply, row, select, transpose, zeros } from '../linalg/index.js';
import { columnSquares, covarianceFactor, Powers } from './covariance-factor.js';
import { stacked } from './quadratic-forms.js';
import { gram, type LinearSystem, rowProducts, settledCovariance } from './system.js';

/** A standard deviation this small beside the terms that it sums is their cancellation. */
const CANCELLED = 1e-11;
/** Above this share of its terms, a standard deviation keeps ten digits even when it comes from G P G'. */
const CLEAR = 1e-3;

/** Of v variables. */
export interface Covariances {
  /** v x v */
  readonly covariance: Matrix;
  /** lags x v: each variable's covariance with its own past, from lag 1. */
  readonly own: Matrix;
}

/** Z, with the states' covariance P = Z' Z. */
export function stateFactor({ a, b }: LinearSystem): Matrix {
  return covarianceFactor(new Powers(a), b);
}

/** |G| sd: the standard deviations if nothing cancelled. */
function grossDeviations(g: Matrix, stateVariances: Float64Array): Float64Array {
  const spread = stateVariances.map((variance) => Math.sqrt(Math.abs(variance)));
  return Float64Array.from({ length: g.rows }, (_, i) =>
    row(g, i).reduce((sum, loading, j) => sum + Math.abs(loading) * spread[j], 0),
  );
}

/** G Z', with a zero row for a variable in which the states cancel, such as a market's excess demand. */
function loaded(g: Matrix, z: Matrix): Matrix {
  const product = multiply(g, transpose(z));
  const gross = grossDeviations(g, columnSquares(z));
  rowProducts(product, product).forEach((variance, i) => {
    if (variance <= (CANCELLED * gross[i]) ** 2) row(product, i).fill(0);
  });
  return product;
}

/** The diagonal of G P G' + D D' straight from P, which is quickest, unless a state or a variable cancels. */
function clearVariances({ a, b, g, d }: LinearSystem): Float64Array | undefined {
  const p = settledCovariance(a, gram(b));
  const [states, impact] = [diagonal(p), rowProducts(d, d)];
  const isClear = (loadings: Matrix, found: Float64Array) =>
    grossDeviations(loadings, states).every((gross, i) => found[i] >= (CLEAR * gross) ** 2);
  const total = rowProducts(multiply(g, p), g).map((variance, i) => variance + impact[i]);
  return isClear(a, states) && isClear(g, total) ? total : undefined;
}

export function linearVariances(system: LinearSystem): Float64Array {
  const clear = clearVariances(system);
  if (clear) return clear;
  const [gz, impact] = [loaded(system.g, stateFactor(system)), rowProducts(system.d, system.d)];
  return rowProducts(gz, gz).map((variance, i) => variance + impact[i]);
}

/** Var d = G P G' + D D', and Cov(d[t+l], d[t]) = G A^(l-1) (A P G' + B D'), with P = Z' Z. */
export function linearCovariances({ a, b, g, d }: LinearSystem, z: Matrix, lags: number): Covariances {
  const gz = loaded(g, z);
  const own = zeros(lags, g.rows);
  const advance = transpose(a);
  let cross = add(multiply(gz, multiply(z, advance)), multiply(d, transpose(b)));
  for (let lag = 0; lag < lags; lag++, cross = multiply(cross, advance))
    row(own, lag).set(rowProducts(g, cross));
  return { covariance: add(gram(gz), gram(d)), own };
}

/** P for one shock. It has low rank at first, so its first s terms are doubled as a factor, and the rest as P. */
function oneShockCovariance(powers: Powers, impulse: Matrix): Matrix {
  const doublings = Math.floor(Math.log2(Math.max(1, impulse.rows)));
  let z = transpose(impulse);
  for (let j = 0; j < doublings; j++) z = stacked(z, multiply(z, powers.transposed(j)));
  return settledCovariance(transpose(powers.transposed(doublings)), gram(transpose(z)));
}

/** v x k: the variance that each shock gives each variable. */
export function variancesByShock(system: LinearSystem): Matrix {
  const { a, b, g, d } = system;
  const [powers, clear] = [new Powers(a), clearVariances(system)];
  const carried = (impulse: Matrix) => {
    if (clear) return rowProducts(multiply(g, oneShockCovariance(powers, impulse)), g);
    const gz = loaded(g, covarianceFactor(powers, impulse));
    return rowProducts(gz, gz);
  };
  const parts = { ...d, data: d.data.map((value) => value ** 2) };
  for (let shock = 0; shock < b.columns; shock++) {
    const impulse = select(b, undefined, [shock]);
    if (impulse.data.every((value) => value === 0)) continue;
    carried(impulse).forEach((variance, i) => (row(parts, i)[shock] += Math.max(0, variance)));
  }
  return parts;
}
