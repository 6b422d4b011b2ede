import { densityAt, polesAround, slope, stretch, unstretch } from './box.js';
import type { Target } from './types.js';
import { clamp } from './vectors.js';

/** A cost to minimise over a box, in coordinates where 1 is a large but sensible step. */
export interface SearchSpace {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Minus the log density; Infinity where the density is zero. */
  cost(z: Float64Array): number;
  evaluations(): number;
  encode(theta: Float64Array): Float64Array;
  decode(z: Float64Array): Float64Array;
}

export interface Candidate {
  readonly z: Float64Array;
  readonly cost: number;
}

/** How far outside a bound its pole lies, in scales. */
const POLE_MARGIN = 0.01;

/**
 * Logarithms and logits make short work of a standard deviation that is wrong a hundredfold, but with poles
 * on the bounds the gradient vanishes there and a search never comes back. With poles just outside,
 * a bound is a finite distance away: it can be reached exactly, and left again.
 */
export function createSearchSpace(
  target: Target,
  start: Float64Array,
  scales: Float64Array,
  onEvaluation: (count: number, value: number) => void,
): SearchSpace {
  const { a, b } = polesAround(target, start, scales, POLE_MARGIN);
  const units = scales.map((scale, i) => {
    const unit = scale / slope(start[i], a[i], b[i]);
    return a[i] === -Infinity && b[i] === Infinity ? unit : Math.min(1, unit);
  });
  const encode = (theta: Float64Array): Float64Array =>
    theta.map((x, i) => stretch(clamp(x, target.lower[i], target.upper[i]), a[i], b[i]) / units[i]);
  const [lower, upper] = [encode(target.lower), encode(target.upper)];
  const decode = (z: Float64Array, theta = new Float64Array(z.length)): Float64Array => {
    for (let i = 0; i < z.length; i++) {
      if (z[i] <= lower[i]) theta[i] = target.lower[i];
      else if (z[i] >= upper[i]) theta[i] = target.upper[i];
      else theta[i] = clamp(unstretch(z[i] * units[i], a[i], b[i]), target.lower[i], target.upper[i]);
    }
    return theta;
  };
  const scratch = new Float64Array(start.length);
  let count = 0;
  const cost = (z: Float64Array): number => {
    const value = densityAt(target, decode(z, scratch));
    onEvaluation(++count, value);
    return -value;
  };
  return { lower, upper, cost, evaluations: () => count, encode, decode };
}

export function project(space: SearchSpace, z: Float64Array): Float64Array {
  return z.map((value, i) => clamp(value, space.lower[i], space.upper[i]));
}
