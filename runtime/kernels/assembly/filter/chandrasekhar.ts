// The Chandrasekhar recursions in array form (Morf, Sidhu and Kailath 1974). While the same series are
// observed, the change in P from one period to the next never gains rank. With that change written
// Y' S Y, for r rows Y and signs S, the change in Var(z) is Z' S Z for Z = Y M'. One reflection for each
// observation moves its column of Z into its gain, and what is left of Z is the next Y.
// A period costs r / s of a plain one.

import { addObservation } from './deviance';
import { addSymmetric, multiply, packPanels } from './panels';
import { predictMean, readObservation } from './step';
import { at, copy, get, padded, scale, set } from './vectors';
import * as w from './workspace';

/**
 * With the gain k, the variance f and the column c of Z for observation i:
 *
 *     f+ = f + c' S c,   k+ = (f k + c' S Z) / f+,   Z -= c (sd k + sd+ k+) / (sd + sd+)
 *
 * Then the mean of z moves by k+ v. False when f+ is too small for the recursions to be trusted.
 */
function reflect(z: usize, rank: i32, i: i32): bool {
  const row = (<usize>w.width) << 3;
  const column = w.vector;
  const end = column + ((<usize>rank) << 4);
  const variance = get(w.variances, i);
  let change: f64 = 0;
  for (let to = column, from = at(z, i), sign = w.signs; to < end; to += 16, from += row, sign += 8) {
    const value = load<f64>(from);
    const signed = value * load<f64>(sign);
    store<f64>(to, value);
    store<f64>(to, signed, 8);
    change += value * signed;
  }
  const next = variance + change;
  if (!(next > get(w.floors, i))) return false;
  const precision = 1 / next;
  const innovation = get(w.observation, i) - get(w.jointMean, i);
  set(w.variances, i, next);
  set(w.precisions, i, precision);
  addObservation(next, innovation * innovation * precision);

  const kept = f64x2.splat(variance * precision);
  const added = f64x2.splat(precision);
  const share = 1 / (1 + Math.sqrt(variance * precision));
  const newShare = f64x2.splat(share);
  const oldShare = f64x2.splat(1 - share);
  const innovations = f64x2.splat(innovation);
  const gains = w.gains + <usize>i * row;
  const mean = w.jointMean;
  for (let j = (<usize>(i & ~3)) << 3; j < row; j += 32) {
    let left = f64x2.splat(0);
    let right = left;
    for (let from = column, entry = z + j; from < end; from += 16, entry += row) {
      const weight = v128.load64_splat(from, 8);
      left = f64x2.add(left, f64x2.mul(weight, v128.load(entry)));
      right = f64x2.add(right, f64x2.mul(weight, v128.load(entry, 16)));
    }
    const oldLeft = v128.load(gains + j);
    const oldRight = v128.load(gains + j, 16);
    left = f64x2.add(f64x2.mul(kept, oldLeft), f64x2.mul(added, left));
    right = f64x2.add(f64x2.mul(kept, oldRight), f64x2.mul(added, right));
    v128.store(gains + j, left);
    v128.store(gains + j, right, 16);
    v128.store(mean + j, f64x2.add(v128.load(mean + j), f64x2.mul(innovations, left)));
    v128.store(mean + j, f64x2.add(v128.load(mean + j, 16), f64x2.mul(innovations, right)), 16);
    left = f64x2.add(f64x2.mul(oldShare, oldLeft), f64x2.mul(newShare, left));
    right = f64x2.add(f64x2.mul(oldShare, oldRight), f64x2.mul(newShare, right));
    for (let from = column, entry = z + j; from < end; from += 16, entry += row) {
      const weight = v128.load64_splat(from);
      v128.store(entry, f64x2.sub(v128.load(entry), f64x2.mul(weight, left)));
      v128.store(entry, f64x2.sub(v128.load(entry, 16), f64x2.mul(weight, right)), 16);
    }
  }
  return true;
}

/** Filters period t, after the presample. Y is the states' part of the r x m `from`, and the next Y that of `to`. */
export function chandrasekharStep(t: i32, from: usize, to: usize, rank: i32): bool {
  readObservation(t);
  predictMean();
  multiply(to, at(from, w.observableWidth), w.width, padded(rank), w.loadingPanels, w.width);
  for (let i = 0; i < w.observableCount; i++) {
    if (get(w.precisions, i) !== 0 && !reflect(to, rank, i)) return false;
  }
  copy(w.mean, at(w.jointMean, w.observableWidth), w.stateWidth);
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
