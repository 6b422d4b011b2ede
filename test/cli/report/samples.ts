// Made-up results with every kind of section, in any size.
import type { Label, Results, Section } from '../../../cli/results/index.js';

export interface Shape {
  readonly variables?: number;
  readonly shocks?: number;
  readonly parameters?: number;
  readonly periods?: number;
  readonly probabilities?: readonly number[];
  /** Added to every name, label and message. */
  readonly suffix?: string;
}

/** Markup, script, Handlebars and ECharts templates, a terminal escape and a reversal of the line. */
export const HOSTILE = '</script><img src=x onerror="window.hacked=1">"\'{{a}}{b|c}<!--\u001b[2J\u202e';

const range = (length: number) => Array.from({ length }, (_, i) => i);
const quarters = (length: number, first: number) =>
  range(length).map((t) => `${Math.floor((first + t) / 4)}Q${((first + t) % 4) + 1}`);

/** The first variable is a wave, the second a constant, and later ones are waves of very different sizes. */
const wave = (length: number, i: number) =>
  range(length).map((t) =>
    i === 1 ? 2 : 10 ** (i === 0 ? 0 : ((i * 3) % 15) - 7) * (1 + Math.sin(t / 5 + i) * 0.99 ** t),
  );

export function sampleResults(shape: Shape = {}): Results {
  const { suffix = '' } = shape;
  const labels = (count: number, stem: string, words: string): Label[] =>
    range(count).map((i) => ({
      name: `${stem}${i}${suffix}`,
      ...(i % 2 === 0 && {
        longName: `${words} ${i}${suffix}`,
        units: `% a year${suffix}`,
        tex: `${stem}_{${i}}${suffix}`,
      }),
    }));
  const model = {
    title: `sample${suffix}`,
    variables: labels(shape.variables ?? 3, 'y', 'Output of sector'),
    shocks: labels(shape.shocks ?? 2, 'e', 'Demand shock').map((label) => ({ ...label, sd: 0.5 })),
    parameters: labels(shape.parameters ?? 2, 'p', 'Persistence').map((label, i) => ({
      ...label,
      value: i === 1 ? null : 0.9,
      estimated: i === 0,
    })),
    locals: ['a \\equiv \\frac{1}{\\beta}'],
    equations: [{ name: `Demand${suffix}`, tex: 'y_{t} = \\rho\\,y_{t-1} + e_{t}' }],
  };
  const [variables, shocks, parameters] = [model.variables, model.shocks, model.parameters].map((list) =>
    list.map(({ name }) => name),
  );
  const names = { variables, shocks, parameters, length: shape.periods ?? 12, suffix };
  return {
    format: 'saddlepath-results',
    version: 1,
    provenance: {
      productVersion: '1.0.0',
      modelFile: `m.mod${suffix}`,
      modelFingerprint: 'abc123',
      dataFile: 'us.csv',
      dataFingerprint: 'def456',
    },
    model,
    sections: [
      ...solution(names),
      estimation(names),
      ...dynamics(names),
      ...overTime(names, shape.probabilities ?? [0.05, 0.25, 0.5, 0.75, 0.95]),
    ],
    warnings: [{ code: 'unit-root', message: `Something to know.${suffix}`, file: 'm.mod', line: 7 }],
  };
}

interface Names {
  readonly variables: string[];
  readonly shocks: string[];
  readonly parameters: string[];
  readonly length: number;
  readonly suffix: string;
}

const waves = (names: string[], length: number) =>
  names.map((name, i) => ({ name, values: wave(length, i) }));

function solution({ variables, shocks, suffix }: Names): Section[] {
  const roots = [0.5, 0.9, 1.2].map((real) => ({ real, imaginary: 0 }));
  return [
    {
      kind: 'steady-state',
      values: variables.map((name, i) => ({ name, value: i === 1 ? 1e-17 : 100.25 / (i + 1) })),
    },
    { kind: 'residuals', equations: [{ name: `Demand${suffix}`, line: 3, value: null }] },
    { kind: 'stability', roots, infiniteRoots: 1, explosiveRoots: 2, forwardLooking: 2 },
    {
      kind: 'decision-rule',
      order: 1,
      variables,
      terms: waves(['steady state', ...variables.map((name) => `${name}(-1)`), ...shocks], variables.length),
    },
    { kind: 'note', title: `Model diagnostics${suffix}`, lines: [`Nothing was found.${suffix}`] },
  ];
}

