import { expect, test } from 'vitest';
import { findOption, findStatement, parse, STATEMENTS } from '../../grammar/index.js';
import { MacroParser } from '../../grammar/macro/parser.js';
import { SentenceParser } from '../../grammar/parser/sentence-parser.js';

const ENDINGS = new Map([
  ['declaration', ' x;'],
  ['setting', ' 1;'],
  ['command', ';'],
  ['list', ';'],
  ['opaque-command', ';'],
  ['function', ''],
]);

test('both grammars pass Chevrotain’s checks', () => {
  expect(() => [new SentenceParser(true), new MacroParser(true)]).not.toThrow();
});

test('keywords and option names are in lower case and unique', () => {
  const lists = [
    STATEMENTS.map(({ keyword }) => keyword),
    ...STATEMENTS.map(({ options }) => options.map(({ name }) => name)),
  ];
  for (const names of lists) expect([...new Set(names.map((name) => name.toLowerCase()))]).toEqual(names);
});

test('a row of the table is all that a statement needs', () => {
  for (const { keyword, form } of STATEMENTS) {
    if (['method', 'verbatim'].includes(form) || keyword === 'sigma_e') continue;
    const { statements, problems } = parse(keyword.toUpperCase() + (ENDINGS.get(form) ?? '; end;'), 'm.mod');
    expect([problems, statements.map((statement) => statement.keyword?.name)]).toEqual([[], [keyword]]);
  }
});

test('look-ups ignore case and know no inherited names', () => {
  expect(findOption(findStatement('Estimation'), 'DSGE_VAR').treatment).toBe('refused');
  expect(findStatement('constructor')).toBeUndefined();
});
