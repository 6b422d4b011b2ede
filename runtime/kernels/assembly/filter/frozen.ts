// With the gains fixed, a period is one linear map from (y[t], x[t-1]) to (errors, x[t]), the errors
// scaled to unit variance. Its matrix is kept transposed, m x m.

import { addDeviance, observationConstant } from './deviance';
import { addScaled, at, clear, combineRows, copy, get, set } from './vectors';
import * as w from './workspace';

/** Builds the map from the current gains, a row at a time, by filtering a unit of each input. */
export function buildFrozenMap(map: usize): void {
  const m = w.width;
  const p = w.observableWidth;
  clear(map, p * m);
  for (let i = 0; i < w.observableCount; i++) set(map, i * m + i, -1);
  copy(at(map, p * m), w.loading, w.stateWidth * m);
  for (let i = 0; i < w.observableCount; i++) {
    const first = i & ~3;
    const deviation = Math.sqrt(get(w.precisions, i));
    // The first i entries of a row hold finished errors, which the gain must leave alone.
    for (let j = first; j < i; j++) set(w.gains, i * m + j, 0);
    for (let j = 0; j < p + w.stateCount; j++) {
      const row = at(map, j * m);
      const innovation = -get(row, i);
      if (innovation === 0) continue;
      addScaled(at(row, first), innovation, at(w.gains, i * m + first), m - first);
      set(row, i, innovation * deviation);
    }
  }
}

/** The deviance of a period whose errors are all zero. */
function frozenConstant(): f64 {
  let sum: f64 = 0;
  for (let i = 0; i < w.observableCount; i++) {
    if (get(w.precisions, i) !== 0) sum += observationConstant(get(w.variances, i));
  }
  return sum;
}

/** Puts y[t] at the start of `input`, with 0 for what is missing. */
function readPresent(input: usize, t: i32): void {
  const row = at(w.data, t * w.observableWidth);
  const time = f64x2.splat(t + 1);
  for (let i = 0; i < w.observableWidth; i += 2) {
    const level = f64x2.add(v128.load(at(w.offset, i)), f64x2.mul(time, v128.load(at(w.trend, i))));
    const pair = v128.load(at(row, i));
    v128.store(at(input, i), v128.and(f64x2.sub(pair, level), f64x2.eq(pair, pair)));
  }
}

/**
 * Filters periods `from` to `to`, all after the presample, and returns the sum of the squared errors.
 * Keeps the errors, a row of p a period, unless `errors` is 0.
 */
export function runFrozen(map: usize, from: i32, to: i32, errors: usize): f64 {
  const m = w.width;
  const p = w.observableWidth;
  let input = w.vector;
  let output = w.jointMean;
  let squares = f64x2.splat(0);
  copy(at(input, p), w.mean, w.stateWidth);
  for (let t = from; t < to; t++) {
    readPresent(input, t);
    combineRows(output, input, p + w.stateCount, map, m, m);
    if (errors) copy(at(errors, (t - from) * p), output, p);
    for (let i = 0; i < p; i += 2) {
      const pair = v128.load(at(output, i));
      squares = f64x2.add(squares, f64x2.mul(pair, pair));
    }
    const next = output;
    output = input;
    input = next;
  }
  copy(w.mean, at(input, p), w.stateWidth);
  const sum = f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
  addDeviance(<f64>(to - from) * frozenConstant() + sum);
  return sum;
}
