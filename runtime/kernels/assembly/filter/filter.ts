import { cancels } from './cancellation';
import { deviance, setDeviance } from './deviance';
import { clearDiffuse, predictDiffuse, rank, resolveDiffuse, startDiffuse, unitRoots } from './diffuse';
import { runFast } from './fast-run';
import { powersCancelled } from './lyapunov';
import {
  admitRounding,
  contradicts,
  hasRedundancy,
  isRedundant,
  isSwamped,
  noteVariance,
  prepareTolerances,
  raisePeaks,
  updateReferences,
  zeroVariance,
} from './singularity';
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
import { at, clear, copy, get, getInteger, set } from './vectors';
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
  /** The likelihood without the fast paths, to check them against. */
  PlainLikelihood,
}

enum Status {
  Done,
  NotStationary,
  NotFinite,
  Singular,
  Contradicted,
  /** The transition cancels: the host must run again in other states. */
  Cancels,
  Inaccurate,
}

/** The fast paths start from the change in P over a plain period, and need some periods to pay for that. */
const PLAIN_PERIODS_FIRST = 2;
const SHORTEST_FAST_RUN = 4;

let plainCount = 0;
let period = 0;
let culprit = 0;

export function failedPeriod(): i32 {
  return period;
}

export function failedObservable(): i32 {
  return culprit;
}

/** How many periods of the last run took no fast path. */
export function plainPeriods(): i32 {
  return plainCount;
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

function isLikelihood(task: Task): bool {
  return task === Task.Likelihood || task === Task.PlainLikelihood;
}

function begin(start: Start): Status {
  prepareSystem();
  const finite =
    allFinite(w.loading, w.stateWidth * w.width) &&
    allFinite(w.noise, w.width * w.width) &&
    allFinite(w.offset, w.observableWidth) &&
    allFinite(w.trend, w.observableWidth);
  if (!finite) return Status.NotFinite;
  const transition = at(w.loading, w.observableWidth);
  if (!w.rebased && cancels(w.stateWidth, transition, w.width, w.vector)) return Status.Cancels;
  prepareTolerances();
  setDeviance(0);
  clearDiffuse();
  clear(w.mean, w.stateWidth);
  if (start === Start.Wide) {
    startWide();
    return Status.Done;
  }
  const stationary = start === Start.Diffuse ? startDiffuse() : startStationary(0, 0);
  if (!w.rebased && powersCancelled) return Status.Cancels;
  return stationary ? Status.Done : Status.NotStationary;
}

/** The gains of this period's observations. One without variance is skipped, or ends a likelihood. */
function findGains(task: Task): Status {
  for (let i = 0; i < w.observableCount; i++) {
    if (isNaN(get(w.observation, i))) {
      skipObservation(i);
      continue;
    }
    const variance = conditionalVariance(w.joint, i);
    set(w.variances, i, variance);
    culprit = i;
    if (!isFinite(variance)) return Status.NotFinite;
    if (variance > zeroVariance(i)) {
      useObservation(i, variance);
      noteVariance(i, variance);
    } else if (isSwamped(i)) return Status.Inaccurate;
    else if (isLikelihood(task)) return Status.Singular;
    else skipObservation(i);
  }
  return Status.Done;
}

function checkRedundant(t: i32): Status {
  let skipped = false;
  for (culprit = 0; culprit < w.observableCount; culprit++) {
    if (contradicts(t, culprit)) return Status.Contradicted;
    if (isRedundant(culprit)) skipped = true;
  }
  if (skipped) admitRounding();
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
    resolveDiffuse(t, task === Task.Smoothing);
  }
  const status = findGains(task);
  if (status !== Status.Done) return status;
  updateMean(t >= w.presample);
  copy(w.previousCovariance, w.covariance, w.stateWidth * w.stateWidth);
  updateCovariance(w.covariance, w.joint);
  if (task === Task.Smoothing) record(t);
  return isLikelihood(task) ? Status.Done : checkRedundant(t);
}

/** Filters up to `end`, while the same series are observed, trying the fast paths at widening intervals. */
function filterRun(end: i32, start: Start, task: Task): Status {
  const first = period;
  const fast = task === Task.Likelihood || task === Task.EndOfData;
  let attempt = max(first + PLAIN_PERIODS_FIRST, w.presample);
  while (period < end) {
    const rankBefore = rank;
    const status = advance(period, start, task);
    if (status !== Status.Done) return status;
    period++;
    plainCount++;
    // A unit root that stays hidden for as many periods as there are unit roots is hidden for the whole run.
    if (rank < rankBefore || (rank > 0 && period === first + 1)) {
      attempt = max(attempt, period + (rank > 0 ? unitRoots : 1));
    }
    if (!fast || period < attempt || end - period < SHORTEST_FAST_RUN || hasRedundancy) continue;
    attempt = period + 1 + (period - first) / 2;
    const isLast = end === w.periods;
    if (!runFast(period, end, !isLast || task === Task.EndOfData)) continue;
    for (; rank > 0 && !isLast && period < end; period++) predictDiffuse();
    period = end;
  }
  return Status.Done;
}

/** Filters the whole sample. */
export function run(start: Start, task: Task): Status {
  let status = begin(start);
  if (status !== Status.Done) return status;
  if (task === Task.Smoothing) copy(w.firstCovariance, w.covariance, w.stateWidth * w.stateWidth);
  period = plainCount = 0;
  while (period < w.periods) {
    status = filterRun(getInteger(w.runEnds, period), start, task);
    if (status !== Status.Done) return status;
  }
  const finite = isFinite(deviance()) && allFinite(w.mean, w.stateWidth);
  return finite ? Status.Done : Status.NotFinite;
}
