// The exact diffuse filter, an observation at a time (Koopman and Durbin 2000). Var(z) is `joint` plus an
// infinite multiple of D' D, for D the first `rank` rows of `diffuse`. An observation that depends on D
// takes exactly one row away, so the diffuse phase ends by counting and not by a tolerance.

import { addObservation } from './deviance';
import { squaredHeight } from './diffuse-scale';
import { raisePeaks } from './singularity';
import { startStationary } from './start';
import { findUnitRoots } from './unit-roots';
import { addScaled, at, clear, combineRows, copy, get, mirror, multiplyEntries, set } from './vectors';
import * as w from './workspace';

/** A dependence on D is zero below this share of the terms that make it up: unit roots are 1 only to 1e-6. */
const CANCELLED: f64 = 2e-6;
/** It is also zero below this share of the largest that it could be. */
const ROUNDING: f64 = 1e-10;
/** The numbers in a record of `diffuseHistory` before its vectors. */
const RECORD_HEADER = 4;

/** The number of unit roots, and of those that the data have not yet pinned down. */
export let unitRoots = 0;
export let rank = 0;

function direction(q: i32): usize {
  return at(w.diffuse, q * (w.width + w.stateWidth));
}

export function clearDiffuse(): void {
  unitRoots = rank = 0;
}

/** Gives the unit-root subspace of x[0] an infinite variance and the rest its stationary one. */
export function startDiffuse(): bool {
  const s = w.stateWidth;
  const basis = w.previousCovariance;
  for (let i = 0; i < s; i++)
    copy(at(w.covariance, i * s), at(w.loading, i * w.width + w.observableWidth), s);
  const count = findUnitRoots(w.stateCount, s, w.covariance, w.units, basis, w.work);
  if (count < 0) return false;
  unitRoots = rank = count;
  clear(w.diffuseReach, s);
  for (let q = 0; q < rank; q++) {
    const origin = at(direction(q), w.width);
    copy(origin, at(basis, q * s), s);
    multiplyEntries(origin, 1, w.units, s);
    copy(at(direction(q), w.observableWidth), origin, s);
  }
  return startStationary(basis, rank);
}

function columnLength(j: i32): f64 {
  let sum: f64 = 0;
  for (let q = 0; q < rank; q++) sum += get(direction(q), j) * get(direction(q), j);
  return Math.sqrt(sum);
}

/** Carries D into the next period. */
export function predictDiffuse(): void {
  for (let j = 0; j < w.stateCount; j++) {
    set(w.diffuseReach, j, Math.max(get(w.diffuseReach, j), columnLength(w.observableWidth + j)));
  }
  for (let q = 0; q < rank; q++) {
    combineRows(w.vector, at(direction(q), w.observableWidth), w.stateCount, w.loading, w.width, w.width);
    copy(direction(q), w.vector, w.width);
  }
}

/** How far observation i's dependence on D stands above rounding error: it is real above 1. */
function dependence(i: i32): f64 {
  let terms: f64 = 0;
  let loadings: f64 = 0;
  let longest: f64 = 0;
  for (let j = 0; j < w.stateCount; j++) {
    const loading = Math.abs(get(w.loading, j * w.width + i));
    terms += loading * get(w.diffuseReach, j);
    loadings += loading * get(w.units, j);
    longest = Math.max(longest, get(w.diffuseReach, j) / get(w.units, j));
  }
  return columnLength(i) / Math.max(CANCELLED * terms, ROUNDING * loadings * longest);
}

/** The observation that depends on D most clearly, or -1. Their order does not change the likelihood. */
function chooseObservation(): i32 {
  let chosen = -1;
  let best: f64 = 1;
  for (let i = 0; i < w.observableCount; i++) {
    if (isNaN(get(w.observation, i))) continue;
    const strength = dependence(i);
    if (!(strength > best)) continue;
    best = strength;
    chosen = i;
  }
  return chosen;
}

/** Rotates the rows of D so that only the last reaches observation i. */
function isolate(i: i32): void {
  const last = direction(rank - 1);
  const length = w.width + w.stateWidth;
  for (let q = 0; q < rank - 1; q++) {
    const row = direction(q);
    const a = get(last, i);
    const b = get(row, i);
    if (b === 0) continue;
    const size = Math.sqrt(a * a + b * b);
    for (let j = 0; j < length; j++) {
      const kept = get(last, j);
      set(last, j, (a * kept + b * get(row, j)) / size);
      set(row, j, (a * get(row, j) - b * kept) / size);
    }
  }
}

/** With the gain K = d / d[i]: z += K v, and Var(z) = (I - K e_i') Var(z) (I - K e_i')'. */
function absorb(d: usize, i: i32, innovation: f64): void {
  const m = w.width;
  const gain = w.work;
  for (let j = 0; j < m; j++) set(gain, j, get(d, j) / get(d, i));
  addScaled(w.jointMean, innovation, gain, m);
  copy(w.vector, at(w.joint, i * m), m);
  for (let j = 0; j < m; j++) {
    const row = at(w.joint, j * m);
    addScaled(row, -get(gain, j), w.vector, m);
    addScaled(row, -get(row, i), gain, m);
  }
}

/** A record is the period, i and v, then row i of Var(z). Its row of D stays in `diffuse`, beyond the rank. */
function record(t: i32, i: i32, innovation: f64): void {
  const to = at(w.diffuseHistory, rank * (RECORD_HEADER + w.width));
  set(to, 0, t);
  set(to, 1, i);
  set(to, 2, innovation);
  copy(at(to, RECORD_HEADER), at(w.joint, i * w.width), w.width);
}

/** Uses up the observations of period t that depend on D. */
export function resolveDiffuse(t: i32, recording: bool): void {
  while (rank > 0) {
    const i = chooseObservation();
    if (i < 0) return;
    mirror(w.joint, w.width);
    isolate(i);
    const d = direction(--rank);
    const innovation = get(w.observation, i) - get(w.jointMean, i);
    if (recording) record(t, i, innovation);
    absorb(d, i, innovation);
    raisePeaks();
    set(w.observation, i, NaN);
    if (t >= w.presample) addObservation((get(d, i) * get(d, i)) / squaredHeight(rank + 1), 0);
  }
}