function estimation({ variables, parameters, length, suffix }: Names): Section {
  const grid = range(41).map((i) => i / 40);
  const bell = (sd: number) => grid.map((x) => Math.exp(-(((x - 0.5) / sd) ** 2) / 2) / sd);
  return {
    kind: 'estimation',
    method: 'mcmc',
    reused: false,
    sample: {
      first: '1990Q1',
      last: '2019Q4',
      periods: length,
      observables: variables.slice(0, 2),
      missing: 1,
    },
    logLikelihood: -100.5,
    logPosterior: -102.25,
    laplace: -110.125,
    coverage: 0.9,
    sampler: {
      seed: 1,
      chains: 2,
      draws: 2000,
      burnIn: 1000,
      acceptance: [0.25, 0.3],
      converged: false,
      verdict: `Not converged: try more draws.${suffix}`,
    },
    parameters: parameters.map((name, i) => ({
      name,
      prior: { shape: 'inv_gamma_pdf', mean: 0.5, sd: null },
      ...{ mode: 0.5, mean: 0.51 },
      ...(i === 1
        ? { sd: null, lower: null, upper: null, rhat: null, ess: null }
        : { sd: 0.1, lower: 0.35, upper: 0.67, rhat: 1.2, ess: 1234 }),
      density: { grid, prior: bell(0.3), posterior: bell(0.1) },
      trace: [wave(50, 0), wave(50, 1)],
    })),
  };
}

function dynamics({ variables, shocks, length }: Names): Section[] {
  const series = waves(variables, length).map((response) => ({
    ...response,
    lower: response.values.map((v) => v * 0.8),
    upper: response.values.map((v) => v * 1.3),
  }));
  const shares = variables.map((_, i) =>
    shocks.map((_, j) => (i === 1 ? null : 50 / shocks.length + (j === i % shocks.length ? 50 : 0))),
  );
  return [
    {
      kind: 'responses',
      order: 1,
      relative: false,
      inLogs: false,
      coverage: 0.9,
      shocks: shocks.map((name) => ({ name, sd: 0.5, series })),
    },
    {
      kind: 'moments',
      order: 1,
      inLogs: true,
      variables,
      mean: variables.map((_, i) => i),
      sd: variables.map((_, i) => (i === 1 ? null : 1.5)),
      correlation: variables.map((_, i) => variables.map((_, j) => 0.5 ** Math.abs(i - j))),
      autocorrelation: variables.map(() => [0.9, 0.81]),
      decompositions: [
        { shocks, shares },
        { horizon: 4, shocks, shares },
      ],
    },
  ];
}

function overTime({ variables, shocks, length }: Names, probabilities: readonly number[]): Section[] {
  const start = Math.max(4 * 2020, length);
  const [past, future] = [quarters(length, start - length), quarters(length, start)];
  const series = waves(variables, length);
  const history = { periods: past, series };
  const spread = (values: number[], i: number, p: number) =>
    values.map((v, t) => v + (i === 1 ? 0 : (p - 0.5) * values[0] * Math.log(t + 2)));
  const fans = series.map(({ name, values }, i) => ({
    name,
    mean: values,
    sd: values,
    quantiles: probabilities.map((p) => spread(values, i, p)),
    samples: [spread(values, i, 0.6)],
  }));
  const observed = series
    .slice(0, 2)
    .map(({ name, values }) => ({ name, values: values.map((v, t) => (t % 7 === 1 ? null : v)) }));
  const parts = shocks.map((name, j) => ({
    name,
    values: range(length).map((t) => Math.sin(t / 4 + j) / (j + 1)),
  }));
  const total = range(length).map((t) => parts.reduce((sum, { values }) => sum + values[t], 0.8 ** t));
  const parameterSet = 'posterior mean';
  return [
    {
      kind: 'smoother',
      inLogs: false,
      parameterSet,
      periods: past,
      observed,
      variables: series,
      shocks: parts,
    },
    {
      kind: 'decomposition',
      inLogs: false,
      parameterSet,
      periods: past,
      variables: variables.map((name) => ({
        name,
        total,
        contributions: parts,
        initial: range(length).map((t) => 0.8 ** t),
      })),
    },
    {
      kind: 'forecast',
      inLogs: false,
      start: { from: 'histval' },
      periods: range(length).map((t) => String(t + 1)),
      coverage: 0.9,
      variables: series.map(({ name, values }, i) => ({
        name,
        mean: values,
        lower: spread(values, i, 0.05),
        upper: spread(values, i, 0.95),
      })),
    },
    { kind: 'foresight', variables: series, shocks: parts.slice(0, 1) },
    {
      kind: 'scenarios',
      start: { from: 'data', period: past.at(-1) },
      paths: 10_000,
      seed: 1,
      order: 1,
      parameterSet,
      periods: future,
      probabilities,
      scenarios: [{ name: 'baseline', variables: fans }],
      history,
      files: ['summary.csv'],
    },
  ];
}
