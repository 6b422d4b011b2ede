// Moves the stable roots of a generalised Schur form to its top by swapping neighbouring blocks
// (Van Dooren 1981 for two real roots; Kågström 1993 for blocks).

import { clear, get, norm, offset, set } from './block';
import { solveSystem } from './eliminate';
import { at, findRotation, put, rotateColumns, rotatePair, rotateRows, s, size, stride, t } from './pencil';

/** A swap is refused when it would discard more than this, relative to the pencil. */
const SWAP_TOLERANCE = 1e-11;

/** The Sylvester equations of a swap: at most 8 unknowns, then the right-hand side and padding. */
const UNKNOWNS = 8;
const WIDTH = 10;
const SYLVESTER = memory.data(UNKNOWNS * WIDTH * 8, 16);
/** At most 4 x 2 */
const BASIS = memory.data(4 * 2 * 8, 16);

export function numeratorOf(roots: usize, k: i32): f64 {
  const real = get(roots, 3 * k);
  const imaginary = get(roots, 3 * k + 1);
  return sqrt(real * real + imaginary * imaginary);
}

export function divisorOf(roots: usize, k: i32): f64 {
  return abs(get(roots, 3 * k + 2));
}

/**
 * Reorders the pencil that `decompose` left, so that roots of modulus up to `bound` come first. `roots` keeps
 * its order. Returns how many they are, or -1 if two roots are too close to be told apart.
 */
export function reorder(roots: usize, bound: f64): i32 {
  const tolerance = SWAP_TOLERANCE * (norm(s, stride, size, stride) + norm(t, stride, size, stride));
  let stable = 0;
  for (let k = 0; k < size;) {
    const lower = get(roots, 3 * k + 1) === 0 ? 1 : 2;
    if (numeratorOf(roots, k) <= bound * divisorOf(roots, k)) {
      for (let top = k; top > stable;) {
        const upper = top - 2 >= stable && at(s, top - 1, top - 2) !== 0 ? 2 : 1;
        top -= upper;
        if (!swap(top, upper, lower, tolerance)) return -1;
      }
      stable += lower;
    }
    k += lower;
  }
  return stable;
}

/** Swaps the block of size `upper` at (k, k) with the block of size `lower` after it. */
function swap(k: i32, upper: i32, lower: i32, tolerance: f64): bool {
  if (upper + lower === 2) swapReal(k);
  else {
    if (!solveSylvester(k, upper, lower)) return false;
    rotateOntoBasis(k, upper, lower, true);
    rotateOntoBasis(k, upper, lower, false);
  }
  for (let i = k + lower; i < k + lower + upper; i++) {
    for (let j = k; j < k + lower; j++) {
      if (!(abs(at(s, i, j)) + abs(at(t, i, j)) <= tolerance)) return false;
      put(s, i, j, 0);
      put(t, i, j, 0);
    }
  }
  if (lower === 2) triangulate(k);
  if (upper === 2) triangulate(k + lower);
  return true;
}

function swapReal(k: i32): void {
  const alpha = at(s, k + 1, k + 1);
  const beta = at(t, k + 1, k + 1);
  const byS = abs(alpha * at(t, k, k)) >= abs(beta * at(s, k, k));
  const f = alpha * at(t, k, k) - beta * at(s, k, k);
  const g = alpha * at(t, k, k + 1) - beta * at(s, k, k + 1);
  rotateColumns(k, f, g, k + 1, k + 1);
  const larger = byS ? s : t;
  rotateRows(k, at(larger, k, k), at(larger, k + 1, k), k, k);
}

/** M11 R - L M22 = M12 for M = S and M = T. The unknowns are R and then L, each upper x lower. */
function solveSylvester(k: i32, upper: i32, lower: i32): bool {
  const count = upper * lower;
  const below = k + upper;
  clear(SYLVESTER, UNKNOWNS * WIDTH);
  for (let equation = 0; equation < 2 * count; equation++) {
    const m = equation < count ? s : t;
    const i = (equation % count) / lower;
    const j = equation % lower;
    const row = offset(SYLVESTER, equation * WIDTH);
    for (let p = 0; p < upper; p++) set(row, p * lower + j, at(m, k + i, k + p));
    for (let p = 0; p < lower; p++) set(row, count + i * lower + p, -at(m, below + p, below + j));
    set(row, UNKNOWNS, at(m, k + i, below + j));
  }
  return solveSystem(SYLVESTER, WIDTH, 2 * count, UNKNOWNS, 0);
}

/** Applies the rotations that make [-R; I] triangular to the columns, or those of [-L; I] to the rows. */
function rotateOntoBasis(k: i32, upper: i32, lower: i32, columns: bool): void {
  const last = upper + lower - 1;
  const first = columns ? 0 : upper * lower;
  clear(BASIS, 8);
  for (let j = 0; j < lower; j++) {
    for (let i = 0; i < upper; i++) {
      set(BASIS, 2 * i + j, -get(SYLVESTER, (first + i * lower + j) * WIDTH + UNKNOWNS));
    }
    set(BASIS, 2 * (upper + j) + j, 1);
  }
  for (let j = 0; j < lower; j++) {
    for (let i = last - 1; i >= j; i--) {
      const a = get(BASIS, 2 * i + j);
      const b = get(BASIS, 2 * i + 2 + j);
      findRotation(a, b);
      rotatePair(offset(BASIS, 2 * i), offset(BASIS, 2 * i + 2), 2);
      if (columns) rotateColumns(k + i, -b, a, k + last, k + last);
      else rotateRows(k + i, a, b, k, k);
    }
  }
}

function triangulate(k: i32): void {
  rotateRows(k, at(t, k, k), at(t, k + 1, k), k, k);
  put(t, k + 1, k, 0);
}
