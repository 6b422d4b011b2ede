// The fast paths work on a low-rank factor of P or of its change, and are exact for a model whose state noise
// differs by what that factor leaves out. Such an error does not fade as a plain step's does, so it is
// kept far below every forecast variance.

import { factorLowRank } from './low-rank';
import { uncancelledVariances, zeroVariance } from './singularity';
import { get, set } from './vectors';
import * as w from './workspace';

/** The share of a forecast variance that the part left out should reach, and the most it ever may. */
const TARGET_ERROR: f64 = 1e-10;
const LARGEST_ERROR: f64 = 1e-8;
/** The rounding error of a plain step, beside the states' variances: no less can be left out. */
export const ROUNDING: f64 = 1e-14;
/** A state with this share of the variance of its terms is known from the past, but for rounding. */
const KNOWN: f64 = 1e-8;

/** Sets `scales` to the standard deviation beside which each state's covariances are computed. */
export function findScales(): void {
  const p = w.observableWidth;
  for (let j = 0; j < w.stateCount; j++) {
    const previous = get(w.previousCovariance, j * w.stateWidth + j);
    set(w.scales, j, Math.max(0, Math.max(previous, get(w.joint, (p + j) * w.width + p + j))));
  }
  for (let pass = 0, changed = true; changed && pass <= w.stateCount; pass++) {
    uncancelledVariances(w.vector, w.scales, w.width);
    changed = false;
    for (let j = 0; j < w.stateCount; j++) {
      if (get(w.scales, j) >= KNOWN * get(w.vector, p + j)) continue;
      set(w.scales, j, get(w.vector, p + j));
      changed = true;
    }
  }
  uncancelledVariances(w.floors, w.scales, p);
  for (let j = 0; j < w.stateCount; j++) {
    const scale = Math.sqrt(get(w.scales, j));
    set(w.scales, j, scale);
    set(w.inverseScales, j, scale > 0 ? 1 / scale : 0);
  }
}

/**
 * After `findScales`, the tolerance for factors of the change in P, or 0 if none is safe.
 * Sets the `floors` below which no forecast variance may fall while it is in use.
 */
export function chooseTolerance(): f64 {
  let magnification: f64 = 1;
  for (let i = 0; i < w.observableCount; i++) {
    magnification = Math.max(magnification, get(w.floors, i) * get(w.precisions, i));
  }
  const tolerance = Math.max(ROUNDING, TARGET_ERROR / magnification);
  for (let i = 0; i < w.observableCount; i++) {
    set(w.floors, i, Math.max((get(w.floors, i) * tolerance) / LARGEST_ERROR, zeroVariance(i)));
  }
  return tolerance * magnification < LARGEST_ERROR ? tolerance : 0;
}

/** Writes the s x s `matrix`, which is overwritten, as Y' S Y. Returns the rows of Y, or -1 if they are too many. */
export function factorScaled(matrix: usize, tolerance: f64, mostRows: i32, y: usize, stride: i32): i32 {
  return factorLowRank(
    matrix,
    w.stateWidth,
    w.scales,
    w.inverseScales,
    tolerance,
    mostRows,
    y,
    stride,
    w.signs,
  );
}
