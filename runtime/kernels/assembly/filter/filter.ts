import { deviance, setDeviance } from './deviance';
import {
  clearDiffuse,
  normaliseDiffuse,
  predictDiffuse,
  rank,
  resolveDiffuse,
  startDiffuse,
  unitRoots,
} from './diffuse';
import { contradicts, isZeroVariance, prepareTolerances, raisePeaks, updateReferences } from './singularity';
import { predictWide, prepareSystem, startStationary, startWide } from './start';
import {
  conditionalVariance,
  predictCovariance,
  predictMean,
  readObservation,
  skipObservation,
  updateCovariance,
  updateMean,
  useObservation,
} from './step';
import { at, clear, copy, get, set } from './vectors';
import * as w from './workspace';

// These three lists are repeated in runtime/filter/workspace.ts.
enum Start {
  Stationary,
  Wide,
  Diffuse,
}

/** Only the likelihood needs every forecast variance to be positive. */
enum Task {
  Likelihood,
  EndOfData,
  Smoothing,
}

enum Status {
  Done,
  NotStationary,
  NotFinite,
  Singular,
  Contradicted,
}

let period = 0;
let culprit = 0;

export function failedPeriod(): i32 {
  return period;
}

export function failedObservable(): i32 {
  return culprit;
}

export function logLikelihood(): f64 {
  return -0.5 * deviance();
}

export function unitRootCount(): i32 {
  return unitRoots;
}

export function unresolvedRoots(): i32 {
  return rank;
}

function allFinite(values: usize, length: i32): bool {
  let zeros = f64x2.splat(0);
  for (let j = 0; j < length; j += 2) {
    const pair = v128.load(at(values, j));
    zeros = v128.or(zeros, f64x2.sub(pair, pair));
  }
  return !v128.any_true(zeros);
}

function begin(start: Start): Status {
  prepareSystem();
  const finite =
    allFinite(w.loading, w.stateWidth * w.width) &&
    allFinite(w.noise, w.width * w.width) &&
    allFinite(w.offset, w.observableWidth) &&
    allFinite(w.trend, w.observableWidth);
  if (!finite) return Status.NotFinite;
  prepareTolerances();
  setDeviance(0);
  clearDiffuse();
  clear(w.mean, w.stateWidth);
  if (start === Start.Wide) startWide();
  else if (!(start === Start.Diffuse ? startDiffuse() : startStationary(0, 0))) return Status.NotStationary;
  return Status.Done;
}

/** The gains of this period's observations. One without variance is skipped, or ends a likelihood. */
function findGains(task: Task): Status {
  for (let i = 0; i < w.observableCount; i++) {
    if (isNaN(get(w.observation, i))) {
      skipObservation(i);
      continue;
    }
    const variance = conditionalVariance(w.joint, i);
    culprit = i;
    if (!isFinite(variance)) return Status.NotFinite;
    if (!isZeroVariance(i, variance)) useObservation(i, variance);
    else if (task === Task.Likelihood) return Status.Singular;
    else skipObservation(i);
  }
  return Status.Done;
}

function checkRedundant(t: i32): Status {
  for (culprit = 0; culprit < w.observableCount; culprit++) {
    if (get(w.precisions, culprit) === 0 && contradicts(t, culprit)) return Status.Contradicted;
  }
  return Status.Done;
}

function record(t: i32): void {
  const p = w.observableCount;
  copy(at(w.gainHistory, t * p * w.width), w.gains, p * w.width);
  for (let i = 0; i < p; i++) {
    const precision = get(w.precisions, i);
    set(w.scoreHistory, t * p + i, precision === 0 ? 0 : precision * get(w.innovations, i));
  }
}

function advance(t: i32, start: Start, task: Task): Status {
  readObservation(t);
  predictMean();
  if (t === 0 && start === Start.Wide) predictWide();
  else predictCovariance();
  updateReferences();
  raisePeaks();
  if (rank > 0) {
    predictDiffuse();
    if (t === 0) normaliseDiffuse();
    resolveDiffuse(t, task === Task.Smoothing);
  }
  const status = findGains(task);
  if (status !== Status.Done) return status;
  updateMean(t >= w.presample);
  copy(w.previousCovariance, w.covariance, w.stateWidth * w.stateWidth);
  updateCovariance(w.covariance, w.joint);
  if (task === Task.Smoothing) record(t);
  return task === Task.Likelihood ? Status.Done : checkRedundant(t);
}

/** Filters the whole sample. */
export function run(start: Start, task: Task): Status {
  let status = begin(start);
  if (status !== Status.Done) return status;
  if (task === Task.Smoothing) copy(w.firstCovariance, w.covariance, w.stateWidth * w.stateWidth);
  for (period = 0; period < w.periods; period++) {
    status = advance(period, start, task);
    if (status !== Status.Done) return status;
  }
  const finite = isFinite(deviance()) && allFinite(w.mean, w.stateWidth);
  return finite ? Status.Done : Status.NotFinite;
}
