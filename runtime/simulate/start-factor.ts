import { at, cholesky, copy, type Matrix, zeros } from '../linalg/index.js';

/** Beside the scale of the problem, a variance this small is rounding error. */
const ZERO_VARIANCE = 1e-14;
/** What a smoother's rounding may leave unexplained, on the same scale. */
const NEGLIGIBLE_REMAINDER = 1e-6;

/**
 * F with F F' = S, the covariance of the starting states; undefined if S is clearly not positive semidefinite.
 *
 * A smoothed covariance is singular, with rounding noise of either sign where a state is observed. Where that defeats
 * the plain Cholesky factor, the largest remaining variance is taken first until only noise is left (Higham 1990).
 * `scale` is a variance typical of the states, which tells noise from signal when S holds nothing else.
 */
export function startFactor(s: Matrix, scale: number): Matrix | undefined {
  const plain = cholesky(s);
  if (plain) return plain;
  const n = s.rows;
  const rest = copy(s);
  const factor = zeros(n, n);
  const size = Math.max(scale, largestVariance(s).variance);
  for (let step = 0; step < n; step++) {
    const { index, variance } = largestVariance(rest);
    if (!(variance > ZERO_VARIANCE * size)) break;
    const f = Float64Array.from({ length: n }, (_, i) => at(rest, i, index) / Math.sqrt(variance));
    for (let i = 0; i < n; i++) {
      factor.data[i * n + index] = f[i];
      for (let j = 0; j < n; j++) rest.data[i * n + j] -= f[i] * f[j];
    }
  }
  const explained =
    size < Infinity && rest.data.every((value) => Math.abs(value) <= NEGLIGIBLE_REMAINDER * size);
  return explained ? factor : undefined;
}

function largestVariance(s: Matrix): { index: number; variance: number } {
  let index = 0;
  for (let i = 1; i < s.rows; i++) if (at(s, i, i) > at(s, index, index)) index = i;
  return { index, variance: at(s, index, index) };
}
