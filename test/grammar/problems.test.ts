import { expect, test } from 'vitest';
import { parse } from '../../grammar/index.js';
import { applyFix, brief, DECLARATIONS, describe, parseAfterDeclarations } from './support.js';

const messages = (text) => parseAfterDeclarations(text).problems.map((problem) => describe(problem, 1));

test.each([
  ['model;\ny = (a + b;\nend;', "2:5 unbalanced-bracket: This '(' is never closed."],
  ['model;\ny = a + b);\nend;', "2:10 unbalanced-bracket: This ')' closes nothing."],
  ["model;\n[name = 'x' y = 1;\nend;", "2:1 unbalanced-bracket: This '[' is never closed."],
  ['stoch_simul(order = 1;\ncheck;', "1:12 unbalanced-bracket: This '(' is never closed."],
  ['model;\ny = 2a;\nend;', "2:6 syntax-error: Expected an operator after '2', but found 'a'."],
  [
    'model;\ny = a*;\nend;',
    "2:7 syntax-error: Expected a number, a name or a bracket after '*', but found ';'.",
  ],
  ['model;\ny = a = b;\nend;', "2:7 syntax-error: Expected ';' after 'a', but found '='."],
  ['initval;\ny(0) = 1;\nend;', "2:2 syntax-error: Expected '=' after 'y', but found '('."],
  ['stoch_simul(order = 1 irf = 2);', "1:23 syntax-error: Expected ',' after '1', but found 'irf'."],
  ['stoch_simul(irf = );', "1:19 syntax-error: Expected a value after '=', but found ')'."],
  [
    'shocks;\nvar e; stdev 1;\nend;',
    "2:8 syntax-error: Expected 'stderr' or 'periods' for the shock just named, but found 'stdev'.",
  ],
  ['shocks;\nvar e stderr 1;\nend;', "2:6 missing-semicolon: A semicolon is missing after 'e'."],
  [
    'shocks;\nvar e; periods 1; values 2*a;\nend;',
    "2:27 syntax-error: Expected a number or an expression in brackets after '2', but found '*'.",
  ],
  ['a(1) = 2;', "1:1 not-an-assignment: Outside a block, 'a' can only be followed by '=' and a value."],
  ['var inf;', "1:5 reserved-name: 'inf' cannot be declared, since the word has a meaning of its own."],
  ['parameters β;\nβ = 1;', "1:12 invalid-character: 'β' (U+03B2) cannot be used in code."],
  ['model;\ny = 1 /* note\nend;', '2:7 unterminated-comment: This comment is never closed.'],
  [
    "var k (long_name = 'a)\n l (long_name = 'b');",
    "1:20 unterminated-text: This quoted text has no closing '.",
  ],
  ['var k $k\n l $l$;', '1:7 unterminated-text: This TeX name has no closing $.'],
])('%j', (text, message) => expect(messages(text)).toEqual([message]));

test.each([
  ['var k l\nvarexo z;', "1:8 missing-semicolon: A semicolon is missing after 'l'."],
  [
    'var k // note\nshocks;\nvar e; stderr 1;\nend;',
    "1:6 missing-semicolon: A semicolon is missing after 'k'.",
  ],
  ['parameters k\nk = 1;', "1:13 missing-semicolon: A semicolon is missing after 'k'."],
  ['a = 1\ndisp(a)', "1:6 missing-semicolon: A semicolon is missing after '1'."],
  ['a = 1 b = 2;', "1:6 missing-semicolon: A semicolon is missing after '1'."],
  ['model;\ny = a\n(1 + c) = b;\nend;', "2:6 missing-semicolon: A semicolon is missing after 'a'."],
  ['model;\ny = a\n+ b\n-c = 1;\nend;', "3:4 missing-semicolon: A semicolon is missing after 'b'."],
  ['model;\ny = a end;', "2:6 missing-semicolon: A semicolon is missing after 'a'."],
  ['model\ny = a;\nend;', "1:6 missing-semicolon: A semicolon is missing after 'model'."],
  ['model;\ny = a;\nend\nsteady;', "3:4 missing-semicolon: A semicolon is missing after 'end'."],
  ['stoch_simul y\nforecast;', "1:14 missing-semicolon: A semicolon is missing after 'y'."],
  ['identification(ar = 1)\nsteady;', "1:23 missing-semicolon: A semicolon is missing after ')'."],
  ['model;\ny = a;\ninitval;\nend;', "1:1 missing-end: The 'model' block has no 'end;' before 'initval'."],
  ['shocks;\nvar e = 1;', "1:1 missing-end: The 'shocks' block has no 'end;' before the file ends."],
  [
    'stoch_simull(order = 1);',
    "1:1 misspelt-keyword: 'stoch_simull' is not a statement. Did you mean 'stoch_simul'?",
  ],
  [
    'paramters k l;\nk = 1;',
    "1:1 misspelt-keyword: 'paramters' is not a statement. Did you mean 'parameters'?",
  ],
  ['modle;\ny = 1;\nend;', "1:1 misspelt-keyword: 'modle' is not a statement. Did you mean 'model'?"],
  ['a = 1 − 2;', "1:7 invalid-character: '−' (U+2212) cannot be used in code."],
  ['a = b ~= 2;', "1:7 invalid-character: '~=' cannot be used in code."],
  ['data(file = ‘us.csv’);', "1:13 invalid-character: '‘' (U+2018) cannot be used in code."],
])('%j reads as its fix would have it', (text, message) => {
  expect(messages(text)).toEqual([message]);
  const broken = parse(DECLARATIONS + text, 'm.mod');
  const mended = parse(applyFix(DECLARATIONS + text, broken.problems[0].fix), 'm.mod');
  expect(mended.problems).toEqual([]);
  expect(brief(broken.statements)).toEqual(brief(mended.statements));
});

test('every fault is reported in one pass, and what was sound is kept', () => {
  const { statements, problems, isComplete } = parseAfterDeclarations(
    "var k (long_name = oops) l;\na = *;\nmodel;\n[name = 'IS'] y = (a;\n# z = ;\nc = 1;\nend;\nstoch_simul(irf = , order = 1) y;",
  );
  expect(problems.map(({ span }) => span.line - 1)).toEqual([1, 2, 4, 5, 8]);
  expect(isComplete).toBe(true);
  expect(brief(statements)).toMatchObject([
    { names: [{ name: 'k' }, { name: 'l' }] },
    { target: 'a', value: '?' },
    {
      entries: [
        { tags: [{ value: 'IS' }], left: 'y', right: '?' },
        { target: 'z', value: '?' },
        { left: 'c', right: '1' },
      ],
    },
    { options: [{ name: 'order', value: '1' }], names: ['y'] },
  ]);
});

test('reading stops after a flood of problems, and says so', () => {
  const { problems, isComplete } = parseAfterDeclarations('a = ;\n'.repeat(1000));
  expect([problems.length, isComplete]).toEqual([200, false]);
});
