// Structure-preserving doubling (Chu, Fan and Lin 2005; Huber, Meyer-Gohde and Saecker 2023) on
//
//     x[t+N-1] = E x[t-1] + Y u[t+N]        E is s x s, Y is s x f
//     u[t]     = X x[t-1] + F u[t+N]        X is f x s, F is f x f
//
// Each step joins two spans of N periods into one of 2N. With [U V] = (I - X Y)^-1 [X E, F] and M = E + Y U,
//
//     E <- E M,   Y <- Y + E Y V,   X <- X + F U,   F <- F V.
//
// M tends to the Nth power of the transition on the s smallest roots, and V to the Nth power of the inverse
// transition on the others. There is exactly one stable solution when both vanish as N grows.

import { product } from '../common/product';
import { addBlock, copyBlock, get, increase, norm, offset } from './block';
import { solveSystem } from './eliminate';
import { square } from './stein';

export const DETERMINATE = 0;
export const NOT_DETERMINATE = 1;
/** The iteration broke down; it may work from another start. */
export const BROKE_DOWN = 2;
/** A root is too near the unit circle to call. */
export const TOO_CLOSE = 3;

/** The error left in X is about the square of |M| |V|. */
const CONVERGED = 1e-8;
/** Far above what the Schur method calls singular. */
export const SMALLEST_PIVOT = 1e-6;
/** A limit on (1 + |X|)(1 + |Y|). A large X is near a failure of the rank condition, and a large Y spoils M and V. */
const LARGEST_GROWTH = 1e7;
/** A root must be about 1 / N inside the circle for its Nth power to vanish: this leaves a margin of 1e-8. */
const LONGEST_SPAN = <f64>(1 << 26);
/** A power whose norm is under 1 has all its roots inside the circle; the rest is margin. */
const VANISHED = 0.5;
/** Rounding moves a power by about epsilon * N * (the largest power on the way), which must stay small. */
const LARGEST_AMPLIFICATION = 1e11;
/** A root outside the circle is believed if it shows within this span, and is not lost in the power's norm. */
const LONGEST_EXPLOSIVE_SPAN: f64 = 4096;
const SMALLEST_TRACE_SHARE = 1e-4;

/**
 * Iterates on H = [E Y; X F], where s and f are multiples of 4, and leaves the limit of X in its place.
 * `work` holds 4 (s + f)^2 numbers.
 */
export function double(h: usize, s: i32, f: i32, work: usize): i32 {
  const n = s + f;
  const y = offset(h, s);
  const x = offset(h, s * n);
  const joined = work;
  const spare = offset(joined, n * n);
  const system = offset(spare, n * n);
  const uv = offset(system, f);
  const v = offset(uv, s);
  const width = f + n;
  for (let span: f64 = 1; span <= LONGEST_SPAN; span *= 2) {
    product(f, f, s, -1, x, n, y, n, false, system, width);
    for (let i = 0; i < f; i++) increase(system, i * width + i, 1);
    product(f, s, s, 1, x, n, h, n, false, uv, width);
    copyBlock(v, width, offset(x, s), n, f, f);
    if (!solveSystem(system, width, f, f, SMALLEST_PIVOT)) return BROKE_DOWN;
    product(n, n, f, 1, y, n, uv, width, false, joined, n);
    addBlock(joined, n, h, n, s, s);
    addBlock(x, n, offset(joined, s * n), n, f, s);

    const gap = norm(joined, n, s, s) * norm(v, width, f, f);
    const growth = (1 + norm(x, n, f, s)) * (1 + norm(y, n, s, f));
    if (!isFinite(gap) || !(growth < LARGEST_GROWTH)) return BROKE_DOWN;
    if (gap < CONVERGED) {
      const backward = judgePower(joined, n, s, span, growth, spare);
      return backward === DETERMINATE ? judgePower(v, width, f, span, growth, spare) : backward;
    }
    copyBlock(offset(x, s), n, offset(joined, s * n + s), n, f, f);
    product(s, n, s, 1, h, n, joined, n, false, spare, n);
    copyBlock(h, n, spare, n, s, s);
    addBlock(y, n, offset(spare, s), n, s, f);
  }
  return TOO_CLOSE;
}

/**
 * Squares P, the `span`th power of some matrix, until that matrix is seen to be stable or explosive.
 * `peak` is the size of the largest numbers that P was computed from.
 */
export function judgePower(p: usize, stride: i32, size: i32, span: f64, peak: f64, spare: usize): i32 {
  for (; span <= LONGEST_SPAN; span *= 2) {
    const length = norm(p, stride, size, size);
    if (length < VANISHED) return DETERMINATE;
    // The trace is the sum of the roots, so it exceeds their number only if one is outside the circle.
    let trace: f64 = 0;
    for (let i = 0; i < size; i++) trace += get(p, i * stride + i);
    const explosive = abs(trace) > max(2 * <f64>size, SMALLEST_TRACE_SHARE * length);
    if (explosive && span <= LONGEST_EXPLOSIVE_SPAN) return NOT_DETERMINATE;
    peak = max(peak, length);
    if (!(peak * span < LARGEST_AMPLIFICATION)) break;
    square(p, stride, size, spare);
  }
  return TOO_CLOSE;
}
