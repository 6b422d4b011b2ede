// The complex Schur form A = Z T Z*, by Givens rotations and the single-shift QR algorithm
// (Golub and Van Loan 2013, 7.4 to 7.6). A complex number is one v128, and matrices are n x n.
// In complex arithmetic T is triangular, so any two roots change places by one rotation.

import { get } from './vectors';

const SWEEPS_PER_ROOT = 60;
/** A shift that has stalled for this many sweeps is replaced by an arbitrary one. */
const STALLED = 10;

let n = 0;
let triangle: usize = 0;
/** Row j is the conjugate of the j-th Schur vector. */
let vectors: usize = 0;

function entry(i: i32, j: i32): usize {
  return triangle + ((<usize>(i * n + j)) << 4);
}

export function root(i: i32): v128 {
  return v128.load(entry(i, i));
}

export function modulus(z: v128): f64 {
  const squares = f64x2.mul(z, z);
  return Math.sqrt(f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1));
}

function conjugate(z: v128): v128 {
  return f64x2.mul(z, f64x2(1, -1));
}

function times(a: v128, b: v128): v128 {
  const imaginary = f64x2.extract_lane(a, 1);
  return f64x2.add(
    f64x2.mul(f64x2.splat(f64x2.extract_lane(a, 0)), b),
    f64x2.mul(f64x2(-imaginary, imaginary), v128.shuffle<f64>(b, b, 1, 0)),
  );
}

function squareRoot(z: v128): v128 {
  const real = f64x2.extract_lane(z, 0);
  const larger = Math.sqrt((modulus(z) + Math.abs(real)) / 2);
  if (larger === 0) return z;
  const smaller = f64x2.extract_lane(z, 1) / (2 * larger);
  return real >= 0 ? f64x2(larger, smaller) : f64x2(smaller, larger);
}

/** (x, y) = (c x + s y, c y - conj(s) x) for `count` pairs, `step` bytes apart. */
function rotatePairs(x: usize, y: usize, step: usize, count: i32, c: f64, s: v128): void {
  const cosine = f64x2.splat(c);
  const real = f64x2.splat(f64x2.extract_lane(s, 0));
  const imaginary = f64x2(-f64x2.extract_lane(s, 1), f64x2.extract_lane(s, 1));
  for (let i = 0; i < count; i++, x += step, y += step) {
    const a = v128.load(x);
    const b = v128.load(y);
    const turnedA = f64x2.mul(imaginary, v128.shuffle<f64>(a, a, 1, 0));
    const turnedB = f64x2.mul(imaginary, v128.shuffle<f64>(b, b, 1, 0));
    v128.store(x, f64x2.add(f64x2.add(f64x2.mul(cosine, a), f64x2.mul(real, b)), turnedB));
    v128.store(y, f64x2.add(f64x2.sub(f64x2.mul(cosine, b), f64x2.mul(real, a)), turnedA));
  }
}

/** The similarity in coordinates i and i + 1 that turns (a, b) into (r, 0), where T is not known to be zero. */
function rotate(i: i32, a: v128, b: v128, firstColumn: i32, rows: i32): void {
  const sizeA = modulus(a);
  const sizeB = modulus(b);
  if (sizeB === 0) return;
  const size = Math.sqrt(sizeA * sizeA + sizeB * sizeB);
  const phase = sizeA === 0 ? f64x2(1, 0) : f64x2.div(a, f64x2.splat(sizeA));
  const c = sizeA / size;
  const s = f64x2.div(times(phase, conjugate(b)), f64x2.splat(size));
  const row = (<usize>n) << 4;
  rotatePairs(entry(i, firstColumn), entry(i + 1, firstColumn), 16, n - firstColumn, c, s);
  rotatePairs(entry(0, i), entry(0, i + 1), row, rows, c, conjugate(s));
  rotatePairs(vectors + <usize>i * row, vectors + <usize>(i + 1) * row, 16, n, c, s);
}

/** Zeroes T[i + 1, j] against the entry above it. */
function annihilate(i: i32, j: i32, rows: i32): void {
  rotate(i, v128.load(entry(i, j)), v128.load(entry(i + 1, j)), j, rows);
  v128.store(entry(i + 1, j), f64x2.splat(0));
}

/** Wilkinson's shift: the root of the trailing 2 x 2 block that is nearer its last entry. */
function shift(last: i32): v128 {
  const half = f64x2.mul(f64x2.sub(root(last - 1), root(last)), f64x2.splat(0.5));
  const coupling = times(v128.load(entry(last - 1, last)), v128.load(entry(last, last - 1)));
  const radical = squareRoot(f64x2.add(times(half, half), coupling));
  const plus = f64x2.add(half, radical);
  const minus = f64x2.sub(half, radical);
  return f64x2.add(root(last), modulus(plus) < modulus(minus) ? plus : minus);
}

/** Where the unreduced block that ends at `last` starts. */
function blockStart(last: i32, norm: f64): i32 {
  let first = last;
  while (first > 0 && modulus(v128.load(entry(first, first - 1))) > f64.EPSILON * norm) first--;
  if (first > 0) v128.store(entry(first, first - 1), f64x2.splat(0));
  return first;
}

function triangularise(norm: f64): bool {
  for (let last = n - 1; last > 0; last--) {
    for (let sweep = 1; ; sweep++) {
      const first = blockStart(last, norm);
      if (first === last) break;
      if (sweep > SWEEPS_PER_ROOT) return false;
      const nudge = f64x2.splat(sweep % STALLED === 0 ? modulus(v128.load(entry(last, last - 1))) : 0);
      const lead = f64x2.sub(root(first), f64x2.add(shift(last), nudge));
      rotate(first, lead, v128.load(entry(first + 1, first)), first, min(first + 2, last) + 1);
      for (let i = first + 1; i < last; i++) annihilate(i, i - 1, min(i + 2, last) + 1);
    }
  }
  return true;
}

/** Decomposes the real A, given as A'. `t` and `z` hold 2 size^2 numbers each. False if it is not finite. */
export function decompose(size: i32, transposed: usize, stride: i32, t: usize, z: usize): bool {
  n = size;
  triangle = t;
  vectors = z;
  let largest: f64 = 0;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const value = get(transposed, j * stride + i);
      largest = Math.max(largest, Math.abs(value));
      v128.store(entry(i, j), f64x2(value, 0));
      v128.store(z + ((<usize>(i * n + j)) << 4), f64x2(i === j ? 1 : 0, 0));
    }
  }
  if (!isFinite(largest)) return false;
  for (let j = 0; j < n - 2; j++) {
    for (let i = n - 2; i > j; i--) annihilate(i, j, n);
  }
  // Roots are judged against 1, however large an entry the variables' units make.
  return triangularise(Math.min(largest, 1));
}

/** Exchanges roots i and i + 1. */
export function exchange(i: i32): void {
  rotate(i, v128.load(entry(i, i + 1)), f64x2.sub(root(i + 1), root(i)), i, i + 2);
  v128.store(entry(i + 1, i), f64x2.splat(0));
}
