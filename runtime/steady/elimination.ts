/** Below this share of its column, once rows are of one size, a pivot is rounding error. */
const SINGULAR_PIVOT = 1e-12;
/** A row of which only this share is new lies in the span of the others. */
const DEPENDENT_ROW = 1e-10;

/**
 * Solves A x = b by Gaussian elimination with partial pivoting, skipping zeros. A is n x n with rows of one
 * size, and is destroyed; b becomes x; `work` holds n values. False when A is singular. Allocates nothing.
 */
export function eliminate(a: Float64Array, b: Float64Array, n: number, work: Float64Array): boolean {
  for (let j = 0; j < n; j++) work[j] = 0;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) work[j] = Math.max(work[j], Math.abs(a[i * n + j]));
  }
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(a[i * n + k]) > Math.abs(a[best * n + k])) best = i;
    if (!(Math.abs(a[best * n + k]) > SINGULAR_PIVOT * work[k])) return false;
    if (best !== k) swapRows(a, b, n, k, best);
    for (let i = k + 1; i < n; i++) {
      if (a[i * n + k] === 0) continue;
      const factor = a[i * n + k] / a[k * n + k];
      for (let j = k + 1; j < n; j++) a[i * n + j] -= factor * a[k * n + j];
      b[i] -= factor * b[k];
    }
  }
  for (let i = n - 1; i >= 0; i--) {
    let sum = b[i];
    for (let j = i + 1; j < n; j++) sum -= a[i * n + j] * b[j];
    b[i] = sum / a[i * n + i];
  }
  return true;
}

function swapRows(a: Float64Array, b: Float64Array, n: number, first: number, second: number): void {
  for (let j = 0; j < n; j++) {
    const entry = a[first * n + j];
    a[first * n + j] = a[second * n + j];
    a[second * n + j] = entry;
  }
  const side = b[first];
  b[first] = b[second];
  b[second] = side;
}

function rowProduct(a: Float64Array, n: number, first: number, second: number): number {
  let sum = 0;
  for (let j = 0; j < n; j++) sum += a[first * n + j] * a[second * n + j];
  return sum;
}

/**
 * The shortest x that satisfies a largest independent set of the equations A x = b, and so all of them if they
 * are consistent: Gram-Schmidt on the rows, longest first. A is m x n with rows of one size; A and b are
 * destroyed. Allocates nothing.
 */
export function shortestSolution(
  a: Float64Array,
  b: Float64Array,
  m: number,
  n: number,
  x: Float64Array,
): void {
  let rank = 0;
  for (; rank < Math.min(m, n); rank++) {
    let best = -1;
    let square = DEPENDENT_ROW ** 2;
    for (let i = rank; i < m; i++) {
      const candidate = rowProduct(a, n, i, i);
      if (!(candidate > square)) continue;
      best = i;
      square = candidate;
    }
    if (best < 0) break;
    swapRows(a, b, n, rank, best);
    const length = Math.sqrt(square);
    for (let j = 0; j < n; j++) a[rank * n + j] /= length;
    b[rank] /= length;
    for (let i = rank + 1; i < m; i++) {
      const along = rowProduct(a, n, i, rank);
      if (along === 0) continue;
      for (let j = 0; j < n; j++) a[i * n + j] -= along * a[rank * n + j];
      b[i] -= along * b[rank];
    }
  }
  // Backwards and with a correction, which makes up for lost orthogonality (Bjorck and Paige 1992).
  for (let j = 0; j < n; j++) x[j] = 0;
  for (let i = rank - 1; i >= 0; i--) {
    let along = b[i];
    for (let j = 0; j < n; j++) along -= a[i * n + j] * x[j];
    for (let j = 0; j < n; j++) x[j] += along * a[i * n + j];
  }
}
