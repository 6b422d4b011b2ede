import { addScaled, at, copy, get, multiplyEntries, set } from './vectors';

/** An off-diagonal entry this many times the largest diagonal one makes that an unstable pivot. */
const DOMINANCE: f64 = 2;

/** The position of the entry of largest size in a symmetric matrix, from its upper triangle. */
function largestEntry(matrix: usize, n: i32): i32 {
  let position = 0;
  let bound = f64x2.splat(0);
  for (let i = 0; i < n; i++) {
    for (let j = i * n + (i & ~1); j < (i + 1) * n; j += 2) {
      if (!v128.any_true(f64x2.gt(f64x2.abs(v128.load(at(matrix, j))), bound))) continue;
      position = Math.abs(get(matrix, j)) > Math.abs(get(matrix, j + 1)) ? j : j + 1;
      bound = f64x2.splat(Math.abs(get(matrix, position)));
    }
  }
  return position;
}

function largestDiagonal(matrix: usize, n: i32): i32 {
  let best = 0;
  for (let i = 1; i < n; i++) {
    if (Math.abs(get(matrix, i * n + i)) > Math.abs(get(matrix, best * n + best))) best = i;
  }
  return best;
}

/**
 * Writes a symmetric n x n X, which may be indefinite, as the sum of signs[q] y[q] y[q]' over the rows y[q] of
 * `factor`, to within tolerance * scales[i] * scales[j] in each entry. Returns the number of rows, or -1 if
 * more than `mostRows` are needed. X is overwritten, and `inverses` holds 1 / scales, or 0.
 *
 * Each step is Wedderburn's rank reduction X -= X u u' X / u' X u, with u = e_i or else e_i + e_j.
 */
export function factorLowRank(
  x: usize,
  n: i32,
  scales: usize,
  inverses: usize,
  tolerance: f64,
  mostRows: i32,
  factor: usize,
  stride: i32,
  signs: usize,
): i32 {
  if (n === 0) return 0;
  for (let i = 0; i < n; i++) multiplyEntries(at(x, i * n), get(inverses, i), inverses, n);
  for (let rows = 0; rows <= mostRows; rows++) {
    const position = largestEntry(x, n);
    const largest = Math.abs(get(x, position));
    if (largest <= tolerance) return rows;
    if (rows === mostRows) break;
    const y = at(factor, rows * stride);
    const best = largestDiagonal(x, n);
    let pivot = get(x, best * n + best);
    if (DOMINANCE * Math.abs(pivot) >= largest) copy(y, at(x, best * n), n);
    else {
      copy(y, at(x, (position / n) * n), n);
      addScaled(y, 1, at(x, (position % n) * n), n);
      pivot = get(y, position / n) + get(y, position % n);
    }
    for (let i = 0; i < n; i++) addScaled(at(x, i * n), -get(y, i) / pivot, y, n);
    set(signs, rows, pivot > 0 ? 1 : -1);
    multiplyEntries(y, 1 / Math.sqrt(Math.abs(pivot)), scales, n);
  }
  return -1;
}
