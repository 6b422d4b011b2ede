import type { IdentificationSection, ParameterIdentification, RankCheck } from '../../results/index.js';
import { formatFixed, formatNumber } from '../../terminal/numbers.js';
import type { Labels } from './labels.js';
import type { Caption, Table } from './table.js';
import { counted, parametersInWords, sentences } from './wording.js';

const DIGITS = 3;
const COSINE_DECIMALS = 4;

export interface Verdict {
  readonly words: string;
  readonly tone: 'good' | 'bad';
}

export function identificationInWords(section: IdentificationSection): string {
  const { parameterSet, observables, differenced, cointegrated } = section;
  return sentences(
    parametersInWords(parameterSet),
    `Observed: ${observables.join(', ')}.`,
    differenced.length > 0 &&
      `Because of unit roots, the moments are of the changes in ${differenced.join(', ')}.`,
    cointegrated.length > 0 && `The common trends are taken out of ${cointegrated.join(', ')}.`,
  );
}

export function verdictsOf({
  solution,
  moments,
  lags,
  autocorrelations,
  parameters,
}: IdentificationSection): Verdict[] {
  const lagged = `${autocorrelations ? 'autocorrelations' : 'autocovariances'} to lag ${lags}`;
  const source = lags > 0 ? `The means, covariances and ${lagged}` : 'The means and covariances';
  return [
    ...(solution ? rankInWords(solution, parameters.length, 'The steady state and decision rule') : []),
    ...(moments ? rankInWords(moments, parameters.length, source) : []),
  ];
}

function rankInWords({ rank, ineffective, collinear }: RankCheck, total: number, source: string): Verdict[] {
  const figure = `(rank ${rank} of ${total})`;
  if (rank === total) return [{ words: `${source} identify every parameter ${figure}.`, tone: 'good' }];
  const words = sentences(
    `${source} do not identify every parameter ${figure}.`,
    ineffective.length > 0 && `They do not depend on ${ineffective.join('; ')}.`,
    ...collinear.map(
      ({ names, excess }) => `These offset each other, so fix ${excess} of them: ${names.join('; ')}.`,
    ),
  );
  return [{ words, tone: 'bad' }];
}

export function strengthInWords({ information }: IdentificationSection): string | undefined {
  if (!information) return undefined;
  return information.singular
    ? 'Strength cannot be measured: some observed variables determine others exactly. Observe fewer, or add shocks or measurement errors.'
    : `Strength is a parameter's size over the least standard error that ${counted(information.periods, 'period')} of data allow. Below 2, it can hardly be told from zero. Sensitivity is what strength would be if all the others were known.`;
}

export function parameterCaption({ name }: ParameterIdentification, labels: Labels): Caption {
  return { name, longName: labels.unitless(name.replace(/^stderr /, '')).longName };
}

/** A parameter at zero has no strength, and comes last. */
export function weakestFirst({ parameters }: IdentificationSection): ParameterIdentification[] {
  const strength = ({ precision }: ParameterIdentification) => precision?.strength ?? Number.MAX_VALUE;
  return parameters.filter(({ precision }) => precision).sort((a, b) => strength(a) - strength(b));
}

export function strengthTable(section: IdentificationSection, labels: Labels): Table {
  const hasPriors = section.parameters.some(({ precision }) => typeof precision?.priorStrength === 'number');
  return {
    corner: 'Parameter',
    columns: ['Value', 'Std. error', 'Strength', 'Sensitivity', ...(hasPriors ? ['Prior s.d. / error'] : [])],
    rows: weakestFirst(section).map((parameter) => {
      const { standardError, strength, sensitivity, priorStrength } = parameter.precision ?? {};
      const ratios = [strength, sensitivity, ...(hasPriors ? [priorStrength] : [])];
      return {
        ...parameterCaption(parameter, labels),
        cells: [
          formatNumber(parameter.value, DIGITS),
          standardError === null ? 'infinite' : formatNumber(standardError, DIGITS),
          ...ratios.map((ratio) => formatFixed(ratio, 2)),
        ],
      };
    }),
  };
}

/** One table for each size of group, with the best imitated parameter first. */
export function patternTables({ parameters }: IdentificationSection): { title: string; table: Table }[] {
  return parameters[0].patterns.map((_, k) => ({
    title: `Collinearity with ${counted(k + 1, 'other parameter')}`,
    table: {
      corner: 'Parameter',
      columns: ['Best imitated by', 'Cosine'],
      rows: parameters
        .toSorted((a, b) => b.patterns[k].cosine - a.patterns[k].cosine)
        .map(({ name, patterns }) => ({
          name,
          cells: [patterns[k].names.join(' + ') || 'none', formatFixed(patterns[k].cosine, COSINE_DECIMALS)],
        })),
    },
  }));
}
