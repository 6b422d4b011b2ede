// The real generalised Schur decomposition Q' (A, B) Z = (S, T), with T upper triangular and S upper triangular
// but for a 2 x 2 block for each complex pair of roots (Moler and Stewart 1973; Golub and Van Loan, section 7.7).

import { norm, set } from './block';
import { isolateRoots } from './isolate';
import {
  annihilate,
  at,
  put,
  rotateBoth,
  rotateColumns,
  rotateRows,
  s,
  size,
  stride,
  t,
  usePencil,
} from './pencil';

const SWEEPS_PER_ROOT = 60;
/** After this many sweeps without a deflation, one uses an arbitrary shift to break a cycle. */
const EXCEPTIONAL_PERIOD = 10;

/** The 2 x 2 block of S T^-1 that `readBlock` read last. */
let m00: f64 = 0;
let m01: f64 = 0;
let m10: f64 = 0;
let m11: f64 = 0;

/**
 * Overwrites A and B with S and T, and writes Z' and Q' (see `usePencil`). Each root of det(A - root B) = 0 is
 * written to `roots` as three numbers, root = (real + i imaginary) / divisor. False if it does not converge.
 */
export function decompose(
  order: i32,
  rowLength: i32,
  a: usize,
  b: usize,
  z: usize,
  q: usize,
  roots: usize,
): bool {
  usePencil(order, rowLength, a, b, z, q);
  isolateRoots();
  reduceToHessenberg();
  if (!iterate()) return false;
  writeRoots(roots);
  return true;
}

function reduceToHessenberg(): void {
  for (let j = 0; j < size - 1; j++) {
    for (let i = size - 2; i >= j; i--) {
      rotateRows(i, at(t, i, j), at(t, i + 1, j), 0, j);
      put(t, i + 1, j, 0);
    }
  }
  for (let j = 0; j < size - 2; j++) {
    for (let i = size - 2; i > j; i--) annihilate(i, j, size - 1);
  }
}

function iterate(): bool {
  const zeroInS = f64.EPSILON * norm(s, stride, size, stride);
  const zeroInT = f64.EPSILON * norm(t, stride, size, stride);
  let budget = SWEEPS_PER_ROOT * size;
  let stalled = 0;
  for (let last = size - 1; last >= 0;) {
    const first = startOfBlock(last, zeroInS);
    if (deflateInfinite(first, last, zeroInT) || first === last) {
      last--;
      stalled = 0;
    } else if (first === last - 1 && readBlock(first) < 0) {
      last -= 2;
      stalled = 0;
    } else if (budget-- === 0) return false;
    else sweep(first, last, ++stalled);
  }
  return true;
}

/** The first row of the unreduced block that ends at `last`. */
function startOfBlock(last: i32, zero: f64): i32 {
  let first = last;
  while (first > 0 && !(abs(at(s, first, first - 1)) <= zero)) first--;
  if (first > 0) put(s, first, first - 1, 0);
  return first;
}

/** If T's diagonal has a zero in the block, chases it to `last` and splits it off there. */
function deflateInfinite(first: i32, last: i32, zero: f64): bool {
  let k = last;
  while (k >= first && !(abs(at(t, k, k)) <= zero)) k--;
  if (k < first) return false;
  put(t, k, k, 0);
  for (; k < last; k++) {
    rotateRows(k, at(t, k, k + 1), at(t, k + 1, k + 1), max(k - 1, first), k + 1);
    put(t, k + 1, k + 1, 0);
    if (k > first) clearByColumns(k + 1, k - 1);
  }
  if (last > first) clearByColumns(last, last - 1);
  return true;
}

/** Zeroes S[i][j] against the entry to its right, where T[j + 1][j + 1] is zero. */
function clearByColumns(i: i32, j: i32): void {
  rotateColumns(j, at(s, i, j), at(s, i, j + 1), i, j);
  put(s, i, j, 0);
}

/** Reads the block at (k, k) and returns its discriminant, which is negative when its roots are complex. */
function readBlock(k: i32): f64 {
  m00 = at(s, k, k) / at(t, k, k);
  m10 = at(s, k + 1, k) / at(t, k, k);
  m01 = (at(s, k, k + 1) - m00 * at(t, k, k + 1)) / at(t, k + 1, k + 1);
  m11 = (at(s, k + 1, k + 1) - m10 * at(t, k, k + 1)) / at(t, k + 1, k + 1);
  const half = 0.5 * (m00 - m11);
  return half * half + m01 * m10;
}

/** Shifts by the trailing block's roots: both if they are complex, else the one nearer its last entry. */
function sweep(first: i32, last: i32, stalled: i32): void {
  const discriminant = readBlock(last - 1);
  if (stalled % EXCEPTIONAL_PERIOD === 0) {
    singleShift(first, last, m11 + (abs(m10) * <f64>stalled) / <f64>(EXCEPTIONAL_PERIOD + 3));
  } else if (discriminant < 0) {
    doubleShift(first, last, 0.5 * (m00 + m11), -discriminant);
  } else {
    const half = 0.5 * (m00 - m11);
    const divisor = half + copysign(sqrt(discriminant), half);
    singleShift(first, last, divisor === 0 ? m11 : m11 - (m01 * m10) / divisor);
  }
}

function singleShift(first: i32, last: i32, shift: f64): void {
  const top = at(s, first, first) - shift * at(t, first, first);
  rotateBoth(first, top, at(s, first + 1, first), first, min(first + 2, last));
  for (let k = first + 1; k < last; k++) annihilate(k, k - 1, min(k + 2, last));
}

/** Starts from the first column of (M - real I)^2 + imaginarySquared I, with M = S T^-1, and chases the bulge. */
function doubleShift(first: i32, last: i32, real: f64, imaginarySquared: f64): void {
  readBlock(first);
  const x = ((m00 - real) * (m00 - real) + imaginarySquared) / m10 + m01;
  const y = m00 - real + (m11 - real);
  const w = at(s, first + 2, first + 1) / at(t, first + 1, first + 1);
  rotateBoth(first + 1, y, w, first, min(first + 3, last));
  rotateBoth(first, x, w === 0 ? y : sqrt(y * y + w * w), first, min(first + 3, last));
  for (let k = first + 1; k < last; k++) {
    if (k + 2 <= last) annihilate(k + 1, k - 1, min(k + 3, last));
    annihilate(k, k - 1, min(k + 3, last));
  }
}

function writeRoots(roots: usize): void {
  for (let k = 0; k < size; k++) {
    if (k + 1 < size && at(s, k + 1, k) !== 0) {
      const imaginary = sqrt(-readBlock(k));
      const divisor = sqrt(abs(at(t, k, k) * at(t, k + 1, k + 1)));
      const real = 0.5 * (m00 + m11);
      writeRoot(roots, k, real * divisor, imaginary * divisor, divisor);
      writeRoot(roots, ++k, real * divisor, -imaginary * divisor, divisor);
    } else writeRoot(roots, k, at(s, k, k), 0, at(t, k, k));
  }
}

function writeRoot(roots: usize, k: i32, real: f64, imaginary: f64, divisor: f64): void {
  set(roots, 3 * k, real);
  set(roots, 3 * k + 1, imaginary);
  set(roots, 3 * k + 2, divisor);
}
