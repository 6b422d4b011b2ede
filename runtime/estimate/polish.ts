import { cholesky } from '../linalg/cholesky.js';
import { column, dot } from '../linalg/index.js';
import { neighbourhood } from './differences.js';
import type { Mode, Target } from './types.js';
import { combine, indices, moved } from './vectors.js';

/** In standard deviations: the difference step, and the longest move over which the curvature still holds. */
const DIFFERENCE_STEP = 2e-4;
const LONGEST_MOVE = 1e-2;

/**
 * One Newton step, L L' g, with five-point slopes along the columns of L. A search that compares heights
 * places a mode only to the square root of their rounding error; slopes place it to the error itself.
 */
export function polish(target: Target, mode: Mode, scales: Float64Array): Mode {
  const factor = cholesky(mode.covariance);
  const free = indices(mode.point.length).filter((i) => !mode.onBound.includes(i));
  if (!factor || mode.hessian === 'repaired' || free.length === 0) return mode;
  const { fall, noise } = neighbourhood(target, mode.point, scales);
  const axes = free.map((i) => column(factor, i));
  const h = DIFFERENCE_STEP;
  const slopes = Float64Array.from(
    axes,
    (v) => (8 * (fall(v, -h) - fall(v, h)) - (fall(v, -2 * h) - fall(v, 2 * h))) / (12 * h),
  );
  if (!(Math.sqrt(dot(slopes, slopes)) < LONGEST_MOVE)) return mode;
  const step = combine(axes, slopes);
  const gain = -fall(step, 1);
  if (gain < -noise) return mode;
  const polished = { ...mode, point: moved(mode.point, step, 1), value: mode.value + gain };
  return mode.laplace === undefined ? polished : { ...polished, laplace: mode.laplace + gain };
}
