import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Section } from '../../../cli/results/index.js';
import { formatCount, formatNumber, formatPercent, formatTogether } from '../../../cli/terminal/numbers.js';
import { formatSection } from '../../../cli/terminal/sections/index.js';
import { formatTable, widthOf } from '../../../cli/terminal/table.js';
import { HOSTILE, sampleResults, type Shape } from '../report/samples.js';

const PLAIN = { width: 80, colour: false };

function print(kind: Section['kind'] | 'all', shape: Shape = {}, style = PLAIN): string {
  const { sections, model } = sampleResults(shape);
  return sections
    .filter((section) => kind === 'all' || section.kind === kind)
    .map((section) => formatSection(section, model, style))
    .join('\n');
}

describe('numbers', () => {
  test.each([
    [0, '0'],
    [-0, '0'],
    [2.6, '2.6'],
    [0.000123456, '0.0001235'],
    [123456.7, '123457'],
    [-1.5e-9, '-1.5e-9'],
    [2e12, '2e12'],
    [NaN, 'n/a'],
    [null, 'n/a'],
  ])('%s is written %s', (value, text) => expect(formatNumber(value)).toBe(text));

  test('reads back to four digits', () => {
    const property = fc.property(
      fc.double({ min: -1e300, max: 1e300, noNaN: true }),
      (value) => Math.abs(Number(formatNumber(value)) - value) <= 5.001e-4 * Math.abs(value),
    );
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  test('numbers together share their decimals, and show how they differ', () => {
    expect(formatTogether([12.5, -0.0001, null])).toEqual(['12.50', '0.00', 'n/a']);
    expect(formatTogether([100.0012, 100.0034])).toEqual(['100.0012', '100.0034']);
  });

  test('counts and percentages', () => {
    expect([formatCount(1234567), formatPercent(0.995), formatPercent(0.07)]).toEqual([
      '1,234,567',
      '99.5%',
      '7%',
    ]);
  });
});

describe('tables', () => {
  test('line up decimal points, whatever the width of the characters', () => {
    const rows = [
      { name: '産出', cells: ['1.5'], units: '%' },
      { name: 'k', cells: ['-20.25'], longName: 'Capital' },
    ];
    expect(formatTable({ corner: 'Name', columns: ['Value'], rows }, PLAIN)).toEqual([
      '  Name   Value',
      '  産出    1.5   (%)',
      '  k     -20.25  Capital',
    ]);
  });

  test('wrap in groups of columns and lose none', () => {
    const columns = Array.from({ length: 12 }, (_, j) => `column${j}`);
    const lines = formatTable(
      { corner: 'Name', columns, rows: [{ name: 'y', cells: columns.map((_, j) => `${j}`) }] },
      { ...PLAIN, width: 40 },
    );
    expect(Math.max(...lines.map(widthOf))).toBeLessThanOrEqual(40);
    expect(
      lines
        .filter((line) => line.startsWith('  y'))
        .join(' ')
        .match(/\d+/g),
    ).toEqual(columns.map((_, j) => `${j}`));
  });
});

describe('sections', () => {
  const shapes: Shape[] = [
    {},
    { variables: 1, shocks: 1, periods: 1 },
    { variables: 400, shocks: 30, parameters: 60 },
    { periods: 10_000 },
  ];

  test.each(shapes)('fit the width and stay short for %j', (shape) => {
    const lines = print('all', shape, { ...PLAIN, width: 60 }).split('\n');
    expect(lines.filter((line) => widthOf(line) > 60 || /undefined|NaN|null| $/.test(line))).toEqual([]);
    expect(lines.length).toBeLessThan(2500);
  });

  test('the steady state has long names and units, and no rounding error', () => {
    expect(print('steady-state').split('\n')).toEqual([
      'Steady state',
      '',
      '  Variable     Value',
      '  y0        100.25    Output of sector 0 (% a year)',
      '  y1          0',
      '  y2         33.4167  Output of sector 2 (% a year)',
    ]);
  });

  test('projections say where they start and in what units', () => {
    const wide = { ...PLAIN, width: 200 };
    expect(print('scenarios', {}, wide)).toContain(
      '10,000 paths over 12 periods (2020Q1 to 2022Q4), starting from the end of the data, 2019Q4.',
    );
    expect(print('scenarios')).toContain('y1, model units');
    expect(print('forecast', {}, wide)).toContain('histval');
  });

  test('a quantile stands in its own row and column', () => {
    // 1 + (0.95 - 0.5) log 2 in the first period.
    expect(print('scenarios')).toMatch(/Period +2020Q1 .*\n {2}Mean +1\.00 .*\n {2}95% +1\.31 /);
  });

  test('an estimation ends with its verdict', () => {
    expect(print('estimation')).toMatch(/Not converged: try more draws\.$/);
  });

  test('a cut matrix says so', () => {
    expect(print('moments', { variables: 30 })).toContain('the first 20 of 30 rows and 20 of 30 columns');
  });

  test('no label controls the terminal, and colour adds nothing but colour', () => {
    const plain = print('all', { suffix: HOSTILE });
    expect(plain).not.toMatch(/(?!\n)[\p{Cc}\p{Bidi_Control}]/u);
    const coloured = print('all', { suffix: HOSTILE }, { ...PLAIN, colour: true });
    expect(coloured).not.toBe(plain);
    expect(coloured.replace(/\p{Cc}\[\d+m/gu, '')).toBe(plain);
  });
});
