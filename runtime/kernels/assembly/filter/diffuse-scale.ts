// The diffuse likelihood depends on the scale of the infinite variance. Dynare's is the identity for
// directions that, in the first period, are orthonormal over the active states: those that reach some state
// or observation a period later. The filter's own directions are scaled for accuracy instead, and each
// diffuse step is corrected by the change that it makes to the volume they span.

import { addScaled, at, combineRows, dot, get, multiplyEntries, set } from './vectors';
import * as w from './workspace';

/** A state with no coefficient as large as this is not active. */
const LEAST_ACTIVE: f64 = 1e-10;

function markActiveStates(marks: usize): void {
  for (let j = 0; j < w.stateWidth; j++) {
    let largest: f64 = 0;
    for (let i = 0; i < w.width; i++) largest = Math.max(largest, Math.abs(get(w.loading, j * w.width + i)));
    set(marks, j, largest >= LEAST_ACTIVE ? 1 : 0);
  }
}

/**
 * The squared distance of the last of `rank` diffuse directions from the span of the others, as they
 * were in the first period, over the active states.
 */
export function squaredHeight(rank: i32): f64 {
  const s = w.stateWidth;
  const transition = at(w.loading, w.observableWidth);
  let square: f64 = 1;
  markActiveStates(w.vector);
  for (let q = 0; q < rank; q++) {
    const row = at(w.work, q * s);
    combineRows(row, at(w.diffuse, q * (w.width + s) + w.width), w.stateCount, transition, w.width, s);
    multiplyEntries(row, 1, w.vector, s);
    // Gram-Schmidt, twice over.
    for (let j = 0; j < 2 * q; j++) {
      const earlier = at(w.work, (j % q) * s);
      addScaled(row, -dot(row, earlier, s) / dot(earlier, earlier, s), earlier, s);
    }
    square = dot(row, row, s);
  }
  return square;
}
