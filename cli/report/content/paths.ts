import type { Fan, ForecastSection, ScenariosSection, Series } from '../../results/index.js';
import {
  formatLike,
  formatPercent,
  formatTogether,
  isNumber,
  largest,
  type Maybe,
  withoutNoise,
} from '../../terminal/numbers.js';
import { keyHorizons, spreadOver } from './horizons.js';
import type { Caption, Table } from './table.js';
import { parametersInWords, spanInWords, startInWords } from './wording.js';

export const PROJECTION_DIGITS = 3;
const ORDINARY_SHARE = 0.9;
const MOST_QUANTILES = 11;

type Path = readonly Maybe[];

export type Statistic = readonly [name: string, path: Path, group?: string];

/** One row a series, at the chosen positions. */
export function pathsTable(
  series: readonly Series[],
  periods: readonly string[],
  chosen: readonly number[],
  caption: (name: string) => Caption,
): Table {
  const rows = series.map(({ name, values }) => ({
    ...caption(name),
    cells: formatTogether(chosen.map((t) => withoutNoise(values[t]))),
  }));
  return { corner: 'Period', columns: chosen.map((t) => periods[t]), rows };
}

/** Several statistics of one variable at a few horizons, all with the same decimals. */
export function statisticsTable(
  statistics: readonly Statistic[],
  periods: readonly string[],
  most: number,
): Table {
  const chosen = keyHorizons(periods.length, most, periods[0]);
  const rows = statistics.map(([name, path, group]) => ({
    name,
    group,
    values: chosen.map((t) => withoutNoise(path[t])),
  }));
  const format = formatLike(withoutExtremes(rows.flatMap(({ values }) => values)), PROJECTION_DIGITS);
  return {
    corner: 'Period',
    columns: chosen.map((t) => periods[t]),
    rows: rows.map(({ name, group, values }) => ({ name, group, cells: values.map(format) })),
  };
}

/** A far tail at the last horizon should not cost all the other numbers a decimal. */
function withoutExtremes(values: Path): Path {
  const bySize = values
    .filter(isNumber)
    .filter(Boolean)
    .sort((a, b) => Math.abs(a) - Math.abs(b));
  return bySize.slice(0, Math.ceil(ORDINARY_SHARE * bySize.length));
}

export function quantileName(probability: number): string {
  return probability === 0.5 ? 'Median' : formatPercent(probability);
}

/** The highest quantile comes first, as in a chart. */
export function fanTable(
  { probabilities, periods }: ScenariosSection,
  { mean, quantiles }: Fan,
  horizons: number,
): Table {
  const rows = probabilities.map((probability, i) => [quantileName(probability), quantiles[i]] as const);
  return statisticsTable([['Mean', mean], ...spreadOver(rows, MOST_QUANTILES).reverse()], periods, horizons);
}

export function forecastTable(
  { periods, coverage }: ForecastSection,
  { mean, lower, upper }: ForecastSection['variables'][number],
  horizons: number,
): Table {
  const band = `${formatPercent(coverage)} band`;
  return statisticsTable(
    [
      [`${band}, top`, upper],
      ['Mean', mean],
      [`${band}, bottom`, lower],
    ],
    periods,
    horizons,
  );
}

export function forecastInWords({ periods, start, parameterSet }: ForecastSection): string {
  return `Over ${spanInWords(periods.length, periods[0], periods.at(-1))}, starting ${startInWords(start)}. ${parametersInWords(parameterSet)}`;
}

/** The responses to one shock that are more than rounding error, and the names of the others. */
export function splitResponses<Response extends Series>(
  series: readonly Response[],
): { moving: Response[]; still: string[] } {
  const sizes = series.map(({ values }) => largest(values));
  const size = largest(sizes);
  const moves = sizes.map((own) => withoutNoise(own, size) !== 0);
  return {
    moving: series.filter((_, i) => moves[i]),
    still: series.filter((_, i) => !moves[i]).map(({ name }) => name),
  };
}
