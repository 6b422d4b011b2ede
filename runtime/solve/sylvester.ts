import { add, type Matrix, multiply, zeros } from '../linalg/index.js';

/** 2^40 terms: enough for any roots that the first-order solution can tell apart. */
const MOST_DOUBLINGS = 40;

function norm(matrix: Matrix): number {
  return Math.sqrt(matrix.data.reduce((sum, value) => sum + value * value, 0));
}

/** X (H ⊗ H) for H of s x m: each row of X is a symmetric s x s matrix M, and becomes H' M H. */
export function timesKroneckerSquare(x: Matrix, h: Matrix): Matrix {
  const { rows: s, columns: m } = h;
  const half = multiply({ rows: x.rows * s, columns: s, data: x.data }, h).data;
  const turned = zeros(x.rows * m, s);
  for (let block = 0; block < half.length; block += s * m) {
    for (let i = 0; i < s; i++) {
      for (let j = 0; j < m; j++) turned.data[block + j * s + i] = half[block + i * m + j];
    }
  }
  return { rows: x.rows, columns: m * m, data: multiply(turned, h).data };
}

/**
 * Solves X = W + F X (T ⊗ T), with F of f x f, T of s x s and each row of W a symmetric s x s matrix, by summing
 * F^j W (T ⊗ T)^j with twice the terms at each step (Smith 1968). The sum converges when radius(F) radius(T)^2 < 1,
 * so T may have unit roots, repeated or not. Undefined otherwise.
 */
export function solveKroneckerSylvester(w: Matrix, f: Matrix, t: Matrix): Matrix | undefined {
  let x = w;
  for (let step = 0; step < MOST_DOUBLINGS; step++) {
    const [sizeF, sizeT] = [norm(f), norm(t)];
    const remainder = sizeF * sizeT * sizeT;
    if (remainder < Number.EPSILON) return x;
    if (!Number.isFinite(remainder)) return undefined;
    x = add(x, multiply(f, timesKroneckerSquare(x, t)));
    // Moving a factor from T to F changes no term, and keeps one from overflowing while the other vanishes.
    const shift = 2 ** Math.round(Math.log2(sizeT));
    [f, t] = [square(f, shift ** 4), square(t, shift ** -2)];
  }
  return undefined;
}

function square(matrix: Matrix, scale: number): Matrix {
  const result = multiply(matrix, matrix);
  return { ...result, data: result.data.map((value) => value * scale) };
}
