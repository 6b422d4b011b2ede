// With no more shocks than observations, the data reveal every shock once the first states are known, and
// the filter that starts from P = 0 stays there: its gains are frozen from the start. The error d ~ N(0, P)
// in the first states then enters its scaled errors as a regression effect (de Jong 1991),
//
//     e[t] + C L^t d ~ N(0, I),   t = 0 ... n - 1,
//
// for C and L the blocks of the frozen map that act on the states. With P = U' S U, and
//
//     g = sum(L'^t C' e[t]),   G = sum(L'^t C' C L^t),   B = S + U G U',   b = U g,
//
// the deviance gains log |det B| - b' B^-1 b. This is exact, and it suits the usual model in growth rates,
// whose P falls only as 1 / t so that its gains never settle.

import { addDeviance } from './deviance';
import { buildFrozenMap, runFrozen } from './frozen';
import { addSymmetric, multiply, packPanels } from './panels';
import { zeroVariance } from './singularity';
import { conditionalVariance, scratch, skipObservation, useObservation } from './step';
import { addScaled, at, combineRows, copy, dot, get, mirror, padded, scale, set, transpose } from './vectors';
import * as w from './workspace';

/** Below this share of an observation's noise, independent of the others', the shocks are revealed too poorly. */
const REVEALING_SHARE: f64 = 1e-5;
/** The most, for each observation, that the terms of the deviance may add up to before they cancel. */
const MOST_CANCELLATION: f64 = 1e5;

/** The number of observations present, if they are no fewer than the shocks and errors behind them, or else 0. */
export function revealingObservations(): i32 {
  let present = 0;
  let sources = 0;
  for (let j = 0; j < w.shockWidth; j++) if (get(w.shockCovariance, j * w.shockWidth + j) !== 0) sources++;
  for (let i = 0; i < w.observableCount; i++) {
    if (isNaN(get(w.observation, i))) continue;
    present++;
    if (get(w.errorCovariance, i * w.observableWidth + i) !== 0) sources++;
  }
  return sources <= present ? present : 0;
}

/** The gains for P = 0. */
function findRevealingGains(): bool {
  for (let i = 0; i < w.observableCount; i++) {
    if (isNaN(get(w.observation, i))) {
      skipObservation(i);
      continue;
    }
    const variance = conditionalVariance(w.noise, i);
    if (!(variance > Math.max(REVEALING_SHARE * get(w.noise, i * w.width + i), zeroVariance(i))))
      return false;
    useObservation(i, variance);
  }
  return true;
}

/** Sets `gramian` to G and `power` to L^n, by the binary digits of n. `adjoint` is C above L. */
function sumGramian(n: i32, adjoint: usize, gramian: usize, power: usize, spare: usize): void {
  const s = w.stateWidth;
  const p = w.observableWidth;
  const half = at(spare, w.width * s);
  packPanels(w.panels, adjoint, s, p, s);
  addSymmetric(gramian, 0, 0, adjoint, s, w.panels, s);
  mirror(gramian, s);
  copy(power, at(adjoint, p * s), s * s);
  for (let digit = 30 - clz(n); digit >= 0; digit--) {
    packPanels(w.panels, power, s, s, s);
    multiply(half, gramian, s, s, w.panels, s);
    addSymmetric(gramian, gramian, s, half, s, w.panels, s);
    multiply(half, power, s, s, w.panels, s);
    if ((n >> digit) & 1) {
      packPanels(w.panels, half, s, s, s);
      multiply(spare, adjoint, s, w.width, w.panels, s);
      packPanels(w.panels, spare, s, p, s);
      addSymmetric(gramian, gramian, s, spare, s, w.panels, s);
      copy(power, at(spare, p * s), s * s);
    } else copy(power, half, s * s);
    mirror(gramian, s);
  }
}

/** The address of g, by g = C' e[t] + L' g backwards. */
function sumScores(n: i32, adjoint: usize): usize {
  const p = w.observableWidth;
  let input = w.vector;
  let output = w.jointMean;
  for (let j = 0; j < w.stateWidth; j++) set(input, p + j, 0);
  for (let t = n - 1; t >= 0; t--) {
    copy(input, at(w.errorHistory, t * p), p);
    combineRows(at(output, p), input, p + w.stateCount, adjoint, w.stateWidth, w.stateWidth);
    const next = output;
    output = input;
    input = next;
  }
  return at(input, p);
}

/**
 * Eliminates B a row at a time, carrying along b and the rows of U L'^n, and so corrects the deviance,
 * the mean and P. Returns b' B^-1 b.
 */
function eliminate(rank: i32, information: usize, scores: usize, reach: usize, covariance: usize): f64 {
  const r = padded(rank);
  const s = w.stateWidth;
  let explained: f64 = 0;
  for (let q = 0; q < rank; q++) {
    const row = at(information, q * r);
    const pivot = get(row, q) + get(w.signs, q);
    const effect = at(reach, q * s);
    for (let j = q + 1; j < rank; j++) {
      const factor = -get(row, j) / pivot;
      addScaled(at(information, j * r), factor, row, r);
      addScaled(at(reach, j * s), factor, effect, s);
      set(scores, j, get(scores, j) + factor * get(scores, q));
    }
    // A pivot of the wrong sign makes this NaN, and so the attempt fails.
    addDeviance(Math.log(pivot * get(w.signs, q)));
    explained += (get(scores, q) * get(scores, q)) / pivot;
    addScaled(w.mean, -get(scores, q) / pivot, effect, s);
    scale(at(information, r * r + q * s), 1 / pivot, effect, s);
  }
  packPanels(w.panels, at(information, r * r), s, rank, s);
  addSymmetric(covariance, 0, 0, reach, s, w.panels, s);
  return explained;
}

/**
 * Filters periods `from` to `to`, all after the presample, given the `rank` rows of U in `factor`, and leaves the upper triangle of
 * the last P in `covariance`. False when it would be inaccurate, as when L is unstable. Overwrites the gains.
 */
export function runAugmented(from: i32, to: i32, factor: usize, rank: i32, covariance: usize): bool {
  const s = w.stateWidth;
  const r = padded(rank);
  const limit = MOST_CANCELLATION * <f64>((to - from) * revealingObservations());
  const map = scratch(0);
  const adjoint = scratch(1);
  const gramian = scratch(2);
  const power = scratch(3);
  const spare = scratch(4);
  if (!findRevealingGains()) return false;
  buildFrozenMap(map);
  transpose(adjoint, at(map, w.observableWidth * w.width), s, w.width);
  sumGramian(to - from, adjoint, gramian, power, spare);
  let terms: f64 = 0;
  for (let j = 0; j < w.stateCount; j++)
    terms += get(w.scales, j) * get(w.scales, j) * get(gramian, j * s + j);
  if (!(terms < limit)) return false;

  const squares = runFrozen(map, from, to, w.errorHistory);
  const g = sumScores(to - from, adjoint);
  const scores = map;
  for (let q = 0; q < rank; q++) set(scores, q, dot(at(factor, q * s), g, s));

  const reach = adjoint;
  transpose(spare, power, s, s);
  packPanels(w.panels, spare, s, s, s);
  multiply(reach, factor, s, r, w.panels, s);
  transpose(spare, factor, r, s);
  packPanels(w.panels, spare, r, s, r);
  multiply(power, gramian, s, s, w.panels, r);
  addSymmetric(spare, 0, 0, power, r, w.panels, r);
  const explained = eliminate(rank, spare, scores, reach, covariance);
  addDeviance(-explained);
  return explained < limit + MOST_CANCELLATION * (squares - explained);
}
