import { EigenvalueDecomposition } from 'ml-matrix';
import { type Matrix, toDense } from '../linalg/matrix.js';

/** a + scale * b */
export function moved(a: Float64Array, b: Float64Array, scale: number): Float64Array {
  const result = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) result[i] = a[i] + scale * b[i];
  return result;
}

/** The sum of weights[k] * vectors[k]. */
export function combine(vectors: readonly Float64Array[], weights: ArrayLike<number>): Float64Array {
  const result = new Float64Array(vectors[0].length);
  vectors.forEach((vector, k) => {
    for (let i = 0; i < result.length; i++) result[i] += weights[k] * vector[i];
  });
  return result;
}

export function clamp(x: number, lower: number, upper: number): number {
  return Math.min(upper, Math.max(lower, x));
}

export function indices(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i);
}

/** A += scale * v v' */
export function addOuter(a: Matrix, v: Float64Array, scale: number): void {
  const n = v.length;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) a.data[i * n + j] += scale * (v[i] * v[j]);
  }
}

/** Overwrites b with the solution of L x = b, for a lower-triangular L. */
export function solveLower({ data: l, rows: n }: Matrix, b: Float64Array): Float64Array {
  for (let i = 0; i < n; i++) {
    let sum = b[i];
    for (let j = 0; j < i; j++) sum -= l[i * n + j] * b[j];
    b[i] = sum / l[i * n + i];
  }
  return b;
}

/** Overwrites b with the solution of L' x = b. */
export function solveLowerTransposed({ data: l, rows: n }: Matrix, b: Float64Array): Float64Array {
  for (let i = n - 1; i >= 0; i--) {
    let sum = b[i];
    for (let j = i + 1; j < n; j++) sum -= l[j * n + i] * b[j];
    b[i] = sum / l[i * n + i];
  }
  return b;
}

/** out = origin + L w */
export function affine(
  { data: l, rows: n }: Matrix,
  w: Float64Array,
  origin: Float64Array,
  out: Float64Array,
): void {
  for (let i = 0; i < n; i++) {
    let sum = origin[i];
    for (let j = 0; j <= i; j++) sum += l[i * n + j] * w[j];
    out[i] = sum;
  }
}

/** log det L; -Infinity for a singular factor. */
export function logDeterminant({ data: l, rows: n }: Matrix): number {
  return indices(n).reduce((sum, i) => sum + Math.log(l[i * n + i]), 0);
}

export function symmetricEigen(a: Matrix): { value: number; vector: Float64Array }[] {
  if (a.rows === 0) return [];
  const eigen = new EigenvalueDecomposition(toDense(a), { assumeSymmetric: true });
  return eigen.realEigenvalues.map((value, k) => ({
    value,
    vector: Float64Array.from(eigen.eigenvectorMatrix.getColumn(k)),
  }));
}

export function meanAndSd(values: Float64Array): { mean: number; sd: number } {
  const n = values.length;
  let [sum, squares] = [0, 0];
  for (let t = 0; t < n; t++) sum += values[t] - values[0];
  const mean = values[0] + sum / n;
  for (let t = 0; t < n; t++) squares += (values[t] - mean) ** 2;
  return { mean, sd: Math.sqrt(squares / Math.max(1, n - 1)) };
}
