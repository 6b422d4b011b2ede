import type { EstimationSection, ParameterEstimate, SamplerSummary } from '../../results/index.js';
import {
  formatCount,
  formatFixed,
  formatLike,
  formatNumber,
  formatPercent,
  formatTogether,
} from '../../terminal/numbers.js';
import type { Labels } from './labels.js';
import type { Caption, Table } from './table.js';
import { counted, sentences, spanInWords } from './wording.js';

const ESTIMATE_DIGITS = 3;
const RHAT_DECIMALS = 3;
const LIKELIHOOD_DECIMALS = 3;

const METHODS = {
  mcmc: 'Estimated by Bayesian sampling (MCMC)',
  'posterior-mode': 'Estimated at the posterior mode, without sampling,',
  'maximum-likelihood': 'Estimated by maximum likelihood',
  'initial-values': 'Evaluated at the initial values, without a search,',
};

export function estimationInWords({ method, sample, reused }: EstimationSection): string {
  const missing = sample.missing > 0 ? `, with ${counted(sample.missing, 'value')} missing` : '';
  return sentences(
    `${METHODS[method]} on ${spanInWords(sample.periods, sample.first, sample.last)}`,
    `of ${counted(sample.observables.length, 'data series', 'data series')}${missing}.`,
    reused && 'The fit was stored by an earlier run.',
  );
}

export function samplerInWords({ chains, draws, burnIn, acceptance, seed }: SamplerSummary): string {
  const rates = acceptance.map((rate) => `${formatFixed(100 * rate, 0)}%`).join(', ');
  return `${counted(chains, 'chain')} of ${counted(draws, 'draw')}, less the first ${formatCount(burnIn)}${chains > 1 ? ' of each' : ''}. Proposals accepted: ${rates}. Seed ${seed}.`;
}

/** The standard deviation of a shock is in that shock's units. */
export function estimateCaption({ name, longName }: ParameterEstimate, labels: Labels): Caption {
  return {
    name,
    longName: longName === name ? undefined : longName,
    units: labels.declared(name.replace(/^stderr /, '')).units,
  };
}

function byParameter(
  { parameters }: EstimationSection,
  labels: Labels,
  columns: string[],
  cells: (estimate: ParameterEstimate) => string[],
): Table {
  return {
    corner: 'Parameter',
    columns,
    rows: parameters.map((estimate) => ({ ...estimateCaption(estimate, labels), cells: cells(estimate) })),
  };
}

export function estimatesTable(section: EstimationSection, labels: Labels): Table {
  const { method, coverage, parameters } = section;
  if (method === 'initial-values')
    return byParameter(section, labels, ['Value'], ({ mode }) => [formatNumber(mode)]);
  const hasPriors = parameters.some(({ prior }) => prior);
  const interval = ['from', 'to'].map((end) => `${formatPercent(coverage)} ${end}`);
  const point = {
    mcmc: ['Mode', 'Mean', 'Std. dev.'],
    'posterior-mode': ['Mode', 'Std. dev.'],
    'maximum-likelihood': ['Estimate', 'Std. error'],
  }[method];
  return byParameter(
    section,
    labels,
    [...(hasPriors ? ['Prior mean'] : []), ...point, ...interval],
    ({ prior, mode, mean, sd, lower, upper }) => {
      const format = formatLike([mode, mean, lower, upper], ESTIMATE_DIGITS);
      return [
        ...(hasPriors ? [formatNumber(prior?.mean, ESTIMATE_DIGITS)] : []),
        ...(method === 'mcmc' ? [mode, mean] : [mode]).map(format),
        ...formatTogether([sd], ESTIMATE_DIGITS - 1),
        ...[lower, upper].map(format),
      ];
    },
  );
}

export function priorsTable(section: EstimationSection, labels: Labels): Table {
  return byParameter(section, labels, ['Distribution', 'Mean', 'Std. dev.'], ({ prior }) => [
    prior?.shape.replace(/_pdf$/i, '').replace(/^inv_/i, 'inverse ').replaceAll('_', ' ') ?? 'none',
    ...[prior?.mean, prior?.sd].map((moment) => (moment === null ? 'infinite' : formatNumber(moment))),
  ]);
}

export function convergenceTable(section: EstimationSection, labels: Labels): Table {
  return byParameter(section, labels, ['R-hat', 'ESS'], ({ rhat, ess }) => [
    formatFixed(rhat, RHAT_DECIMALS),
    formatCount(ess),
  ]);
}

export function likelihoodTable({
  method,
  logLikelihood,
  logPosterior,
  laplace,
  harmonicMean,
}: EstimationSection): Table {
  const point = method === 'initial-values' ? 'the initial values' : 'the mode';
  const measures: [string, number | undefined][] = [
    [`Likelihood at ${point}`, logLikelihood],
    [`Posterior at ${point}`, logPosterior],
    ['Marginal likelihood, Laplace', laplace],
    ['Marginal likelihood, harmonic mean', harmonicMean],
  ];
  const rows = measures.flatMap(([name, value]) =>
    value === undefined ? [] : [{ name, cells: [formatFixed(value, LIKELIHOOD_DECIMALS)] }],
  );
  return { corner: 'Measure of fit', columns: ['Natural log'], rows };
}
