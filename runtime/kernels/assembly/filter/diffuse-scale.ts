// The diffuse likelihood depends on the scale of the infinite variance. Dynare's is the identity for
// directions that, in the first period, are orthonormal over the active states: those that reach some state
// or observation a period later. The filter's own directions are scaled for accuracy instead, and each
// diffuse step is corrected by the change that it makes to the volume they span.

import { addScaled, at, combineRows, copy, dot, get, multiplyEntries, set } from './vectors';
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

/** Turns a direction into its part in the model's own active states, whose marks are in `vector`. */
function keepActiveStates(row: usize): void {
  const s = w.stateWidth;
  if (w.rebased) {
    copy(w.vector, row, s);
    combineRows(row, w.vector, w.stateCount, w.rebasedActive, s, s);
  } else multiplyEntries(row, 1, w.vector, s);
}

/**
 * The squared distance of the last of `rank` diffuse directions from the span of the others, as they
 * were in the first period, over the active states.
 */
export function squaredHeight(rank: i32): f64 {
  const s = w.stateWidth;
  const transition = at(w.loading, w.observableWidth);
  let square: f64 = 1;
  if (!w.rebased) markActiveStates(w.vector);
  for (let q = 0; q < rank; q++) {
    const row = at(w.work, q * s);
    combineRows(row, at(w.diffuse, q * (w.width + s) + w.width), w.stateCount, transition, w.width, s);
    keepActiveStates(row);
    // Gram-Schmidt, twice over.
    for (let j = 0; j < 2 * q; j++) {
      const earlier = at(w.work, (j % q) * s);
      addScaled(row, -dot(row, earlier, s) / dot(earlier, earlier, s), earlier, s);
    }
    square = dot(row, row, s);
  }
  return square;
}
