import {
  count,
  figure,
  type Fit,
  type FitSettings,
  type FittedChain,
  type FittedParameter,
  namesOf,
  type Observed,
  quote,
} from '../../compiler/index.js';
import {
  type ChainDraws,
  type ConvergenceVerdict,
  judgeConvergence,
  modifiedHarmonicMean,
  normalQuantile,
  type ParameterSummary,
  select,
  summarisePosterior,
} from '../../runtime/index.js';
import type { Job } from '../commands/job.js';
import { withProgress } from '../terminal/progress.js';
import { VERSION } from '../version.js';
import { runTasks } from '../workers/index.js';
import { CHAINS } from './chains.js';
import { type FoundMode, locateMode } from './mode.js';

/** Enough for densities and parameter uncertainty, while a fit stays small enough to keep with its model. */
const MOST_STORED_DRAWS = 2000;
const SECONDS_PER_EVALUATION_GUESS = 2e-4;

const finite = (value: number) => (Number.isFinite(value) ? value : null);

export async function fitModel(
  job: Job,
  observed: Observed,
  start: Float64Array,
  settings: FitSettings,
  fingerprints: Fit['fingerprints'],
): Promise<Fit> {
  const { posterior, rows } = observed;
  const mode = await locateMode(job.workspace, observed, start, settings);
  const { onBound, onCliff, flat, converged, point } = mode;
  const bayesian = posterior.priors.length > 0;
  const atMode: Fit = {
    productVersion: VERSION,
    fingerprints,
    settings,
    method: !settings.search ? 'initial-values' : bayesian ? 'posterior-mode' : 'maximum-likelihood',
    parameters: rows.map(({ name }, i) =>
      approximate(name, point[i], settings.search ? mode.standardErrors[i] : NaN, settings.coverage),
    ),
    mode: {
      logLikelihood: posterior.logLikelihood(point),
      logPrior: posterior.logPrior(point),
      converged,
      onBound,
      onCliff,
      flat,
    },
    laplace: bayesian && settings.search ? mode.laplace : undefined,
    chains: [],
  };
  if (settings.draws === 0) return atMode;

  const chains = await sample(job, observed, mode, settings);
  const summaries = summarisePosterior(chains, settings.coverage);
  const verdict = judgeConvergence(summaries, settings.draws);
  const harmonic = modifiedHarmonicMean(chains);
  const parameters = rows.map(({ name }, i) => summarise(name, point[i], summaries[i]));
  return {
    ...atMode,
    method: 'mcmc',
    parameters,
    harmonicMean: harmonic.kind === 'estimated' ? harmonic.logMarginalLikelihood : undefined,
    chains: chains.map((chain) => thinned(chain, Math.ceil(MOST_STORED_DRAWS / chains.length))),
    convergence: {
      converged: verdict.kind === 'converged',
      verdict: wordVerdict(verdict, parameters, settings),
    },
  };
}

function sample(
  job: Job,
  { model, posterior }: Observed,
  mode: FoundMode,
  { draws, burnIn, chains, seed }: FitSettings,
): Promise<ChainDraws[]> {
  const shared = {
    source: model.source,
    problem: posterior.problem,
    mode: { point: mode.point, covariance: mode.covariance },
  };
  const tasks = Array.from({ length: chains }, (_, chain) => ({ seed, chain, draws, burnIn }));
  const total = draws * chains;
  return withProgress('Drawing the posterior', async (update) => {
    let done = 0;
    const estimatedSeconds = total * (mode.secondsPerEvaluation || SECONDS_PER_EVALUATION_GUESS);
    const options = {
      threads: job.threads,
      estimatedSeconds,
      onAdvance: (steps: number) => update((done += steps), total),
    };
    const results = [];
    for await (const result of runTasks(CHAINS, shared, tasks, options)) results.push(result);
    return results;
  });
}

/** The normal approximation at the mode. */
function approximate(name: string, mode: number, sd: number, coverage: number): FittedParameter {
  const reach = normalQuantile((1 + coverage) / 2) * sd;
  return {
    name,
    mode,
    mean: mode,
    median: mode,
    sd: finite(sd),
    lower: finite(mode - reach),
    upper: finite(mode + reach),
    rhat: null,
    ess: null,
  };
}

function summarise(
  name: string,
  mode: number,
  { mean, median, sd, lower, upper, rhat, bulkEss, tailEss }: ParameterSummary,
): FittedParameter {
  return {
    name,
    mode,
    mean,
    median,
    sd: finite(sd),
    lower,
    upper,
    rhat: finite(rhat),
    ess: Math.min(bulkEss, tailEss),
  };
}

function thinned({ draws, acceptance }: ChainDraws, most: number): FittedChain {
  const length = Math.min(most, draws.rows);
  return {
    acceptance,
    draws: select(
      draws,
      Array.from({ length }, (_, i) => Math.floor((i * draws.rows) / length)),
    ),
  };
}

function wordVerdict(
  verdict: ConvergenceVerdict,
  parameters: readonly FittedParameter[],
  { chains }: FitSettings,
): string {
  const { rhat, ess } = verdict.thresholds;
  if (verdict.kind === 'converged') {
    const caveat =
      chains === 1 ? ' One chain cannot show whether others would agree: two or more are safer.' : '';
    return `Converged: every parameter has R-hat of at most ${rhat} and at least ${ess} effective draws.${caveat}`;
  }
  const worst = verdict.worst.map((i) => parameters[i]);
  const [first] = worst;
  const measured =
    first.rhat === null
      ? 'too few distinct draws to judge'
      : `R-hat ${figure(first.rhat)} and ${count(Math.round(first.ess ?? 0), 'effective draw')}`;
  return [
    `${verdict.kind === 'nearly' ? 'Not quite converged' : 'Not converged'}: ${namesOf(worst.map(({ name }) => name))} ${worst.length > 1 ? 'miss' : 'misses'} the test`,
    ` (R-hat at most ${rhat}, at least ${ess} effective draws). ${worst.length > 1 ? `The worst, ${quote(first.name)},` : 'It'} has ${measured}.`,
    verdict.drawsNeeded ? ` Try --draws ${verdict.drawsNeeded}.` : ' Use many more draws.',
  ].join('');
}
