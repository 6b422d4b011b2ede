import { mixingMeasure } from './mixing.js';
import { orderValues, sortedQuantile } from './ranks.js';
import type { ChainDraws, ConvergenceThresholds, ConvergenceVerdict, ParameterSummary } from './types.js';
import { clamp, indices, meanAndSd } from './vectors.js';

type Draws = Pick<ChainDraws, 'draws'>;

/** Dynare's default `mh_conf_sig`. */
const DEFAULT_COVERAGE = 0.9;
const CONVERGED: ConvergenceThresholds = { rhat: 1.01, ess: 400 };
const NEARLY: ConvergenceThresholds = { rhat: 1.05, ess: 100 };
/** The estimate of the draws needed is itself noisy, so it errs on the long side. */
const SAFETY_FACTOR = 1.5;

/** One parameter's draws, chain after chain. */
export function pooledDraws(chains: readonly Draws[], parameter: number): Float64Array {
  const values = new Float64Array(chains.reduce((count, { draws }) => count + draws.rows, 0));
  let k = 0;
  for (const { draws } of chains) {
    for (let t = 0; t < draws.rows; t++) values[k++] = draws.data[t * draws.columns + parameter];
  }
  return values;
}

/** The shortest interval that holds round(coverage * n) of the n draws. */
function shortestInterval(sorted: Float64Array, coverage: number): { lower: number; upper: number } {
  const span = clamp(Math.round(coverage * sorted.length) - 1, 0, sorted.length - 1);
  let best = 0;
  for (let k = 1; k + span < sorted.length; k++) {
    if (sorted[k + span] - sorted[k] < sorted[best + span] - sorted[best]) best = k;
  }
  return { lower: sorted[best], upper: sorted[best + span] };
}

/** One summary a parameter, or none at all if no draw was kept. */
export function summarisePosterior(
  chains: readonly Draws[],
  coverage = DEFAULT_COVERAGE,
): ParameterSummary[] {
  const lengths = chains.map(({ draws }) => draws.rows);
  if (lengths.every((length) => length === 0)) return [];
  const measure = mixingMeasure(chains.length, Math.min(...lengths));
  return indices(chains[0].draws.columns).map((parameter) => {
    const values = pooledDraws(chains, parameter);
    const ordering = orderValues(values);
    const { sorted } = ordering;
    let end = 0;
    return {
      ...meanAndSd(values),
      median: sortedQuantile(sorted, 0.5),
      ...shortestInterval(sorted, coverage),
      ...measure(
        lengths.map((length) => values.subarray(end, (end += length))),
        ordering,
      ),
    };
  });
}

/** How many times longer the chains must be: effective draws grow with length, and R-hat - 1 shrinks with it. */
function shortfall({ rhat, bulkEss, tailEss }: ParameterSummary, thresholds: ConvergenceThresholds): number {
  return Math.max((rhat - 1) / (thresholds.rhat - 1), thresholds.ess / Math.min(bulkEss, tailEss));
}

/** The next of 1, 2, 5, 10, 20, ... */
function roundUp(count: number): number {
  const power = 10 ** Math.floor(Math.log10(count));
  return power * ([1, 2, 5].find((digit) => digit * power >= count) ?? 10);
}

/** Whether chains of `draws` steps each, burn-in included, were long enough. */
export function judgeConvergence(summaries: readonly ParameterSummary[], draws: number): ConvergenceVerdict {
  const thresholds = CONVERGED;
  if (summaries.length === 0) return { kind: 'not-converged', thresholds, worst: [] };
  const factors = summaries.map((summary) => shortfall(summary, thresholds));
  const worst = indices(factors.length)
    .filter((i) => !(factors[i] <= 1))
    .sort((i, j) => factors[j] - factors[i] || i - j);
  if (worst.length === 0) return { kind: 'converged', thresholds };
  const kind = summaries.every((summary) => shortfall(summary, NEARLY) <= 1) ? 'nearly' : 'not-converged';
  const needed = SAFETY_FACTOR * factors[worst[0]] * draws;
  return needed < Infinity
    ? { kind, thresholds, worst, drawsNeeded: roundUp(needed) }
    : { kind, thresholds, worst };
}
