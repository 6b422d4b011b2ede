// Four paths advance together. A panel holds one row of four numbers for each variable or shock.
import { product } from '../common/product';
import { normalsFromWords } from './normal';
import { threefryPair } from './threefry';

const PATHS = 4;
const ROW: usize = 32;

/** Standard normals for the paths 4 * group + 1 ... 4 * group + 4: a panel a period, a row for each 64-bit key. */
export function drawNormals(
  seed: f64,
  keys: usize,
  streams: i32,
  group: f64,
  firstPeriod: i32,
  periods: i32,
  panels: usize,
): void {
  const seedWord = <u64>seed;
  const pair = (<u64>group) << 1;
  let to = panels;
  for (let period = firstPeriod; period < firstPeriod + periods; period++) {
    for (let i = 0; i < streams; i++, to += ROW) {
      inline.always(threefryPair(seedWord, load<u64>(keys + ((<usize>i) << 3)), pair, <u64>period, to));
    }
  }
  normalsFromWords(panels, periods * streams * PATHS);
}

/** e = L z for each of `periods` panels of k rows, where L is k x k and mostly zeros. */
export function correlate(l: usize, k: i32, periods: i32, z: usize, e: usize): void {
  const panel = <usize>k * ROW;
  const end = <usize>periods * panel;
  memory.fill(e, 0, end);
  for (let i: usize = 0; i < panel; i += ROW) {
    for (let j: usize = 0; j < panel; j += ROW, l += 8) {
      if (load<f64>(l) === 0) continue;
      const weight = v128.load64_splat(l);
      for (let t: usize = 0; t < end; t += panel) {
        const from = z + t + j;
        const to = e + t + i;
        v128.store(to, f64x2.add(v128.load(to), f64x2.mul(weight, v128.load(from))));
        v128.store(to, f64x2.add(v128.load(to, 16), f64x2.mul(weight, v128.load(from, 16))), 16);
      }
    }
  }
}

/**
 * For each period, with z = (x, e) and r rows (a multiple of 4) of which the first s are the states:
 *
 *     d = A z,   x = d at the states
 *
 * and, unless `b` is null, with w = (x2, z[i] z[j] for i <= j, 1), pruned as in Kim, Kim, Schaumburg and Sims (2008):
 *
 *     d2 = B w,   x2 = d2 at the states,   d += d2
 *
 * `z` and `w` carry the states between calls. `deviations` has room for one panel more than `periods`.
 */
export function advance(
  a: usize,
  b: usize,
  r: i32,
  s: i32,
  k: i32,
  periods: i32,
  shocks: usize,
  z: usize,
  w: usize,
  deviations: usize,
): void {
  const states = <usize>s * ROW;
  const m = s + k;
  const terms = s + (m * (m + 1)) / 2 + 1;
  for (let t = 0; t < periods; t++) {
    const d = deviations + <usize>(t * r) * ROW;
    copyRows(z + states, shocks + <usize>(t * k) * ROW, k);
    product(r, PATHS, m, 1, a, m, z, PATHS, false, d, PATHS);
    if (b) multiplyPairs(z, m, w + states);
    copyRows(z, d, s);
    if (!b) continue;
    const d2 = d + <usize>r * ROW;
    product(r, PATHS, terms, 1, b, terms, w, PATHS, false, d2, PATHS);
    copyRows(w, d2, s);
    for (let at: usize = 0; at < <usize>r * ROW; at += 16) {
      v128.store(d + at, f64x2.add(v128.load(d + at), v128.load(d2 + at)));
    }
  }
}

function copyRows(to: usize, from: usize, rows: i32): void {
  for (let at: usize = 0; at < <usize>rows * ROW; at += ROW) {
    v128.store(to + at, v128.load(from + at));
    v128.store(to + at, v128.load(from + at, 16), 16);
  }
}

function multiplyPairs(z: usize, m: i32, to: usize): void {
  const end = z + <usize>m * ROW;
  for (let i = z; i < end; i += ROW) {
    for (let j = i; j < end; j += ROW, to += ROW) {
      v128.store(to, f64x2.mul(v128.load(i), v128.load(j)));
      v128.store(to, f64x2.mul(v128.load(i, 16), v128.load(j, 16)), 16);
    }
  }
}

/** One output: steady state + deviation + shift, into `values` laid out [path][period][output]. */
export function report(
  deviations: usize,
  r: i32,
  steadyState: f64,
  shift: usize,
  exponentiate: bool,
  outputs: i32,
  periods: i32,
  values: usize,
): void {
  const period = (<usize>outputs) << 3;
  const path = <usize>periods * period;
  const level = f64x2.splat(steadyState);
  for (let at: usize = 0; at < path; at += period, deviations += <usize>r * ROW) {
    const known = shift ? v128.load64_splat(shift + at) : f64x2.splat(0);
    const left = f64x2.add(f64x2.add(level, v128.load(deviations)), known);
    const right = f64x2.add(f64x2.add(level, v128.load(deviations, 16)), known);
    store<f64>(values + at, f64x2.extract_lane(left, 0));
    store<f64>(values + at + path, f64x2.extract_lane(left, 1));
    store<f64>(values + at + 2 * path, f64x2.extract_lane(right, 0));
    store<f64>(values + at + 3 * path, f64x2.extract_lane(right, 1));
  }
  if (!exponentiate) return;
  for (let at = values; at < values + <usize>PATHS * path; at += period) {
    const value = load<f64>(at);
    // exp(-Infinity) would pass for a number.
    if (isFinite(value)) store<f64>(at, Math.exp(value));
  }
}

export function allFinite(panels: usize, rows: i32): bool {
  // x - x has no bit set unless x is NaN or infinite.
  let bits = f64x2.splat(0);
  for (let at = panels; at < panels + <usize>rows * ROW; at += ROW) {
    const left = v128.load(at);
    const right = v128.load(at, 16);
    bits = v128.or(bits, v128.or(f64x2.sub(left, left), f64x2.sub(right, right)));
  }
  return !v128.any_true(bits);
}
