import type { EstimationSection, ParameterEstimate } from '../../results/index.js';
import { formatPercent } from '../../terminal/numbers.js';
import {
  type Block,
  type Figure,
  figures,
  fold,
  heading,
  leftOut,
  type Part,
  table,
  text,
  tiers,
} from '../blocks.js';
import type { Line } from '../charts/chart.js';
import { BLUE, CATEGORIES, GREY } from '../charts/palette.js';
import { timeChart } from '../charts/time-chart.js';
import {
  convergenceTable,
  estimateCaption,
  estimatesTable,
  estimationInWords,
  likelihoodTable,
  priorsTable,
  samplerInWords,
} from '../content/estimation.js';
import { periodNumbers } from '../content/horizons.js';
import { type Labels, NO_UNITS } from '../content/labels.js';
import { sentences, titleOf } from '../content/wording.js';

const MOST_CHARTS = 90;
/** A prior that is unbounded at an edge is drawn up to this many times the posterior's peak. */
const TALLEST_PRIOR = 3;

export function estimationPart(section: EstimationSection, labels: Labels): Part {
  const { sample, parameters, laplace, harmonicMean } = section;
  const hasMarginal = laplace !== undefined || harmonicMean !== undefined;
  return {
    title: titleOf(section),
    guide: guide(section),
    blocks: [
      text(
        `${estimationInWords(section)} Data: ${sample.observables.map((name) => labels.title(name)).join('; ')}.`,
        'note',
      ),
      ...table(estimatesTable(section, labels), {
        title: 'Estimates, in model units unless others are given',
      }),
      ...(parameters.some(({ prior }) => prior)
        ? fold('The priors in numbers', table(priorsTable(section, labels)))
        : []),
      ...densities(section, labels),
      ...convergence(section, labels),
      heading('Fit to the data'),
      text(
        sentences(
          'Higher is better, and only differences mean anything.',
          hasMarginal &&
            'The marginal likelihood compares models fitted to the same data; a lead of 3 or more is strong evidence.',
        ),
      ),
      ...table(likelihoodTable(section)),
    ],
  };
}

function guide({ method, coverage }: EstimationSection): string {
  if (method === 'initial-values')
    return 'Nothing was estimated: these are the values at which the likelihood was evaluated.';
  const interval = `The ${formatPercent(coverage)} interval shows how precisely each is known`;
  if (method === 'maximum-likelihood')
    return `These values make the data most likely. ${interval}, by a normal approximation.`;
  return `The estimates combine beliefs held before seeing the data (the prior) with the data; the mode is the most probable value. ${interval}${method === 'mcmc' ? '' : ', by a normal approximation'}.`;
}

function densities({ parameters }: EstimationSection, labels: Labels): Block[] {
  const list = parameters.flatMap((estimate): Figure[] => {
    if (!estimate.density) return [];
    const { grid, prior, posterior } = estimate.density;
    const tallest = TALLEST_PRIOR * Math.max(...posterior);
    const lines: Line[] = [
      {
        name: 'Prior',
        colour: GREY,
        look: 'dashed',
        values: prior.map((value) => (tallest > 0 && value > tallest ? null : value)),
      },
      { name: 'Posterior', colour: BLUE, look: 'solid', values: posterior },
    ];
    const caption = estimateCaption(estimate, labels);
    return [
      {
        ...caption,
        units: 'density',
        across: `value, ${caption.units ?? NO_UNITS}`,
        chart: { x: grid, areas: [], lines, zero: true },
      },
    ];
  });
  if (list.length === 0) return [];
  return [
    heading('Priors against posteriors'),
    text(
      'Where the posterior is narrower than the prior or away from it, the data has changed the estimate. Where the two coincide, the estimate rests on the prior alone.',
    ),
    ...tiers(list, { open: 16, most: MOST_CHARTS, plural: 'parameters' }, (chosen) =>
      figures('small', chosen),
    ),
  ];
}

function convergence(section: EstimationSection, labels: Labels): Block[] {
  const { sampler, parameters } = section;
  if (!sampler) return [];
  const traced = parameters.filter(({ trace }) => trace?.length);
  const numbers = table(convergenceTable(section, labels)).map((block) =>
    block.kind === 'table' ? { ...block, hasUnits: false } : block,
  );
  const traces = [
    text(
      'Settled chains overlap and look like flat noise. Drifting or separate lines mean that more draws are needed.',
    ),
    ...figures(
      'small',
      traced.slice(0, MOST_CHARTS).map((estimate) => traceFigure(estimate, labels)),
    ),
    ...leftOut(traced.length, MOST_CHARTS, 'parameters'),
    ...leftOut(sampler.chains, CATEGORIES.length, 'chains'),
  ];
  return [
    heading('Convergence'),
    text(sampler.verdict, sampler.converged ? 'good' : 'bad'),
    text(
      'R-hat is near 1 when the chains agree with each other and with themselves. ESS, the effective sample size, is how many independent draws they are worth.',
    ),
    text(samplerInWords(sampler), 'note'),
    ...(sampler.converged ? fold('R-hat and ESS of each parameter', numbers) : numbers),
    ...(traced.length > 0 ? fold('Traces of the chains', traces) : []),
  ];
}

function traceFigure(estimate: ParameterEstimate, labels: Labels): Figure {
  const chains = (estimate.trace ?? []).slice(0, CATEGORIES.length);
  const lines = chains.map((values, c): Line => ({
    name: `Chain ${c + 1}`,
    colour: CATEGORIES[c],
    look: 'thin',
    values,
  }));
  return {
    ...estimateCaption(estimate, labels),
    chart: timeChart(periodNumbers(chains[0].length), { areas: [], lines }),
    across: 'evenly spaced draws after burn-in',
  };
}
