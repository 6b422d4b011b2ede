// A square pencil (S, T) under orthogonal transformations: Q' (S0, T0) Z = (S, T).
// Q and Z are stored transposed, so that they too are updated along rows.

import { clear, get, offset, set, swapRows } from './block';

export let size: i32 = 0;
export let stride: i32 = 0;
export let s: usize = 0;
export let t: usize = 0;
let z: usize = 0;
let q: usize = 0;

/** The rotation that `findRotation` found last. */
export let cosine: f64 = 1;
export let sine: f64 = 0;

/** Rows are `rowLength` long, a multiple of 4 above `order`, and padded with zeros. Q is skipped when `left` is 0. */
export function usePencil(order: i32, rowLength: i32, a: usize, b: usize, right: usize, left: usize): void {
  size = order;
  stride = rowLength;
  s = a;
  t = b;
  z = right;
  q = left;
  setIdentity(z);
  if (q) setIdentity(q);
}

function setIdentity(matrix: usize): void {
  clear(matrix, size * stride);
  for (let i = 0; i < size; i++) put(matrix, i, i, 1);
}

export function at(matrix: usize, i: i32, j: i32): f64 {
  return get(matrix, i * stride + j);
}

export function put(matrix: usize, i: i32, j: i32, value: f64): void {
  set(matrix, i * stride + j, value);
}

/** Finds the rotation that takes (a, b) to (r, 0). */
export function findRotation(a: f64, b: f64): void {
  if (b === 0) {
    cosine = 1;
    sine = 0;
    return;
  }
  // Dividing first keeps the squares from underflowing.
  const scale = abs(a) + abs(b);
  const x = a / scale;
  const y = b / scale;
  const length = sqrt(x * x + y * y);
  cosine = x / length;
  sine = y / length;
}

/** Applies the last rotation found to two rows. An odd length reaches one element into the padding. */
export function rotatePair(x: usize, y: usize, length: i32): void {
  const c = f64x2.splat(cosine);
  const n = f64x2.splat(sine);
  for (const end = offset(x, length); x < end; x += 16, y += 16) {
    const upper = v128.load(x);
    const lower = v128.load(y);
    v128.store(x, f64x2.add(f64x2.mul(c, upper), f64x2.mul(n, lower)));
    v128.store(y, f64x2.sub(f64x2.mul(c, lower), f64x2.mul(n, upper)));
  }
}

function rotateRowsOf(matrix: usize, i: i32, from: i32): void {
  const upper = offset(matrix, i * stride + from);
  inline.always(rotatePair(upper, offset(upper, stride), size - from));
}

function rotateColumnsOf(matrix: usize, j: i32, lastRow: i32): void {
  const c = f64x2.splat(cosine);
  const n = f64x2(sine, -sine);
  const step = (<usize>stride) << 3;
  for (let x = offset(matrix, j), end = offset(x, lastRow * stride); x <= end; x += step) {
    const pair = v128.load(x);
    v128.store(x, f64x2.add(f64x2.mul(c, pair), f64x2.mul(n, v128.shuffle<f64>(pair, pair, 1, 0))));
  }
}

/** Rotates rows i and i + 1 so that the column (a, b) becomes (r, 0), from the given columns of S and T on. */
export function rotateRows(i: i32, a: f64, b: f64, fromS: i32, fromT: i32): void {
  if (b === 0) return;
  findRotation(a, b);
  rotateRowsOf(s, i, fromS);
  rotateRowsOf(t, i, fromT);
  if (q) rotateRowsOf(q, i, 0);
}

/** Rotates columns j and j + 1 so that the row (a, b) becomes (0, r), down to the given rows of S and T. */
export function rotateColumns(j: i32, a: f64, b: f64, lastS: i32, lastT: i32): void {
  if (a === 0) return;
  findRotation(b, -a);
  rotateColumnsOf(s, j, lastS);
  rotateColumnsOf(t, j, lastT);
  rotateRowsOf(z, j, 0);
}

/** Rotates rows i and i + 1 as `rotateRows` does, then columns i and i + 1 to keep T triangular. */
export function rotateBoth(i: i32, a: f64, b: f64, fromS: i32, lastS: i32): void {
  if (b === 0) return;
  rotateRows(i, a, b, fromS, i);
  rotateColumns(i, at(t, i + 1, i), at(t, i + 1, i + 1), lastS, i + 1);
  put(t, i + 1, i, 0);
}

/** Zeroes S[i + 1][j] against the entry above it, keeping T triangular. */
export function annihilate(i: i32, j: i32, lastS: i32): void {
  rotateBoth(i, at(s, i, j), at(s, i + 1, j), j, lastS);
  put(s, i + 1, j, 0);
}

export function exchangeRows(i: i32, k: i32): void {
  exchangeRowsOf(s, i, k);
  exchangeRowsOf(t, i, k);
  if (q) exchangeRowsOf(q, i, k);
}

export function exchangeColumns(j: i32, k: i32): void {
  exchangeColumnsOf(s, j, k);
  exchangeColumnsOf(t, j, k);
  exchangeRowsOf(z, j, k);
}

function exchangeRowsOf(matrix: usize, i: i32, k: i32): void {
  swapRows(offset(matrix, i * stride), offset(matrix, k * stride), stride);
}

function exchangeColumnsOf(matrix: usize, j: i32, k: i32): void {
  for (let i = 0; i < size; i++) {
    const held = at(matrix, i, j);
    put(matrix, i, j, at(matrix, i, k));
    put(matrix, i, k, held);
  }
}
