// What a scenario assumes, and what the model makes of it.
import type { Scenario, ScenariosSection } from '../../results/index.js';
import { formatCount, formatFixed, formatNumber } from '../../terminal/numbers.js';
import { weightInWords } from './scenarios.js';
import type { Table } from './table.js';
import { counted, sentences } from './wording.js';

/** Far in the tail, a probability says more about the assumed normal distribution than about the world. */
const SMALLEST_PROBABILITY = 1e-6;
/** Each verdict holds from its tail probability up. */
const VERDICTS = [
  [0.1, 'ordinary'],
  [0.01, 'unusual'],
  [0.001, 'very unusual'],
  [0, 'extreme'],
] as const;
const ABSENT = '-';

export const PLAUSIBILITY_CAVEAT =
  "A tail probability is not the scenario's probability, and not a weight: it counts every outcome at least that far off, good or bad. It takes shocks to be normal, which tends to understate crises.";

export const IMPLIED_SHOCKS = 'Shocks that the views imply, on average over the paths';

export function hasViews({ views, impliedShocks, plausibility, reweighting, notes }: Scenario): boolean {
  return Boolean(views?.length || impliedShocks?.length || notes?.length || plausibility || reweighting);
}

export function scenarioHeading({ name, weight }: Pick<Scenario, 'name' | 'weight'>): string {
  return weight === undefined ? name : `${name}, weight ${weightInWords(weight)}`;
}

function tailInWords(probability: number): string {
  return probability < SMALLEST_PROBABILITY
    ? `below ${formatNumber(100 * SMALLEST_PROBABILITY)}%`
    : `${formatNumber(100 * probability, 2)}%`;
}

/** The scenarios' figures in one table, without the columns that none of them has. */
export function plausibilityTable({ scenarios }: ScenariosSection): Table | undefined {
  const all: [string, (scenario: Scenario) => string | undefined][] = [
    [
      'Distance',
      ({ plausibility: p }) => p && (p.distance === null ? 'infinite' : formatFixed(p.distance, 1)),
    ],
    ['Tail probability', ({ plausibility: p }) => p && tailInWords(p.tailProbability)],
    ['Calibration q', ({ calibration }) => calibration && formatFixed(calibration.q, 2)],
    ['Effective paths', ({ reweighting }) => reweighting && formatCount(reweighting.effectivePaths)],
  ];
  const shown = all.filter(([, cell]) => scenarios.some(cell));
  if (shown.length === 0) return undefined;
  const rows = scenarios
    .filter((scenario) => shown.some(([, cell]) => cell(scenario)))
    .map((scenario) => ({
      name: scenario.name,
      cells: shown.map(([, cell]) => cell(scenario) ?? ABSENT),
    }));
  return { corner: 'Scenario', columns: shown.map(([name]) => name), rows };
}

/** One paragraph for each figure that the scenario has, then its notes. */
export function judgementsOf(
  { plausibility, calibration, reweighting, notes = [] }: Scenario,
  paths: number,
): string[] {
  return [
    ...(plausibility ? [distanceInWords(plausibility)] : []),
    ...(calibration
      ? [
          `Calibration q is ${formatFixed(calibration.q, 2)}: the implied shocks differ from ordinary ones as much as a coin that lands heads ${formatFixed(100 * calibration.q, 0)}% of the time differs from a fair one (0.5 is not at all, 1 is completely).`,
        ]
      : []),
    ...(reweighting
      ? [
          `Soft views reweight the paths, so the ${formatCount(paths)} are worth ${counted(Math.round(reweighting.effectivePaths), 'equally weighted path')} (relative entropy ${formatNumber(reweighting.relativeEntropy, 2)}). The fewer these effective paths, the less precise the tails.`,
        ]
      : []),
    ...notes,
  ];
}

function distanceInWords({
  distance,
  conditions,
  tailProbability,
}: NonNullable<Scenario['plausibility']>): string {
  if (distance === null)
    return 'The model gives these views no chance by itself: they move something that it treats as certain, such as a shock without variance.';
  const verdict = VERDICTS.find(([least]) => tailProbability >= least)?.[1];
  return sentences(
    `By the model's standards this outcome is ${verdict}.`,
    `The ${conditions === 1 ? 'value that the views fix lies' : `${formatCount(conditions)} values that the views fix lie, taken together,`} ${formatFixed(distance, 1)} standard deviations from the forecast without them.`,
    `The chance of landing at least that far off, in any direction, is ${tailInWords(tailProbability)} (the tail probability).`,
  );
}
