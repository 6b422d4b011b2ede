// What is known before the first observation.

import { solveLyapunov } from './lyapunov';
import { addSymmetric, multiply, packPanels } from './panels';
import { projectOut } from './unit-roots';
import {
  addScaled,
  at,
  clear,
  combineRows,
  copy,
  get,
  getInteger,
  mirror,
  multiplyEntries,
  set,
} from './vectors';
import * as w from './workspace';

/** The variance of every variable under the wide start (Harvey and Phillips 1979). */
const WIDE_VARIANCE: f64 = 10;

/** Packs M, and forms noise = N Q N' + H. */
export function prepareSystem(): void {
  packPanels(w.loadingPanels, w.loading, w.width, w.stateCount, w.width);
  packPanels(w.panels, w.impact, w.width, w.shockWidth, w.width);
  multiply(w.work, w.shockCovariance, w.shockWidth, w.shockWidth, w.panels, w.width);
  addSymmetric(w.noise, 0, 0, w.work, w.width, w.panels, w.width);
  addMeasurementErrors(w.noise);
}

/** To the upper triangle only: the tiles below it are never reset. */
function addMeasurementErrors(covariance: usize): void {
  const p = w.observableWidth;
  for (let i = 0; i < p; i++) {
    const first = i & ~3;
    addScaled(at(covariance, i * w.width + first), 1, at(w.errorCovariance, i * p + first), p - first);
  }
}

/** P matters under the wide start only when there is no first period to replace it. */
export function startWide(): void {
  clear(w.covariance, w.stateWidth * w.stateWidth);
  for (let j = 0; j < w.stateCount; j++) set(w.covariance, j * w.stateWidth + j, WIDE_VARIANCE);
}

/** The first forecast of z under the wide start. An observed state is one variable, though twice in z. */
export function predictWide(): void {
  if (w.rebased) copy(w.joint, w.rebasedWide, w.width * w.width);
  for (let i = 0; !w.rebased && i < w.width; i++) {
    const variable = getInteger(w.firstCopies, i);
    for (let j = 0; j < w.width; j++) {
      const same = variable >= 0 && variable === getInteger(w.firstCopies, j);
      set(w.joint, i * w.width + j, same ? WIDE_VARIANCE : 0);
    }
  }
  addMeasurementErrors(w.joint);
}

/**
 * Sets P to the stationary covariance of the states, less their part along the first `unitRoots` rows of
 * `basis`, which are orthonormal in the balanced units. False when what remains is not stationary.
 */
export function startStationary(basis: usize, unitRoots: i32): bool {
  const s = w.stateWidth;
  const p = w.observableWidth;
  const power = w.work;
  for (let i = 0; i < s; i++) {
    copy(at(power, i * s), at(w.loading, i * w.width + p), s);
    copy(at(w.covariance, i * s), at(w.noise, (p + i) * w.width + p), s);
  }
  mirror(w.covariance, s);
  if (unitRoots > 0) toBalancedUnits(power);
  for (let i = 0; i < unitRoots; i++) {
    projectBothSides(power, at(basis, i * s));
    projectBothSides(w.covariance, at(basis, i * s));
  }
  if (!solveLyapunov(s, w.covariance, power, at(power, s * s), w.panels)) return false;
  for (let i = 0; unitRoots > 0 && i < s; i++)
    multiplyEntries(at(w.covariance, i * s), get(w.units, i), w.units, s);
  for (let j = 0; j < s; j++) set(w.peaks, p + j, get(w.covariance, j * s + j));
  return true;
}

function toBalancedUnits(transposed: usize): void {
  const s = w.stateWidth;
  const inverses = w.vector;
  for (let i = 0; i < s; i++) set(inverses, i, 1 / get(w.units, i));
  for (let i = 0; i < s; i++) {
    multiplyEntries(at(transposed, i * s), get(w.units, i), inverses, s);
    multiplyEntries(at(w.covariance, i * s), get(inverses, i), inverses, s);
  }
}

/** X = (I - u u') X (I - u u') */
function projectBothSides(x: usize, direction: usize): void {
  const s = w.stateWidth;
  projectOut(x, s, direction, s);
  combineRows(w.vector, direction, s, x, s, s);
  for (let i = 0; i < s; i++) addScaled(at(x, i * s), -get(direction, i), w.vector, s);
}
