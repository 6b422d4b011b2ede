import { expect, test } from 'vitest';
import { chooseCauses } from '../../../cli/report/charts/causes.js';
import { bandsOf, projectionChart } from '../../../cli/report/charts/fan.js';
import { ticksFor } from '../../../cli/report/charts/ticks.js';
import { rounded, timeChart } from '../../../cli/report/charts/time-chart.js';
import { shapesOf } from '../../../cli/report/client/shapes.js';
import { keyHorizons, periodNumbers } from '../../../cli/report/content/horizons.js';

const line = (values: number[]) => ({
  areas: [],
  lines: [{ name: 'y', colour: '#000', look: 'solid' as const, values }],
});
const edges = (probabilities: number[]) =>
  bandsOf(probabilities).map(({ low, high }) => [probabilities[low], probabilities[high]]);

test('symmetric quantiles nest, and others lie side by side', () => {
  expect(edges([0.05, 0.25, 0.5, 0.75, 0.95])).toEqual([
    [0.05, 0.95],
    [0.25, 0.75],
  ]);
  expect(edges([0.5, 0.9, 0.995])).toEqual([
    [0.5, 0.9],
    [0.9, 0.995],
  ]);
  expect([[], [0.5], [0.99]].map(edges)).toEqual([[], [], []]);
});

test('a projection starts at the last point of history', () => {
  const history = { periods: ['2019Q3', '2019Q4'], series: [{ name: 'y', values: [1, 2] }] };
  const chart = projectionChart('y', ['2020Q1'], line([3]), history);
  expect(chart.labels).toEqual(['2019Q3', '2019Q4', '2020Q1']);
  expect(chart.lines.map(({ values }) => values)).toEqual([
    [1, 2, null],
    [null, 2, 3],
  ]);
  expect(projectionChart('y', ['1'], line([3]), history).labels).toEqual(['-1', '0', '1']);
});

test('thinning keeps a lone peak, in its own period', () => {
  const values = Array.from({ length: 10_000 }, (_, t) => (t === 4320 ? 9 : Math.sin(t)));
  const { x, lines, thinned } = timeChart(periodNumbers(10_000), line(values));
  expect([thinned, x.length < 700, x[lines[0].values.indexOf(9)]]).toEqual([true, true, 4321]);
});

test('rounding keeps small movements about a large level', () => {
  const { lines } = rounded(timeChart(['1', '2'], line([1e6 + 0.001, 1e6 + 0.002])));
  expect(lines[0].values).toEqual([1_000_000.001, 1_000_000.002]);
});

test('bars stack up and down from zero by their sign', () => {
  const areas = [2, -1, 3].map((value) => ({ name: '', colour: '', bars: [value] }));
  const spans = shapesOf({ x: [0], areas, lines: [] }).map(({ points }) => [points[2][1], points[0][1]]);
  expect(spans.filter(([low, high]) => high > low)).toEqual([
    [0, 2],
    [-1, 0],
    [2, 5],
  ]);
});

test('ticks fall on round years and numbers', () => {
  const quarters = Array.from({ length: 100 }, (_, t) => `${2003 + Math.floor(t / 4)}Q${(t % 4) + 1}`);
  expect(ticksFor(quarters).slice(0, 2)).toEqual([
    [8, '2005'],
    [28, '2010'],
  ]);
  expect(ticksFor(periodNumbers(20)).map(([, text]) => text)).toEqual(['1', '5', '10', '15', '20']);
});

test('key horizons are whole years of the calendar in use', () => {
  expect(keyHorizons(40, 5, '2020Q1')).toEqual([0, 3, 7, 19, 39]);
  expect(keyHorizons(120, 5, '2020M1')).toEqual([0, 11, 23, 59, 119]);
});

test('every shock belongs to one cause, and the largest has its own', () => {
  const names = periodNumbers(30);
  const causes = chooseCauses(names, [names.map((_, j) => (j === 25 ? 100 : 1))]);
  expect(causes.flatMap(({ members }) => members).sort((a, b) => a - b)).toEqual([...names.keys()]);
  expect(causes.slice(-2).map(({ name }) => name)).toEqual(['26', '21 other shocks']);
});
