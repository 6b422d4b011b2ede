import { expect, test } from 'vitest';
import type { ResponsesPreview, ScenariosPreview } from '../../lsp/protocol.js';
import { fanFigures, responseFigures } from '../../lsp/vscode/webview/figures.js';
import { chosenAmong } from '../../lsp/vscode/webview/variables.js';

const BASIS = { uri: 'file:///m.mod', parameterSet: 'calibrated values', fit: 'none' } as const;
const Y = { name: 'y', longName: 'Output', units: '%' };
const ODD = { name: '__proto__' };

function responses(y: number[]): ResponsesPreview {
  const series = [
    { name: 'y', values: y },
    { name: ODD.name, values: [1e-17, -2e-17] },
  ];
  return { ...BASIS, kind: 'responses', variables: [Y, ODD], shocks: [{ name: 'e', sd: 1, series }] };
}

function scenarios(adverse: number, periods = ['2020Q1', '2020Q2']): ScenariosPreview {
  const fan = (mean: number) => ({
    name: 'y',
    mean: [mean, mean],
    quantiles: [-2, -1, 0, 1, 2].map((offset) => [mean + offset, mean + offset]),
  });
  return {
    ...BASIS,
    kind: 'scenarios',
    variables: [Y],
    periods,
    probabilities: [0.05, 0.25, 0.5, 0.75, 0.95],
    history: { periods: ['2019Q3', '2019Q4'], series: [{ name: 'y', values: [99, 0.5] }] },
    scenarios: [
      { name: 'baseline', variables: [fan(1)] },
      { name: 'adverse', variables: [fan(adverse)] },
    ],
  };
}

test('a response has its peak, its units, its earlier curve, and zero on its axis', () => {
  const [y, odd] = responseFigures(responses([-0.5, -1.2345]), responses([-2, -1]), 'e', [Y, ODD]);
  expect(y).toMatchObject({
    title: 'Output',
    note: 'peak −1.23',
    units: '%',
    before: [[-2, -1]],
    range: [-2, 0],
  });
  expect(odd).toMatchObject({ title: '__proto__', line: [0, 0], before: [] });
});

test('fans pair their quantiles, start from the last observation and share a scale', () => {
  const [baseline, adverse] = fanFigures(scenarios(-3), undefined, Y);
  expect(adverse.periods).toEqual(['2019Q4', '2020Q1', '2020Q2']);
  expect(adverse.bands).toEqual([
    { share: '90%', lower: [0.5, -5, -5], upper: [0.5, -1, -1] },
    { share: '50%', lower: [0.5, -4, -4], upper: [0.5, -2, -2] },
  ]);
  expect([baseline.range, adverse.range]).toEqual([
    [-5, 3],
    [-5, 3],
  ]);
});

test('only a fan that changed, over the same dates, shows its earlier curves', () => {
  const [baseline, adverse] = fanFigures(scenarios(-3), scenarios(0), Y);
  expect(baseline.before).toEqual([]);
  expect(adverse.before.map((curve) => curve[1])).toEqual([0, -2, 2]);
  expect(fanFigures(scenarios(-3), scenarios(0, ['2010Q1', '2010Q2']), Y)[1].before).toEqual([]);
});

test('variables picked in another model give way to the first few', () => {
  expect(chosenAmong([Y, ODD], ['y', 'gone'])).toEqual([Y]);
  expect(chosenAmong([Y, ODD], ['gone'])).toEqual([Y, ODD]);
  expect(chosenAmong([Y, ODD], [])).toEqual([]);
});
