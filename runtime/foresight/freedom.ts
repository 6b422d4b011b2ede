import { dot } from '../linalg/index.js';
import type { TriangularFactor } from './triangular-factor.js';

/** Each direction costs a substitution. Free unknowns beyond this many keep their values. */
const MOST_DIRECTIONS = 32;
/** An unknown that moves by less than this, when a free one moves by 1, is determined. */
const UNMOVED = 1e-8;

/** The unknowns that can move without disturbing the linearised equations, as places in the path. */
export interface Freedom {
  /** Ascending. */
  readonly places: readonly number[];
  readonly first: number;
}

function projectOut(target: Float64Array, direction: Float64Array): void {
  const share = dot(target, direction) / dot(direction, direction);
  if (Number.isFinite(share)) for (let i = 0; i < target.length; i++) target[i] -= share * direction[i];
}

/** Takes out of `step` its part in the null space, which has one direction for each unknown without a pivot. */
export function shortenStep(factor: TriangularFactor, free: readonly number[], step: Float64Array): Freedom {
  const moved = new Set(free);
  const directions: Float64Array[] = [];
  for (const place of free.slice(0, MOST_DIRECTIONS)) {
    const direction = new Float64Array(step.length);
    direction[place] = 1;
    factor.substitute(direction, 0);
    direction.forEach((value, i) => {
      if (Math.abs(value) > UNMOVED) moved.add(i);
    });
    for (const earlier of directions) projectOut(direction, earlier);
    projectOut(step, direction);
    directions.push(direction);
  }
  const places = [...moved].sort((a, b) => a - b);
  return { places, first: places[0] };
}
