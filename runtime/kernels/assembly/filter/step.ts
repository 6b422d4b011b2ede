// One period of the Kalman filter, an observation at a time (Durbin and Koopman 2012, 6.4). The measurement
// errors are part of z, so correlated errors and missing data need no transformation of the observations.

import { addObservation } from './deviance';
import { addSymmetric, multiply, packPanels } from './panels';
import { addScaled, at, clear, combineRows, copy, get, mirror, set } from './vectors';
import * as w from './workspace';

/** The n-th of the scratch matrices. */
export function scratch(n: i32): usize {
  return at(w.work, n * w.width * w.width);
}

export function readObservation(t: i32): void {
  const row = at(w.data, t * w.observableWidth);
  const time = f64x2.splat(t + 1);
  for (let i = 0; i < w.observableWidth; i += 2) {
    const level = f64x2.add(v128.load(at(w.offset, i)), f64x2.mul(time, v128.load(at(w.trend, i))));
    v128.store(at(w.observation, i), f64x2.sub(v128.load(at(row, i)), level));
  }
}

export function predictMean(): void {
  combineRows(w.jointMean, w.mean, w.stateCount, w.loading, w.width, w.width);
}

/** Var(z) = M P M' + noise */
export function predictCovariance(): void {
  multiply(w.work, w.covariance, w.stateWidth, w.stateWidth, w.loadingPanels, w.width);
  addSymmetric(w.joint, w.noise, w.width, w.work, w.width, w.loadingPanels, w.width);
}

/** Finds the variance of observation i given the earlier ones, and leaves its covariances in `reductions`. */
export function conditionalVariance(covariance: usize, i: i32): f64 {
  const m = w.width;
  const first = i & ~3;
  const row = at(w.reductions, i * m + first);
  for (let j = 0; j < i; j++) set(w.vector, j, get(w.gains, j * m + i));
  combineRows(row, w.vector, i, at(w.reductions, first), m, m - first);
  addScaled(row, 1, at(covariance, i * m + first), m - first);
  for (let j = first; j < i; j++) set(w.reductions, i * m + j, 0);
  return get(w.reductions, i * m + i);
}

/** Makes the gain of observation i from what `conditionalVariance` left. */
export function useObservation(i: i32, variance: f64): void {
  const divisor = f64x2.splat(variance);
  const gain = at(w.gains, i * w.width);
  const reduction = at(w.reductions, i * w.width);
  // Dividing gives an observed state a gain of exactly 1, and so a variance of exactly 0.
  for (let j = i & ~3; j < w.width; j += 2) {
    const pair = v128.load(at(reduction, j));
    v128.store(at(gain, j), f64x2.div(pair, divisor));
    v128.store(at(reduction, j), f64x2.neg(pair));
  }
  set(w.variances, i, variance);
  set(w.precisions, i, 1 / variance);
}

export function skipObservation(i: i32): void {
  clear(at(w.gains, i * w.width), w.width);
  clear(at(w.reductions, i * w.width), w.width);
  set(w.precisions, i, 0);
}

/** Moves the mean of z by each observation in turn, and keeps its states. */
export function updateMean(counted: bool): void {
  const m = w.width;
  const z = w.jointMean;
  for (let i = 0; i < w.observableCount; i++) {
    const innovation = get(w.observation, i) - get(z, i);
    const precision = get(w.precisions, i);
    set(w.innovations, i, innovation);
    if (precision === 0) continue;
    const first = i & ~3;
    addScaled(at(z, first), innovation, at(w.gains, i * m + first), m - first);
    if (counted) addObservation(get(w.variances, i), innovation * innovation * precision);
  }
  copy(w.mean, at(z, w.observableWidth), w.stateWidth);
}

/** out = the states' block of `covariance`, less what the observations explain. */
export function updateCovariance(out: usize, covariance: usize): void {
  const m = w.width;
  const p = w.observableWidth;
  packPanels(w.panels, at(w.reductions, p), m, w.observableCount, w.stateWidth);
  addSymmetric(out, at(covariance, p * m + p), m, at(w.gains, p), m, w.panels, w.stateWidth);
  mirror(out, w.stateWidth);
}
