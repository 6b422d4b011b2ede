// Tells a forecast variance that is zero from one that is merely small. Each is compared with the variances
// it was computed from, so the verdict does not depend on the units of any variable.

import { conditionalVariance, skipObservation, useObservation } from './step';
import { at, clear, get, set } from './vectors';
import * as w from './workspace';

/** A variance below this share of its reference is taken for rounding error. */
const ZERO_SHARE: f64 = 1e-11;
/** The same where the period's own shocks prove it positive, and only its accuracy is in doubt. */
const PROVEN_ZERO_SHARE: f64 = 1e-14;
/** The share of an observation's noise, independent of the others', that is such a proof. */
const PROOF_SHARE: f64 = 1e-9;
/** A redundant observation may miss its forecast by these shares of its deviation and of its own size. */
const DEVIATION_SLACK: f64 = 1e-4;
const SIZE_SLACK: f64 = 1e-8;
/** One that is back in use for the sake of rounding may also miss it by this many standard deviations. */
const IMPOSSIBLE_DEVIATIONS: f64 = 1000;

/** A negative variance shows how large the rounding errors in P are, to within this factor. */
const NEGATIVE_MARGIN: f64 = 1000;

/** Below this share of its reference a variance may have fewer than six digits, and the host checks the result. */
const DOUBTFUL_SHARE: f64 = 1e-10;

let usedDoubtful = false;

/** Whether this run has skipped an observation for having no variance. */
export let hasRedundancy = false;

/** Uncertainty about the states only adds to Var(y[t] | x[t-1]), whose pivots so bound every f from below. */
export function prepareTolerances(): void {
  for (let i = 0; i < w.observableCount; i++) {
    const variance = conditionalVariance(w.noise, i);
    const proven = variance > PROOF_SHARE * get(w.noise, i * w.width + i) && variance > 0;
    set(w.zeroShares, i, proven ? PROVEN_ZERO_SHARE : ZERO_SHARE);
    if (proven) useObservation(i, variance);
    else skipObservation(i);
  }
  clear(w.peaks, w.width);
  hasRedundancy = usedDoubtful = false;
}

/** out[i] = sum over j of M[i, j]^2 stateVariances[j]: the variance of z[i] if nothing cancelled. */
export function uncancelledVariances(out: usize, stateVariances: usize, length: i32): void {
  for (let i = 0; i < length; i += 2) {
    let sum = f64x2.splat(0);
    for (let j = 0; j < w.stateCount; j++) {
      const pair = v128.load(at(w.loading, j * w.width + i));
      sum = f64x2.add(sum, f64x2.mul(f64x2.mul(pair, pair), v128.load64_splat(at(stateVariances, j))));
    }
    v128.store(at(out, i), sum);
  }
}

export function raisePeaks(): void {
  for (let j = 0; j < w.width; j++) {
    const variance = get(w.joint, j * w.width + j);
    if (variance > get(w.peaks, j)) set(w.peaks, j, variance);
  }
}

/** Call before `raisePeaks`: the period's forecasts are made from the states of the one before. */
export function updateReferences(): void {
  uncancelledVariances(w.references, at(w.peaks, w.observableWidth), w.observableWidth);
}

export function reference(i: i32): f64 {
  return Math.max(get(w.references, i), get(w.peaks, i));
}

/** The largest variance of observation i that counts as none. */
export function zeroVariance(i: i32): f64 {
  return get(w.zeroShares, i) * reference(i);
}

/** After skipping a redundant observation, the likelihood is no measure of anything. */
export function skippedAny(): bool {
  return hasRedundancy;
}

/** Call for each observation that is used. */
export function noteVariance(i: i32, variance: f64): void {
  if (variance < DOUBTFUL_SHARE * reference(i)) usedDoubtful = true;
}

/** After a run: whether a forecast variance, or a state's at its largest, was a small difference of large terms. */
export function isInDoubt(): bool {
  if (hasRedundancy) return false;
  const p = w.observableWidth;
  uncancelledVariances(w.vector, at(w.peaks, p), w.width);
  for (let j = p; j < p + w.stateCount; j++) {
    if (get(w.peaks, j) < DOUBTFUL_SHARE * get(w.vector, j)) return true;
  }
  return usedDoubtful;
}

/** Whether observation i has real shocks of its own, yet rounding errors have swamped its whole forecast variance. */
export function isSwamped(i: i32): bool {
  const zero = ZERO_SHARE * reference(i);
  const own = i * w.width + i;
  const shocked = get(w.zeroShares, i) === PROVEN_ZERO_SHARE && get(w.noise, own) > ZERO_SHARE * zero;
  return shocked && get(w.joint, own) <= zero;
}

/** Whether observation i of this period is present, but was skipped for having no variance. */
export function isRedundant(i: i32): bool {
  return get(w.precisions, i) === 0 && !isNaN(get(w.observation, i));
}

/**
 * Call after skipping a redundant observation. The others may leave the filter unstable, so that rounding
 * errors in the mean grow. Giving P such errors too brings the redundant one back into use before they matter.
 */
export function admitRounding(): void {
  const s = w.stateWidth;
  let share: f64 = hasRedundancy ? 0 : PROVEN_ZERO_SHARE;
  for (let i = 0; i < w.observableCount; i++) {
    const variance = get(w.variances, i);
    if (isRedundant(i) && variance < 0) share = Math.max(share, (-NEGATIVE_MARGIN * variance) / reference(i));
  }
  for (let j = 0; j < w.stateCount; j++) {
    const own = w.observableWidth + j;
    const rounding = PROVEN_ZERO_SHARE * Math.abs(get(w.joint, own * w.width + own));
    set(w.covariance, j * s + j, get(w.covariance, j * s + j) + rounding + share * get(w.peaks, own));
  }
  hasRedundancy = true;
}

/** Whether observation i of period t has no variance but rounding's, and yet differs from its forecast. */
export function contradicts(t: i32, i: i32): bool {
  const size = Math.abs(get(w.data, t * w.observableWidth + i)) + Math.abs(get(w.observation, i));
  let slack = DEVIATION_SLACK * Math.sqrt(reference(i)) + SIZE_SLACK * size;
  if (get(w.precisions, i) !== 0) {
    if (!hasRedundancy || get(w.zeroShares, i) === PROVEN_ZERO_SHARE) return false;
    slack += IMPOSSIBLE_DEVIATIONS * Math.sqrt(get(w.variances, i));
  }
  return Math.abs(get(w.innovations, i)) > slack;
}
