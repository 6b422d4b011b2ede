import type { Candidate, SearchSpace } from './search-space.js';
import { clamp } from './vectors.js';

export interface Gradient {
  readonly slopes: Float64Array;
  /** The size of each second derivative, which sets the next difference steps. */
  readonly bends: Float64Array;
  /** The coordinates that can go downhill: neither a bound nor a cliff is in the way. */
  readonly free: number[];
  readonly atCliff: boolean;
}

/** The difference step as a share of the conditional standard deviation, 1 / sqrt(bend). */
const RELATIVE_STEP = 3e-4;
const SMALLEST_STEP = 1e-9;
const LARGEST_STEP = 1e-3;
/** Far from the mode costs are huge, and the step must grow to rise above their rounding error. */
const ORDINARY_COST = 1e4;

/** Central differences, or one-sided ones of the same order beside a bound or a cliff. */
export function gradientAt(space: SearchSpace, { z, cost }: Candidate, lastBends: Float64Array): Gradient {
  const slopes = new Float64Array(z.length);
  const bends = lastBends.slice();
  const free: number[] = [];
  let atCliff = false;
  const probe = z.slice();
  const inBox = (i: number, h: number): boolean => z[i] + h >= space.lower[i] && z[i] + h <= space.upper[i];
  const rise = (i: number, h: number): number => {
    probe[i] = z[i] + h;
    const value = inBox(i, h) ? space.cost(probe) - cost : Infinity;
    probe[i] = z[i];
    return value;
  };
  const relativeStep = RELATIVE_STEP * Math.sqrt(Math.max(1, Math.abs(cost) / ORDINARY_COST));
  for (let i = 0; i < z.length; i++) {
    const h = clamp(relativeStep / Math.sqrt(lastBends[i]), SMALLEST_STEP, LARGEST_STEP);
    const [up, down] = [rise(i, h), rise(i, -h)];
    if (up < Infinity && down < Infinity) {
      slopes[i] = (up - down) / (2 * h);
      bends[i] = Math.abs(up + down) / (h * h);
      free.push(i);
      continue;
    }
    const open = up < Infinity ? h : -h;
    const [near, far] = [Math.min(up, down), rise(i, 2 * open)];
    if (near === Infinity || far === Infinity) {
      atCliff = true;
      continue;
    }
    slopes[i] = (4 * near - far) / (2 * open);
    bends[i] = Math.abs(far - 2 * near) / (h * h);
    if (slopes[i] * open < 0) free.push(i);
    else if (inBox(i, -open)) atCliff = true;
    else if (z[i] !== space.lower[i] && z[i] !== space.upper[i]) free.push(i);
  }
  return { slopes, bends, free, atCliff };
}
