import { densityAt } from './box.js';
import type { Target } from './types.js';
import { moved } from './vectors.js';

/** A target seen from one point. Below, H is minus its Hessian there. */
export interface Neighbourhood {
  /** How much lower the log density is at point + t v; Infinity where the density is zero. */
  fall(v: Float64Array, t: number): number;
  /** The length of v, counted in scales. */
  length(v: Float64Array): number;
  /** Second differences smaller than this are rounding error. */
  readonly noise: number;
}

/** A step along some direction, with the second difference step' H step. */
export interface Probe {
  readonly step: Float64Array;
  readonly bend: number;
  /** Whether the log density bends down like a parabola, rather than upwards, not at all, or like x^4. */
  readonly curved: boolean;
}

/** The second difference aimed for: a step of about 0.014 standard deviations. */
const WANTED_BEND = 2e-4;
const ABSOLUTE_NOISE = 1e-9;
const RELATIVE_NOISE = 2e-12;
/** Step lengths, in scales. */
const FIRST_STEP = 1e-3;
const LONGEST_STEP = 10;
const ADJUSTMENTS = 20;
const LARGEST_ADJUSTMENT = 10;
/** Halving the step quarters a parabola's second difference; this is the relative error allowed. */
const PARABOLA_TOLERANCE = 2e-3;
/** It divides a quartic's by 16. Beyond this, there is no curvature at the point itself. */
const QUARTIC_RATIO = 8;

export function neighbourhood(target: Target, point: Float64Array, scales: Float64Array): Neighbourhood {
  const value = densityAt(target, point);
  return {
    fall: (v, t) => (value > -Infinity ? value - densityAt(target, moved(point, v, t)) : Infinity),
    length: (v) => Math.hypot(...v.map((x, i) => x / scales[i])),
    noise: ABSOLUTE_NOISE + RELATIVE_NOISE * Math.abs(value),
  };
}

/** t^2 v'H v by a central difference, or a one-sided one if it must be; NaN if neither side is open. */
function secondDifference({ fall }: Neighbourhood, v: Float64Array, t: number): number {
  const [ahead, behind] = [fall(v, t), fall(v, -t)];
  if (ahead + behind < Infinity) return ahead + behind;
  const difference = fall(v, ahead < Infinity ? 2 * t : -2 * t) - 2 * Math.min(ahead, behind);
  return Number.isFinite(difference) ? difference : NaN;
}

/** u'H v, from (u + v)'H (u + v) or else (u - v)'H (u - v); NaN if neither can be measured. */
export function crossDifference(around: Neighbourhood, u: Probe, v: Probe): number {
  for (const sign of [1, -1]) {
    const both = secondDifference(around, moved(u.step, v.step, sign), 1);
    if (!Number.isNaN(both)) return (sign * (both - u.bend - v.bend)) / 2;
  }
  return NaN;
}

/** The step along v whose second difference is near the wanted one, as far as the open region allows. */
function sizeStep(around: Neighbourhood, v: Float64Array): { t: number; bend: number } {
  let longest = LONGEST_STEP / around.length(v);
  let t = FIRST_STEP / around.length(v);
  let found = { t, bend: NaN };
  for (let k = 0; k < ADJUSTMENTS; k++) {
    const bend = secondDifference(around, v, t);
    if (Number.isNaN(bend)) {
      longest = t /= 4;
      continue;
    }
    found = { t, bend };
    const factor = Math.sqrt(WANTED_BEND / Math.abs(bend));
    if (factor > 0.5 && (factor < 2 || t >= longest)) break;
    t = Math.min(longest, t * Math.min(factor, LARGEST_ADJUSTMENT));
  }
  return found;
}

/** Measures the curvature along v, shortening the step until the log density looks like a parabola. */
export function probeAlong(around: Neighbourhood, v: Float64Array): Probe {
  let { t, bend } = sizeStep(around, v);
  let ratio = 4;
  while (bend > around.noise) {
    const half = secondDifference(around, v, t / 2);
    const lastRatio = ratio;
    ratio = bend / half;
    if (Math.abs(ratio / 4 - 1) < PARABOLA_TOLERANCE || !(half > around.noise)) break;
    // A shorter step that looks no more like a parabola has met noise or a kink, unless both look quartic.
    const noBetter = lastRatio !== 4 && Math.abs(ratio - 4) >= Math.abs(lastRatio - 4);
    if (noBetter && lastRatio < QUARTIC_RATIO) {
      return { step: v.map((x) => x * 2 * t), bend: bend * lastRatio, curved: true };
    }
    [t, bend] = [t / 2, half];
  }
  const curved = bend > around.noise && ratio > 0 && ratio < QUARTIC_RATIO;
  return { step: v.map((x) => x * t), bend: bend || 0, curved };
}
