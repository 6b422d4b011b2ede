// Scenarios compared with each other.
import type { Fan, Scenario, ScenariosSection } from '../../results/index.js';
import { formatLike, formatPercent, largest, withoutNoise } from '../../terminal/numbers.js';
import { positionOfLargest } from './horizons.js';
import type { Labels } from './labels.js';
import { PROJECTION_DIGITS, type Statistic, statisticsTable } from './paths.js';
import type { Table } from './table.js';
import { listed, periodInWords, sentences } from './wording.js';

export const MOST_SCENARIOS = 12;
/** No scenario can have this name, as it has a space. */
export const MIXTURE = 'weighted mix';
/** Short tables show the quantiles nearest to these. */
const TAILS = [0.05, 0.95];

/** One variable in one scenario, or in their mixture. */
export interface Outcome extends Omit<Scenario, 'variables'> {
  readonly fan: Fan;
}

/** The variable at position `i` in each scenario, the baseline first and the mixture last. */
export function outcomesOf({ scenarios, weighted }: ScenariosSection, i: number): Outcome[] {
  return [
    ...scenarios.slice(0, MOST_SCENARIOS).map(({ variables, ...facts }) => ({ ...facts, fan: variables[i] })),
    ...(weighted ? [{ name: MIXTURE, fan: weighted[i] }] : []),
  ];
}

export function weightInWords(weight: number): string {
  return formatPercent(Number(weight.toPrecision(4)));
}

/** Empty where there is only the baseline. */
export function scenarioSetInWords({ scenarios, weighted }: ScenariosSection): string {
  if (scenarios.length < 2) return '';
  const names = scenarios.map(({ name, weight }) => {
    if (weight !== undefined) return `${name} (weight ${weightInWords(weight)})`;
    return weighted ? `${name} (no weight)` : name;
  });
  return sentences(
    `There are ${scenarios.length} scenarios: ${listed(names, MOST_SCENARIOS)}.`,
    'They run on the same random draws, so they differ only by their views.',
    weighted &&
      `The ${MIXTURE} pools their paths by these weights, which are the author's judgement and not the model's.`,
  );
}

/** The positions of the quantiles that stand for the two tails. */
export function tailsOf(probabilities: readonly number[]): number[] {
  const nearest = (wanted: number) =>
    [...probabilities.keys()]
      .sort((a, b) => Math.abs(probabilities[a] - wanted) - Math.abs(probabilities[b] - wanted))
      .slice(0, 1);
  return [...new Set(TAILS.flatMap(nearest))];
}

function gapsOf({ mean }: Fan, baseline: Fan): number[] {
  return mean.map((value, t) => withoutNoise(value - baseline.mean[t]));
}

/** The means, their differences from the baseline, and the quantiles at the positions `tails`. */
export function comparisonTable(
  { periods, probabilities }: ScenariosSection,
  outcomes: readonly Outcome[],
  horizons: number,
  tails: readonly number[] = [],
): Table {
  const [baseline, ...others] = outcomes;
  const group = (title: string, members: readonly Outcome[], pathOf: (fan: Fan) => readonly number[]) =>
    members.map(({ name, fan }): Statistic => [name, pathOf(fan), title]);
  return statisticsTable(
    [
      ...group('Mean', outcomes, ({ mean }) => mean),
      ...group(`Mean less ${baseline.name}`, others, (fan) => gapsOf(fan, baseline.fan)),
      ...tails.flatMap((k) =>
        group(`${formatPercent(probabilities[k])} quantile`, outcomes, ({ quantiles }) => quantiles[k]),
      ),
    ],
    periods,
    horizons,
  );
}

export const WIDEST_GAPS = "Each scenario's mean less the baseline's, where they are furthest apart";

/** Key horizons can miss a trough; this table cannot. */
export function widestGapsTable(
  { scenarios, periods }: ScenariosSection,
  labels: Labels,
  mostVariables: number,
): Table | undefined {
  const [baseline, ...others] = scenarios.slice(0, MOST_SCENARIOS);
  if (others.length === 0) return undefined;
  const rows = baseline.variables.slice(0, mostVariables).map((fan, i) => {
    const gaps = others.map(({ variables }) => gapsOf(variables[i], fan));
    const format = formatLike([largest(gaps.flat())], PROJECTION_DIGITS);
    const cells = gaps.map((gap) => {
      const t = positionOfLargest(gap);
      return gap[t] ? `${format(gap[t])} in ${periodInWords(periods[t])}` : 'none';
    });
    return { ...labels.declared(fan.name), cells };
  });
  return { corner: 'Variable', columns: others.map(({ name }) => name), rows };
}
