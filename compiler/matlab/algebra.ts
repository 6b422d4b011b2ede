import { LuDecomposition, Matrix, QrDecomposition } from 'ml-matrix';
import { refuse } from './outcome.js';
import { allocate, build, entry, type MatlabMatrix } from './value.js';

/** Multiplications allowed in one operation, about a second's worth. */
const MOST_WORK = 3e8;
/** Pivots smaller than this, relative to the largest, leave no digits to trust. */
const SINGULAR_RATIO = 1e-14;

function limit(work: number): void {
  if (work > MOST_WORK) refuse('too-large');
}

function dense(a: MatlabMatrix): Matrix {
  if (a.data.length === 0 || !a.data.every(Number.isFinite)) refuse('unsupported');
  return Matrix.from1DArray(a.columns, a.rows, a.data).transpose();
}

function order(a: MatlabMatrix): number {
  limit(a.rows ** 3);
  return a.rows === a.columns ? a.rows : refuse('size-mismatch');
}

export function eye(rows: number, columns = rows): MatlabMatrix {
  return build(rows, columns, (i, j) => Number(i === j));
}

/** A B, column-major and in plain order, so that NaN and Inf spread as they do in MATLAB. */
export function product(a: MatlabMatrix, b: MatlabMatrix): MatlabMatrix {
  if (a.columns !== b.rows) refuse('size-mismatch');
  limit(a.rows * a.columns * b.columns);
  const c = allocate(a.rows, b.columns);
  for (let j = 0; j < b.columns; j++) {
    for (let k = 0; k < a.columns; k++) {
      const factor = entry(b, k, j);
      for (let i = 0; i < a.rows; i++) c.data[i + j * a.rows] += a.data[i + k * a.rows] * factor;
    }
  }
  return c;
}

/** `A \ B`: by LU if A is square, by least squares if it is tall. Singular systems have no one answer. */
export function solve(a: MatlabMatrix, b: MatlabMatrix): MatlabMatrix {
  if (a.rows !== b.rows) refuse('size-mismatch');
  if (a.rows < a.columns) refuse('singular');
  limit(a.rows * a.columns * (a.columns + b.columns));
  const factors = a.rows === a.columns ? new LuDecomposition(dense(a)) : new QrDecomposition(dense(a));
  const pivots = factors.upperTriangularMatrix.diag().map(Math.abs);
  if (!(Math.min(...pivots) > SINGULAR_RATIO * Math.max(...pivots))) refuse('singular');
  const x = factors.solve(dense(b));
  return build(x.rows, x.columns, (i, j) => x.get(i, j));
}

export function inverse(a: MatlabMatrix): MatlabMatrix {
  return solve(a, eye(order(a)));
}

export function determinant(a: MatlabMatrix): number {
  return order(a) === 0 ? 1 : new LuDecomposition(dense(a)).determinant;
}

/** A^n for whole n, by repeated squaring. */
export function matrixPower(a: MatlabMatrix, n: number): MatlabMatrix {
  let result = eye(order(a));
  limit(a.rows ** 3 * Math.log2(Math.abs(n) + 1));
  let square = n < 0 ? inverse(a) : a;
  for (let left = Math.abs(n), started = false; left > 0; left = Math.floor(left / 2)) {
    if (left % 2) [result, started] = [started ? product(result, square) : square, true];
    if (left > 1) square = product(square, square);
  }
  return { ...result, logical: false };
}
