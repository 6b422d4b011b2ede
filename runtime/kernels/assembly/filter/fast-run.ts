// Filters the rest of a run of periods with the same series observed, by the quickest method that is accurate.

import { revealingObservations, runAugmented } from './augmented';
import { addChange, chandrasekharStep } from './chandrasekhar';
import { deviance, setDeviance } from './deviance';
import { buildFrozenMap, runFrozen } from './frozen';
import { scratch } from './step';
import { chooseTolerance, factorScaled, findScales, ROUNDING } from './tolerance';
import { addScaled, at, clear, copy, mirror, padded } from './vectors';
import * as w from './workspace';

/** Periods until the factor of the change in P is first shortened. Its fastest directions die out early. */
const FIRST_SHORTENING = 6;

// The first six scratch matrices belong to whichever method is running.
const FACTOR = 6;
const LAST_COVARIANCE = 7;
const SAVED = 8;

let savedDeviance: f64 = 0;

/** Copies to the saved state, or back from it, all that a failed attempt may have changed. */
function exchangeSaved(restore: bool): void {
  const p = w.observableWidth;
  let saved = exchange(scratch(SAVED), w.gains, p * w.width, restore);
  saved = exchange(saved, w.variances, p, restore);
  saved = exchange(saved, w.precisions, p, restore);
  exchange(saved, w.mean, w.stateWidth, restore);
  if (restore) setDeviance(savedDeviance);
  else savedDeviance = deviance();
}

function exchange(saved: usize, live: usize, length: i32, restore: bool): usize {
  copy(restore ? live : saved, restore ? saved : live, length);
  return at(saved, length);
}

/** The rank up to which a Chandrasekhar step takes less time than a plain one. */
function worthwhileRank(): i32 {
  const s = w.stateWidth;
  return min(w.stateCount, (s * (s + w.width / 2)) / max(1, s + 2 * w.observableCount));
}

/** Factors the change in P into the states' part of `z`, whose rows are padded with zeros. */
function factorChange(change: usize, tolerance: f64, mostRows: i32, z: usize): i32 {
  const rank = factorScaled(change, tolerance, mostRows, at(z, w.observableWidth), w.width);
  if (rank > 0) clear(at(z, rank * w.width), (padded(rank) - rank) * w.width);
  return rank;
}

/**
 * The Chandrasekhar recursions, and frozen gains once nothing is left of the change in P.
 * Leaves the upper triangle of the last P in `total`, unless that is 0.
 */
function tryRecursions(from: i32, to: i32, total: usize): bool {
  const tolerance = chooseTolerance();
  if (tolerance === 0) return false;
  const s = w.stateWidth;
  const change = scratch(0);
  const spare = scratch(1);
  let z = scratch(2);
  let next = scratch(3);
  if (total) copy(total, w.covariance, s * s);
  copy(change, w.covariance, s * s);
  addScaled(change, -1, w.previousCovariance, s * s);
  let rank = factorChange(change, tolerance, worthwhileRank(), z);
  let t = from;
  for (let shortening = from + FIRST_SHORTENING; rank > 0 && t < to; t++) {
    if (!chandrasekharStep(t, z, next, rank)) return false;
    const used = z;
    z = next;
    next = used;
    if (total) addChange(total, total, z, rank, spare);
    if (t < shortening || t + FIRST_SHORTENING > to) continue;
    shortening = t + FIRST_SHORTENING + (t - from) / 3;
    addChange(change, 0, z, rank, spare);
    mirror(change, s);
    rank = factorChange(change, tolerance, w.stateCount, z);
  }
  if (rank < 0) return false;
  if (t < to) {
    buildFrozenMap(w.work);
    runFrozen(w.work, t, to, 0);
  }
  return true;
}

/** Setting up the augmented filter costs about as much as s periods of the recursions. */
function tryAugmented(from: i32, to: i32, total: usize): bool {
  const s = w.stateWidth;
  if (to - from < s || revealingObservations() === 0) return false;
  const factor = scratch(FACTOR);
  copy(w.work, w.covariance, s * s);
  const rank = factorScaled(w.work, ROUNDING, w.stateCount, factor, s);
  if (rank <= 0) return false;
  clear(at(factor, rank * s), (padded(rank) - rank) * s);
  if (runAugmented(from, to, factor, rank, total) && isFinite(deviance())) return true;
  exchangeSaved(true);
  return false;
}

/**
 * Filters periods `from` to `to`, after two plain periods with the same series observed. P is brought up to
 * date only if `needsCovariance`. False, with the mean, P and the deviance as they were, when it cannot be done.
 */
export function runFast(from: i32, to: i32, needsCovariance: bool): bool {
  const total = scratch(LAST_COVARIANCE);
  findScales();
  exchangeSaved(false);
  if (!tryAugmented(from, to, total) && !tryRecursions(from, to, needsCovariance ? total : 0)) {
    exchangeSaved(true);
    return false;
  }
  if (needsCovariance) {
    mirror(total, w.stateWidth);
    copy(w.covariance, total, w.stateWidth * w.stateWidth);
  }
  return true;
}
