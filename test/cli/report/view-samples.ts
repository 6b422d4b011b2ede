// Made-up scenario sets and explanations, on top of the sample results.
import type {
  Contribution,
  ExplanationSection,
  Fan,
  Results,
  Scenario,
  ScenariosSection,
} from '../../../cli/results/index.js';
import { sampleResults, type Shape } from './samples.js';

const shifted = (fan: Fan, by: number): Fan => ({
  ...fan,
  mean: fan.mean.map((value) => value + by),
  quantiles: fan.quantiles.map((path) => path.map((value) => value + by)),
});

function baseOf(shape: Shape) {
  const results = sampleResults(shape);
  const set = results.sections.find((section) => section.kind === 'scenarios')!;
  return { results, set, shocks: results.model.shocks.map(({ name }) => name) };
}

/** Scenario k lies k below the baseline. The first after it has hard views, and the others soft ones. */
export function withScenarios(count: number, shape: Shape = {}): Results & { sections: [ScenariosSection] } {
  const { results, set, shocks } = baseOf(shape);
  const { suffix = '' } = shape;
  const fans = set.scenarios[0].variables;
  const hard = {
    views: [`path y0 in 1:2 = -1 using e0${suffix}`],
    impliedShocks: shocks.map((name, j) => ({
      name,
      values: set.periods.map((_, t) => (t < 2 ? (j === 1 ? 0.00125 : -2.5) : 0)),
    })),
    inOwnUnits: shocks.slice(1, 2),
    plausibility: { distance: 2.5, conditions: 2, tailProbability: Math.exp(-(2.5 ** 2) / 2) },
    calibration: { divergence: 3, q: 0.94 },
    notes: [`A constant is moved.${suffix}`],
  };
  const soft = {
    views: [`expect y0 in 1 = 0${suffix}`],
    reweighting: { effectivePaths: 1234.4, relativeEntropy: 0.5 },
  };
  const scenarios = Array.from({ length: count }, (_, k): Scenario => ({
    name: k === 0 ? 'baseline' : `stress${k}${suffix}`,
    weight: count > 1 ? 1 / count : undefined,
    variables: fans.map((fan) => shifted(fan, -k)),
    ...(k > 0 && (k === 1 ? hard : soft)),
  }));
  const weighted =
    count > 1 ? fans.map((fan) => ({ ...shifted(fan, (1 - count) / 2), samples: [] })) : undefined;
  return { ...results, sections: [{ ...set, scenarios, weighted }] };
}

/** The view takes 3 off in the second period, and is the largest part there. */
export function withExplanation(
  shape: Shape = {},
): Results & { sections: [ExplanationSection, ...Results['sections']] } {
  const { results, set, shocks } = baseOf(shape);
  const over = (value: (t: number) => number) => set.periods.map((_, t) => value(t));
  const drawnShocks = shocks.map((name, j) => ({ name, values: over((t) => Math.sin(t + j) / (j + 3)) }));
  const contributions: Contribution[] = [
    { of: 'start', name: 'starting state', values: over((t) => 0.8 ** t / 3) },
    ...drawnShocks.map((shock): Contribution => ({ of: 'shock', ...shock })),
    { of: 'view', name: `path y0 in 2 = -1${shape.suffix ?? ''}`, values: over((t) => (t === 1 ? -3 : 0)) },
  ];
  const section: ExplanationSection = {
    kind: 'explanation',
    scenario: `stress${shape.suffix ?? ''}`,
    seed: 1,
    parameterSet: set.parameterSet,
    start: set.start,
    periods: set.periods,
    paths: [7],
    variables: results.model.variables.map(({ name }, i) => ({
      name,
      reference: over(() => 100 * i + 2 / 3),
      contributions,
      values: over((t) => contributions.reduce((sum, { values }) => sum + values[t], 100 * i + 2 / 3)),
    })),
    drawnShocks,
    adjustedShocks: drawnShocks.map(({ name, values }) => ({
      name,
      values: values.map((v, t) => (t === 1 ? -4 : v)),
    })),
    inOwnUnits: [],
  };
  return { ...results, sections: [section, ...results.sections.filter(({ kind }) => kind === 'estimation')] };
}
