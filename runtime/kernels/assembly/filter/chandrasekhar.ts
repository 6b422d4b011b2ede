// The Chandrasekhar recursions in array form (Morf, Sidhu and Kailath 1974). While the same series are
// observed, the change in P from one period to the next never gains rank. With that change written
// Y' S Y, for r rows Y and signs S, the change in Var(z) is Z' S Z for Z = Y M'. One reflection for each
// observation moves its column of Z into its gain, and what is left of Z is the next Y.
// A period costs r / s of a plain one.

import { addObservation } from './deviance';
import { addSymmetric, multiply, packPanels } from './panels';
import { predictMean, readObservation } from './step';
import { addScaled, at, clear, copy, get, padded, scale, set } from './vectors';
import * as w from './workspace';

// With the gain k, the variance f and the column c of Z for an observation, its reflection is
//
//     f+ = f + c' S c,   k+ = (f k + c' S Z) / f+,   Z -= c h,   h = (sd k + sd+ k+) / (sd + sd+)
//
// The change to Z is put off until the next observation's pass over Z, which halves the loads.
// For each row of Z, `vector` holds a triple: the c put off, the new S c, and the new c.
const TRIPLE_BYTES: usize = 24;

/** Reads column i of Z, allowing for the change put off, and returns c' S c. */
function readColumn(z: usize, rank: i32, i: i32, h: usize): f64 {
  const row = (<usize>w.width) << 3;
  const pending = get(h, i);
  const end = w.vector + <usize>rank * TRIPLE_BYTES;
  let sum: f64 = 0;
  for (
    let to = w.vector, from = at(z, i), sign = w.signs;
    to < end;
    to += TRIPLE_BYTES, from += row, sign += 8
  ) {
    const previous = load<f64>(to, 16);
    const value = load<f64>(from) - previous * pending;
    const signed = value * load<f64>(sign);
    store<f64>(to, previous);
    store<f64>(to, signed, 8);
    store<f64>(to, value, 16);
    sum += value * signed;
  }
  return sum;
}

/** Makes the change put off to Z, and replaces h by c' S Z, from column `first` on. */
function sweep(z: usize, rank: i32, first: i32, h: usize): void {
  const row = (<usize>w.width) << 3;
  const triples = w.vector;
  const end = triples + <usize>rank * TRIPLE_BYTES;
  for (let j = (<usize>first) << 3; j < row; j += 64) {
    // Eight columns at a time. If only four are left, they are done twice over.
    const far: usize = j + 32 < row ? 32 : 0;
    const h0 = v128.load(h + j);
    const h1 = v128.load(h + j, 16);
    const h2 = v128.load(h + j + far);
    const h3 = v128.load(h + j + far, 16);
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    for (let triple = triples, entry = z + j; triple < end; triple += TRIPLE_BYTES, entry += row) {
      const previous = v128.load64_splat(triple);
      const z0 = f64x2.sub(v128.load(entry), f64x2.mul(previous, h0));
      const z1 = f64x2.sub(v128.load(entry, 16), f64x2.mul(previous, h1));
      const z2 = f64x2.sub(v128.load(entry + far), f64x2.mul(previous, h2));
      const z3 = f64x2.sub(v128.load(entry + far, 16), f64x2.mul(previous, h3));
      v128.store(entry, z0);
      v128.store(entry, z1, 16);
      v128.store(entry + far, z2);
      v128.store(entry + far, z3, 16);
      const signed = v128.load64_splat(triple, 8);
      sum0 = f64x2.add(sum0, f64x2.mul(signed, z0));
      sum1 = f64x2.add(sum1, f64x2.mul(signed, z1));
      sum2 = f64x2.add(sum2, f64x2.mul(signed, z2));
      sum3 = f64x2.add(sum3, f64x2.mul(signed, z3));
    }
    v128.store(h + j, sum0);
    v128.store(h + j, sum1, 16);
    v128.store(h + j + far, sum2);
    v128.store(h + j + far, sum3, 16);
  }
}

/** Reflects observation i and moves the mean of z by k+ v. False when f+ is too small to be trusted. */
function reflect(z: usize, rank: i32, i: i32, h: usize): bool {
  const variance = get(w.variances, i);
  const next = variance + readColumn(z, rank, i, h);
  if (!(next > get(w.floors, i))) return false;
  const precision = 1 / next;
  const share = 1 / (1 + Math.sqrt(variance * precision));
  const innovation = get(w.observation, i) - get(w.jointMean, i);
  set(w.variances, i, next);
  set(w.precisions, i, precision);
  addObservation(next, innovation * innovation * precision);
  sweep(z, rank, i & ~3, h);

  const kept = f64x2.splat(variance * precision);
  const added = f64x2.splat(precision);
  const shares = f64x2.splat(share);
  const innovations = f64x2.splat(innovation);
  const gains = at(w.gains, i * w.width);
  const mean = w.jointMean;
  for (let j = at(0, i & ~3), end = at(0, w.width); j < end; j += 16) {
    const old = v128.load(gains + j);
    const gain = f64x2.add(f64x2.mul(kept, old), f64x2.mul(added, v128.load(h + j)));
    v128.store(gains + j, gain);
    v128.store(mean + j, f64x2.add(v128.load(mean + j), f64x2.mul(innovations, gain)));
    v128.store(h + j, f64x2.add(old, f64x2.mul(shares, f64x2.sub(gain, old))));
  }
  return true;
}

/** Filters period t, after the presample. Y is the states' part of the r x m `from`, the next Y that of `to`. */
export function chandrasekharStep(t: i32, from: usize, to: usize, rank: i32): bool {
  const p = w.observableWidth;
  const h = at(w.vector, 3 * w.width);
  readObservation(t);
  predictMean();
  multiply(to, at(from, p), w.width, padded(rank), w.loadingPanels, w.width);
  clear(w.vector, 4 * w.width);
  for (let i = 0; i < w.observableCount; i++) {
    if (get(w.precisions, i) !== 0 && !reflect(to, rank, i, h)) return false;
  }
  for (let q = 0; q < rank; q++) {
    addScaled(at(to, q * w.width + p), -get(w.vector, 3 * q + 2), at(h, p), w.stateWidth);
  }
  copy(w.mean, at(w.jointMean, p), w.stateWidth);
  return true;
}

/** The upper triangle of out = base + Y' S Y, for Y the states' part of `z`. `base` may be 0 for none. */
export function addChange(out: usize, base: usize, z: usize, rank: i32, spare: usize): void {
  const s = w.stateWidth;
  const y = at(z, w.observableWidth);
  for (let q = 0; q < rank; q++) scale(at(spare, q * s), get(w.signs, q), at(y, q * w.width), s);
  packPanels(w.panels, spare, s, rank, s);
  addSymmetric(out, base, s, y, w.width, w.panels, s);
}
