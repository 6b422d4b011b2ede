import type { Target } from './types.js';

export function inBox({ lower, upper }: Target, theta: Float64Array): boolean {
  for (let i = 0; i < theta.length; i++) {
    if (!(theta[i] >= lower[i] && theta[i] <= upper[i] && Number.isFinite(theta[i]))) return false;
  }
  return true;
}

/** The log density, with -Infinity outside the box and in place of anything that is not a finite number. */
export function densityAt(target: Target, theta: Float64Array): number {
  if (!inBox(target, theta)) return -Infinity;
  const value = target.logDensity(theta);
  return Number.isFinite(value) ? value : -Infinity;
}

/** Scales that are positive, finite and no wider than the box, whatever was given. */
export function usableScales(target: Target, point: Float64Array, scales: Float64Array): Float64Array {
  return scales.map((scale, i) => {
    const usable = scale > 0 && scale < Infinity ? scale : Math.abs(point[i]) || 1;
    return Math.min(usable, target.upper[i] - target.lower[i]);
  });
}

/**
 * The change of variable z = log(x - a) - log(b - x), which sends the poles a and b to infinity.
 * The term of an infinite pole is left out, and with both infinite z = x.
 */
export interface Poles {
  readonly a: Float64Array;
  readonly b: Float64Array;
}

/** A bound this many scales away does not shape the density, and as a pole it would cost digits. */
const DISTANT = 1e4;

/** Poles `margin` scales outside each bound that is near enough to matter. */
export function polesAround(
  target: Target,
  point: Float64Array,
  scales: Float64Array,
  margin: number,
): Poles {
  const pole = (bound: number, i: number, side: number): number =>
    Math.abs(point[i] - bound) < DISTANT * scales[i] ? bound + side * margin * scales[i] : side * Infinity;
  return {
    a: target.lower.map((bound, i) => pole(bound, i, -1)),
    b: target.upper.map((bound, i) => pole(bound, i, 1)),
  };
}

export function stretch(x: number, a: number, b: number): number {
  if (a === -Infinity) return b === Infinity ? x : -Math.log(b - x);
  return b === Infinity ? Math.log(x - a) : Math.log((x - a) / (b - x));
}

/** The inverse of `stretch`, measured from the nearer pole to keep its digits. */
export function unstretch(z: number, a: number, b: number): number {
  if (a === -Infinity) return b === Infinity ? z : b - Math.exp(-z);
  if (b === Infinity) return a + Math.exp(z);
  return z < 0 ? a + (b - a) / (1 + Math.exp(-z)) : b - (b - a) / (1 + Math.exp(z));
}

/** dx/dz at x. */
export function slope(x: number, a: number, b: number): number {
  if (a === -Infinity) return b === Infinity ? 1 : b - x;
  return b === Infinity ? x - a : ((x - a) * (b - x)) / (b - a);
}
