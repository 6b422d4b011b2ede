import { normalPdf } from '../math/special.js';
import { orderValues, sortedQuantile } from './ranks.js';
import { meanAndSd } from './vectors.js';

export interface DensityCurve {
  readonly x: Float64Array;
  readonly density: Float64Array;
}

const DEFAULT_POINTS = 128;
/** The grid covers all but this share of the draws in each tail, plus this many bandwidths. */
const OMITTED_TAIL = 5e-4;
const OVERHANG = 3;
/** The interquartile range of a standard normal. */
const NORMAL_QUARTILE_RANGE = 1.349;

/** Silverman's rule, counting a draw that was repeated because a proposal was rejected only once. */
function bandwidth(sorted: Float64Array): number {
  const { sd } = meanAndSd(sorted);
  const robust = (sortedQuantile(sorted, 0.75) - sortedQuantile(sorted, 0.25)) / NORMAL_QUARTILE_RANGE;
  const distinct = sorted.reduce((count, x, i) => (x === sorted[i - 1] ? count : count + 1), 0);
  return 0.9 * Math.min(sd, robust || sd) * distinct ** -0.2;
}

/** Shares each draw between its two neighbours on the grid. */
function bin(values: Float64Array, from: number, spacing: number, points: number): Float64Array {
  const masses = new Float64Array(points);
  for (const value of values) {
    const position = (value - from) / spacing;
    if (position < 0 || position > points - 0.5) continue;
    const k = Math.min(Math.floor(position), points - 2);
    const share = Math.min(1, position - k);
    masses[k] += (1 - share) / values.length;
    masses[k + 1] += share / values.length;
  }
  return masses;
}

/**
 * A Gaussian kernel density on an even grid within [lower, upper]. Mass that would spill over a bound is
 * reflected back. There is no curve unless the draws differ.
 */
export function posteriorDensity(
  values: Float64Array,
  lower: number,
  upper: number,
  points = DEFAULT_POINTS,
): DensityCurve | undefined {
  const { sorted } = orderValues(values);
  const rule = bandwidth(sorted);
  if (!(rule > 0)) return undefined;
  const from = Math.max(lower, sortedQuantile(sorted, OMITTED_TAIL) - OVERHANG * rule);
  const to = Math.min(upper, sortedQuantile(sorted, 1 - OMITTED_TAIL) + OVERHANG * rule);
  const spacing = (to - from) / (points - 1);
  const h = Math.max(rule, spacing);
  const x = new Float64Array(points).map((_, k) => Math.min(to, from + k * spacing));
  const masses = bin(sorted, from, spacing, points);
  const kernel = (at: number, source: number): number =>
    normalPdf((at - source) / h) +
    normalPdf((at + source - 2 * lower) / h) +
    normalPdf((at + source - 2 * upper) / h);
  return { x, density: x.map((at) => masses.reduce((sum, mass, k) => sum + mass * kernel(at, x[k]), 0) / h) };
}
