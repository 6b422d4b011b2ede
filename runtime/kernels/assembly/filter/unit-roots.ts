import { balance } from './balance';
import { decompose, exchange, modulus, root } from './schur';
import { addScaled, at, clear, copy, dot, get, multiplyEntries, scale, set } from './vectors';

/** A root of larger modulus counts as a unit root, as in Dynare. */
const UNIT_MODULUS: f64 = 1 - 1e-6;
/** Rounding scatters a root repeated q times on a ring of radius about 1e-16^(1/q): at most this. */
const WIDEST_RING: f64 = 2e-3;
/** A ring around the unit circle lies within this many times its outermost root's excess of that root. */
const RING_REACH: f64 = 4;

/**
 * Balances A (size x size, given as A') into `units`, and finds an orthonormal basis, in those units, of the
 * invariant subspace of its unit and explosive roots. The basis fills the first rows of `basis`, which is
 * size x stride. Returns their number, or -1 when A is not finite. `work` holds 5 stride^2 numbers.
 */
export function findUnitRoots(
  size: i32,
  stride: i32,
  transposed: usize,
  units: usize,
  basis: usize,
  work: usize,
): i32 {
  balance(size, stride, transposed, units);
  const vectors = at(work, 2 * stride * stride);
  const chosen = at(work, 4 * stride * stride);
  if (!decompose(size, transposed, stride, work, vectors)) return -1;
  chooseRoots(size, chosen);
  let count = 0;
  for (let i = 0; i < size; i++) {
    if (get(chosen, i) === 0) continue;
    for (let j = i - 1; j >= count; j--) exchange(j);
    count++;
  }
  // The subspace is real, so the real and imaginary parts of its Schur vectors span it.
  clear(work, 2 * count * stride);
  for (let i = 0; i < 2 * count; i++) {
    for (let j = 0; j < size; j++)
      set(work, i * stride + j, get(vectors, 2 * ((i >> 1) * size + j) + (i & 1)));
  }
  extendBasis(basis, 0, count, work, 2 * count, stride);
  return count;
}

/** The same in the states' own units, with the other rows of `basis` spanning the orthogonal complement. */
export function splitUnitRoots(
  size: i32,
  stride: i32,
  transposed: usize,
  units: usize,
  basis: usize,
  work: usize,
): i32 {
  const count = findUnitRoots(size, stride, transposed, units, basis, work);
  if (count < 0) return count;
  for (let i = 0; i < count; i++) multiplyEntries(at(basis, i * stride), 1, units, stride);
  // Gram-Schmidt needs a second pass when the units make the rows nearly parallel.
  for (let pass = 0; pass < 2; pass++) {
    copy(work, basis, count * stride);
    extendBasis(basis, 0, count, work, count, stride);
  }
  completeBasis(basis, count, size, stride, work);
  return count;
}

function chooseRoots(size: i32, chosen: usize): void {
  for (let i = 0; i < size; i++) set(chosen, i, modulus(root(i)) > UNIT_MODULUS ? 1 : 0);
  for (let i = 0; i < size; i++) {
    const excess = modulus(root(i)) - 1;
    if (excess > 0 && excess < WIDEST_RING) chooseRing(size, chosen, root(i), RING_REACH * excess);
  }
}

/** The mean of a scattered multiple root is accurate although its members are not, so it decides for all. */
function chooseRing(size: i32, chosen: usize, outermost: v128, reach: f64): void {
  let sum = f64x2.splat(0);
  let members: f64 = 0;
  for (let j = 0; j < size; j++) {
    if (modulus(f64x2.sub(root(j), outermost)) > reach) continue;
    sum = f64x2.add(sum, root(j));
    members++;
  }
  if (Math.abs(modulus(sum) / members - 1) > 1 - UNIT_MODULUS) return;
  for (let j = 0; j < size; j++) {
    if (modulus(f64x2.sub(root(j), outermost)) <= reach) set(chosen, j, 1);
  }
}

/** Takes the part along the unit vector `direction` out of each row. */
export function projectOut(rows: usize, count: i32, direction: usize, stride: i32): void {
  for (let i = 0; i < count; i++) {
    const row = at(rows, i * stride);
    addScaled(row, -dot(row, direction, stride), direction, stride);
  }
}

/** Fills rows `from` to `to` of the basis by Gram-Schmidt, taking the longest remaining candidate each time. */
function extendBasis(basis: usize, from: i32, to: i32, candidates: usize, count: i32, stride: i32): void {
  for (let i = from; i < to; i++) {
    let longest = candidates;
    let best: f64 = 0;
    for (let j = 0; j < count; j++) {
      const candidate = at(candidates, j * stride);
      const square = dot(candidate, candidate, stride);
      if (square <= best) continue;
      best = square;
      longest = candidate;
    }
    scale(at(basis, i * stride), 1 / Math.sqrt(best), longest, stride);
    projectOut(candidates, count, at(basis, i * stride), stride);
  }
}

function completeBasis(basis: usize, count: i32, size: i32, stride: i32, candidates: usize): void {
  clear(candidates, size * stride);
  for (let i = 0; i < size; i++) set(candidates, i * stride + i, 1);
  for (let i = 0; i < count; i++) projectOut(candidates, size, at(basis, i * stride), stride);
  extendBasis(basis, count, size, candidates, size, stride);
}
