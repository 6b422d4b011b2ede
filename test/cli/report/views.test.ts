// Scenario sets and explanations, on the page and in the terminal.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Chart } from '../../../cli/report/charts/chart.js';
import { shapesOf } from '../../../cli/report/client/shapes.js';
import { contributionsTable } from '../../../cli/report/content/explanation.js';
import { Labels } from '../../../cli/report/content/labels.js';
import { judgementsOf } from '../../../cli/report/content/views.js';
import type { Page } from '../../../cli/report/content/wording.js';
import { renderReport } from '../../../cli/report/index.js';
import type { Results } from '../../../cli/results/index.js';
import { formatSection } from '../../../cli/terminal/sections/index.js';
import { widthOf } from '../../../cli/terminal/table.js';
import { HOSTILE, sampleResults, type Shape } from './samples.js';
import { withExplanation, withScenarios } from './view-samples.js';

const mainOf = (results: Results, page?: Page) => /<main>[^]*<\/main>/.exec(renderReport(results, page))![0];
const partsOf = (results: Results) => mainOf(results).split('</section>');
const headings = (results: Results) =>
  [...mainOf(results).matchAll(/<h2>(.*)<\/h2>/g)].map(([, title]) => title);
const chartsOf = (html: string): Chart[] =>
  [...html.matchAll(/json">(.*)<\/script>/g)].map(([, json]) => JSON.parse(json));
const print = ({ sections, model }: Results, width = 400, page?: Page) =>
  sections.map((section) => formatSection(section, model, { width, colour: false }, page)).join('\n');

describe('scenarios', () => {
  test('a lone baseline is compared with nothing', () => {
    expect(mainOf(withScenarios(1)) + print(withScenarios(1))).not.toMatch(
      /less baseline|weight|plausibility/i,
    );
  });

  test.each([2, 8])('%i of them and their mixture share a scale that holds every band', (count) => {
    const charts = chartsOf(partsOf(withScenarios(count, { variables: 1 }))[1]);
    const means = charts.pop()!;
    expect([charts.length, means.lines.length]).toEqual([count + 1, count + 1]);
    expect(new Set(charts.map(({ scale }) => JSON.stringify(scale))).size).toBe(1);
    const heights = charts.flatMap((chart) =>
      shapesOf(chart).flatMap(({ points }) => points.map(([, y]) => y)),
    );
    expect(charts[0].scale!.plain[0]).toBeCloseTo(Math.min(...heights), 3);
    expect(charts[0].scale!.plain[1]).toBeCloseTo(Math.max(...heights), 3);
  });

  test('differences are from the baseline', () => {
    const text = print(withScenarios(2));
    expect(text).toMatch(/Mean less baseline\n +stress1( +-1\.00)+\n +weighted mix( +-0\.50)+\n/);
    expect(text).toMatch(/y0 +-1\.00 in 2020Q1/);
  });

  test('the summary is of the scenario set, even after a conditional forecast', () => {
    const results = withScenarios(2);
    const [set] = results.sections;
    const both = { ...results, sections: [set, { ...set, title: 'Conditional forecast', paths: 77 }] };
    expect(headings(both).slice(1, 4)).toEqual([
      'Scenarios',
      'Views and plausibility',
      'Conditional forecast',
    ]);
    expect(partsOf(both)[0]).toMatch(/baseline \(weight 50%\) and stress1 \(weight 50%\).*10,000 simulated/);
    expect(print(both)).toMatch(/^Conditional forecast$/m);
  });

  test.each([
    'using e0',
    '2.5 standard deviations from',
    '4.4% (the tail probability)',
    'A tail probability is not the scenario',
    'heads 94% of the time',
    'worth 1,234 equally weighted paths',
    'A constant is moved.',
    'in its own units: e1',
    '0.001250',
  ])('both outputs say "%s"', (words) => {
    expect(mainOf(withScenarios(3))).toContain(words);
    expect(print(withScenarios(3))).toContain(words);
  });

  test('sample paths are said to be unweighted only where others are weighted', () => {
    expect([2, 3].map((count) => mainOf(withScenarios(count)).includes('shown as drawn'))).toEqual([
      false,
      true,
    ]);
  });

  test.each([
    [null, 0, 'no chance'],
    [40, 0, 'is below 0.0001%'],
    [0.5, 0.62, 'is ordinary'],
  ])('a distance of %s is put in words', (distance, tailProbability, words) => {
    const plausibility = { distance, tailProbability, conditions: 1 };
    expect(judgementsOf({ name: 's', variables: [], plausibility }, 10)[0]).toContain(words);
  });
});

describe('an explanation', () => {
  const results = withExplanation();

  test('leads its page, with the estimation folded away', () => {
    expect(headings(results).slice(0, 3)).toEqual(['Summary', 'Explanation', 'Estimation']);
    expect(partsOf(results)[0]).toMatch(/explains path 7 of the scenario stress[^]*Do not rely/);
    expect(partsOf(results)[2]).toMatch(/<\/h2>\n<details>/);
  });

  test('names the largest part, and shows the shocks before and after the views', () => {
    expect(print(results)).toMatch(/reference in 2020Q2, by -2\.23; the largest parts are view 1 \(-3\.00\)/);
    expect(print(results)).toMatch(/As drawn\n +e0 +0\.28 [^]*After the views\n +e0 +-4\.00 /);
  });

  test('stacks its bars on the reference, up to the line', () => {
    const chart = chartsOf(partsOf(withExplanation({ shocks: 15 }))[1])[1];
    expect(shapesOf(chart)[0].points.at(-1)![1]).toBeCloseTo(100 + 2 / 3, 3);
    chart.x.forEach((_, t) => {
      const sum = chart.areas.reduce(
        (total, area) => total + ('bars' in area ? area.bars[t]! : 0),
        chart.base![t]!,
      );
      expect(sum).toBeCloseTo(chart.lines[0].values[t]!, 3);
    });
  });

  test('has tables that add up as printed, with little left to rounding', () => {
    const property = fc.property(
      fc.integer({ min: 0, max: 30 }),
      fc.integer({ min: 1, max: 60 }),
      (shocks, periods) => {
        const { sections, model } = withExplanation({ shocks, periods });
        const { rows, columns } = contributionsTable(
          sections[0],
          sections[0].variables[1],
          new Labels(model),
        );
        columns.forEach((_, j) => {
          const cells = rows.map((row) => Number(row.cells[j]));
          const total = cells.pop()!;
          expect(cells.reduce((a, b) => a + b)).toBeCloseTo(total, 8);
          expect(Math.abs(Number(rows.find(({ name }) => name === 'rounding')?.cells[j] ?? 0))).toBeLessThan(
            0.06,
          );
        });
      },
    );
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

const SHAPES: Shape[] = [
  { variables: 1, shocks: 1, periods: 1, probabilities: [0.99] },
  { variables: 0, shocks: 0, probabilities: [] },
  { variables: 60, shocks: 30 },
  { variables: 1, periods: 2000 },
];

test.each(SHAPES)('both stay whole and bounded for %j', (shape) => {
  for (const results of [withScenarios(14, shape), withExplanation(shape)]) {
    const [main, text] = [mainOf(results), print(results, 60)];
    expect(main + text).not.toMatch(/undefined|NaN|Infinity|\[object/);
    expect(main.length).toBeLessThan(3e6);
    expect(text.split('\n').filter((line) => widthOf(line) > 60 || line.endsWith(' '))).toEqual([]);
  }
});

test('views and scenario names add no markup and control no terminal', () => {
  for (const results of [withScenarios(3, { suffix: HOSTILE }), withExplanation({ suffix: HOSTILE })]) {
    expect(mainOf(results)).not.toMatch(/<img|<!--/);
    expect(mainOf(results) + print(results)).not.toMatch(/(?!\n)[\p{Cc}\p{Bidi_Control}]/u);
  }
});

test('a cut points only to files that the command writes', () => {
  const results = sampleResults({ variables: 70 });
  expect(mainOf(results, 'report.html')).toContain('variables are shown; results.json has everything.');
  expect(print(results, 400, 'report.html')).toContain('results.json');
  expect(mainOf(results, 'estimation.html') + print(results, 400, 'explanation.html')).not.toContain(
    'results.json',
  );
  expect(
    print({ ...results, sections: results.sections.filter(({ kind }) => kind !== 'decomposition') }),
  ).not.toMatch(/results\.json|report|\.html/);
});

test('a decision rule in logs says so', () => {
  const results = sampleResults();
  const rule = results.sections.find((section) => section.kind === 'decision-rule')!;
  const [logs, levels] = [true, false].map((inLogs) => ({ ...results, sections: [{ ...rule, inLogs }] }));
  for (const show of [mainOf, print]) {
    expect(show(logs)).toContain('are in logs');
    expect(show(levels)).not.toContain('are in logs');
  }
});
