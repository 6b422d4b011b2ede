import { at, get, set } from './vectors';

/** Products with A lose about the fourth power of its feedback, in units of rounding: here 8 digits at worst. */
const MOST_FEEDBACK: f64 = 50;
/** Sweeps beyond the one for each state that a chain of large units may need. */
const SPARE_SWEEPS = 8;

function absoluteDot(row: usize, weights: usize, length: i32): f64 {
  let sum = f64x2.splat(0);
  for (let j = 0; j < length; j += 2) {
    sum = f64x2.add(sum, f64x2.mul(f64x2.abs(v128.load(at(row, j))), v128.load(at(weights, j))));
  }
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

/**
 * Whether the n x n A is large in any units of the states, so that small roots come from cancellation. Its
 * feedback is the spectral radius of |A|, which positive weights v with |A| v <= c v prove to be at most c
 * (Collatz 1942). Most matrices need a sweep or two.
 */
export function cancels(n: i32, a: usize, stride: i32, weights: usize): bool {
  for (let i = 0; i < n; i++) set(weights, i, 1);
  for (let sweep = 0; sweep < n + SPARE_SWEEPS; sweep++) {
    let proven = true;
    for (let i = 0; i < n; i++) {
      const least = absoluteDot(at(a, i * stride), weights, n) / MOST_FEEDBACK;
      if (least <= get(weights, i)) continue;
      if (!(least < Infinity)) return true;
      set(weights, i, 2 * least);
      proven = false;
    }
    if (proven) return false;
  }
  return true;
}
