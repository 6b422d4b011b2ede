// Tells a real effect from what rounding in the model's solution leaves in place of 0.
import { at, column, largest, type Matrix, row } from '../linalg/index.js';
import type { ShockLaw } from './directions.js';

const ROUNDING = 1e-11;
/** A variable that never moves by more than this beside the others does not move at all. */
const STILL = 1e-14;
/** A smoother leaves variances near 1e-16 where a state is known, and so standard deviations near their root. */
const KNOWN_START = 1e-7;
/** A view that takes more standard deviations than this rests on an effect that is rounding error after all. */
export const MOST_DEVIATIONS = 1e9;

/** Each shock's largest effect on any variable, for one of its own units. */
export function shockStrengths(impact: Matrix): Float64Array {
  return Float64Array.from({ length: impact.columns }, (_, j) => largest(column(impact, j)));
}

/**
 * Whether all of a variable's `effects` are rounding error, as for hours where income and substitution effects
 * cancel. They have a column for each cause, and so have `others`, the effects on variables with these `levels`.
 * Measuring against a large level keeps a variable in currency units from dwarfing the rest.
 */
export function isStill(effects: Matrix, others: Matrix, levels: ArrayLike<number>): boolean {
  for (let j = 0; j < effects.columns; j++) {
    const relative = column(others, j).map((effect, i) => effect / Math.max(1, Math.abs(levels[i])));
    if (!(largest(column(effects, j)) <= STILL * largest(relative))) return false;
  }
  return true;
}

/** A variable's largest effect from one standard deviation of any shock. `effects` has a column a shock. */
export function largestEffect(effects: Matrix, units: Float64Array): number {
  let most = 0;
  for (let i = 0; i < effects.rows; i++) {
    for (let j = 0; j < units.length; j++) most = Math.max(most, Math.abs(at(effects, i, j)) * units[j]);
  }
  return most;
}

/**
 * Zeroes the effects that are negligible both for their variable, whose largest is `size`, and for their shock.
 * Asking for both spares a variable in tiny units, and a shock with a tiny variance.
 */
export function dropNoise(effects: Matrix, size: number, units: Float64Array, strengths: Float64Array): void {
  for (let i = 0; i < effects.rows; i++) {
    const line = row(effects, i);
    for (let j = 0; j < line.length; j++) {
      if (Math.abs(line[j]) <= ROUNDING * Math.min(size / units[j], strengths[j])) line[j] = 0;
    }
  }
}

/**
 * Zeroes a variable's loadings on the drawn start, by period, that come of a smoother's rounding: a direction that
 * never matters, and all of them in a period that would otherwise rest on nothing more. `responses` are by delay.
 */
export function dropStartNoise(start: Matrix, responses: Matrix, sds: Float64Array): void {
  const size = largestEffect(responses, sds);
  for (let j = 0; j < start.columns; j++) {
    const least = largest(column(start, j)) <= KNOWN_START * size ? Infinity : ROUNDING * size;
    for (let t = 0; t < start.rows; t++) if (Math.abs(at(start, t, j)) <= least) row(start, t)[j] = 0;
  }
  for (let t = 0; t < start.rows && row(responses, t).every((effect, j) => effect * sds[j] === 0); t++)
    if (largest(row(start, t)) <= KNOWN_START * size) row(start, t).fill(0);
}

/** The largest of the moves, k a period, of the shocks that have a standard deviation. */
export function mostDeviations(moves: Float64Array, { covariance }: ShockLaw): number {
  const k = covariance.rows;
  let most = 0;
  for (let j = 0; j < k; j++) {
    if (at(covariance, j, j) === 0) continue;
    for (let i = j; i < moves.length; i += k) most = Math.max(most, Math.abs(moves[i]));
  }
  return most;
}
