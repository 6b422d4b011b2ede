import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { renderReport } from '../../../cli/report/index.js';
import type { Results } from '../../../cli/results/index.js';
import { HOSTILE, sampleResults, type Shape } from './samples.js';

const mainOf = (results: Results) => /<main>[^]*<\/main>/.exec(renderReport(results))![0];
const headings = (results: Results) =>
  [...mainOf(results).matchAll(/<h2>(.*)<\/h2>/g)].map(([, title]) => title);
const results = sampleResults();

test('what a reader decides on comes first', () => {
  expect(headings(results).slice(0, 5)).toEqual([
    'Summary',
    'Scenarios',
    'Forecast',
    'Perfect-foresight paths',
    'Impulse responses',
  ]);
  const [summary] = mainOf(results).split('</section>');
  for (const words of [
    '1990Q1 to 2019Q4',
    'did not converge',
    'Do not rely',
    '10,000 simulated paths',
    'from the end of the data, 2019Q4',
    'Something to know.',
  ]) {
    expect(summary).toContain(words);
  }
});

test('any section may be absent or repeated', () => {
  expect(headings({ ...results, sections: [] })).toEqual([
    'Summary',
    'Equations',
    'Parameters and shocks',
    'Provenance',
  ]);
  const twice = { ...results, sections: [...results.sections, ...sampleResults().sections] };
  expect(headings(twice).slice(1, 3)).toEqual(['Scenarios (1)', 'Scenarios (2)']);
});

test('a steady state found before an estimation says so', () => {
  expect(mainOf(results)).toContain('before its estimation');
  expect(mainOf({ ...results, sections: results.sections.toReversed() })).not.toContain(
    'before its estimation',
  );
});

test('units are given, or said to be undeclared', () => {
  const main = mainOf(results);
  expect(main).toContain('Output of sector 0 <code>y0</code> <span class="units">% a year</span>');
  expect(main).toContain('y1 <span class="units">model units</span>');
  expect(main).toContain('log of % a year');
});

const SHAPES: Shape[] = [
  { variables: 1, shocks: 1, parameters: 1, periods: 1, probabilities: [0.99] },
  { variables: 0, shocks: 0, parameters: 0, probabilities: [] },
  { variables: 400, shocks: 30, parameters: 60 },
  { periods: 10_000 },
];

test.each(SHAPES)('the page is whole and of bounded size for %j', (shape) => {
  const main = mainOf(sampleResults(shape));
  expect(main).not.toMatch(/undefined|NaN|Infinity|\[object/);
  expect(main.length).toBeLessThan(3e6);
});

test('what is left out is owned up to', () => {
  expect(mainOf(sampleResults({ variables: 100 }))).toContain('Only the first 48 of 100 variables');
  expect(mainOf(sampleResults({ periods: 1000 }))).toContain('too many periods to draw');
});

test('an equation that cannot be typeset costs only itself', () => {
  const equations = [{ tex: 'x + '.repeat(5000) }, { tex: '\\frac{' }, { tex: 'y' }];
  const main = mainOf({ ...results, model: { ...results.model, equations } });
  expect(main.match(/see the model file/g)).toHaveLength(2);
});

test('labels add no markup', () => {
  const tags = (suffix: string) => new Set(mainOf(sampleResults({ suffix })).match(/<[a-z!]+/g));
  expect([...tags(HOSTILE)].filter((tag) => !tags('').has(tag))).toEqual([]);
  const main = mainOf(sampleResults({ suffix: HOSTILE }));
  expect(main.split('</script>').length).toBe(main.split('<script ').length);
  expect(main).not.toMatch(/(?!\n)[\p{Cc}\p{Bidi_Control}]/u);
});

test('the page refers to nothing outside, and allows only its own script', () => {
  const page = renderReport(results);
  const script = /<script>([^]*)<\/script>/.exec(page)![1];
  expect(page).toContain(
    `default-src 'none'; script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`,
  );
  expect(page.replace(script, '')).not.toMatch(/(src="|href="|url\()(?!#|data:)/);
  expect(script).toContain('Apache License');
});

test('only the fonts in use are embedded', () => {
  const fonts = (model: Results['model']) =>
    renderReport({ ...results, model })
      .match(/@font-face\{[^}]*/g)
      ?.map((rule) => /KaTeX_\w+/.exec(rule)![0]) ?? [];
  expect(fonts(results.model)).toEqual(['KaTeX_Main', 'KaTeX_Math']);
  expect(fonts({ ...results.model, equations: [] })).toEqual([]);
});

test('the same results give the same bytes, read back from JSON too', () => {
  expect(renderReport(JSON.parse(JSON.stringify(results))) === renderReport(results)).toBe(true);
});
