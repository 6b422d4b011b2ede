import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  applyMatlabAssignment,
  evaluateMatlab,
  matlabColumn,
  namesRead,
} from '../../../compiler/matlab/index.js';
import { parseMatlab } from '../../../grammar/matlab/index.js';

const parse = (text) => parseMatlab(text, { file: 'm.m', line: 1, column: 1, endLine: 1, endColumn: 1 });
const evaluate = (text, scope = () => undefined) => evaluateMatlab(parse(`x = ${text}`)[0].value, scope);
const lines = (name) =>
  readFileSync(new URL(`../../fixtures/data/${name}`, import.meta.url), 'utf8')
    .trim()
    .split('\n');

function run(code) {
  const variables = new Map();
  for (const statement of parse(code)) {
    if (statement.kind !== 'assignment') return { kind: 'failure', cause: 'syntax' };
    const outcome = applyMatlabAssignment(statement, variables);
    if (outcome.kind === 'failure') return outcome;
  }
  return variables.get('x');
}

const answers = lines('matlab-answers.txt');

test.each(lines('matlab-cases.txt').map((code, i) => [code, answers[i]]))(
  'as in Octave: %s',
  (code, answer) => {
    const x = run(code.replaceAll('\\n', '\n'));
    const [kind, rows, columns, ...numbers] = answer.split(' ');
    if (kind === 'error') return expect(x.kind).toBe('failure');
    if (kind === 'complex') return expect(x.cause).toBe('complex');
    if (kind === 'string') return expect(`string ${x.text}`).toBe(answer);
    expect([x.logical ? 'logical' : 'double', x.rows, x.columns]).toEqual([
      kind,
      Number(rows),
      Number(columns),
    ]);
    numbers.forEach((text, i) => {
      const wanted = Number(text.replace('Inf', 'Infinity'));
      if (!(Math.abs(x.data[i] - wanted) <= 1e-14 * (1 + Math.abs(wanted)))) expect(x.data[i]).toBe(wanted);
    });
  },
);

test('long literals read as short ones do', () => {
  const piece = fc.constantFrom(
    '1',
    '-2.5',
    '+3.',
    '.5e1',
    'NaN',
    '-',
    ' ',
    ' ',
    ',',
    ';',
    '\n',
    ' ...\n',
    ' % ]\n',
  );
  const agree = (text) => {
    // The brackets around 0 keep the second literal off the fast path.
    const [fast, plain] = ['0', '(0)'].map((first) => run(`x = [${first} ${'0 '.repeat(1000)}${text}]`));
    expect(fast).toEqual(plain.kind === 'failure' ? expect.objectContaining({ cause: plain.cause }) : plain);
  };
  fc.assert(fc.property(fc.string({ unit: piece, maxLength: 5 }), agree), { seed: 3, numRuns: 150 });
});

test('dotted names go to the scope whole', () => {
  const scope = (name) => (name === 'M_.params' ? matlabColumn([1, 2, 3]) : undefined);
  expect([...evaluate('2*M_.params(end)', scope).value.data]).toEqual([6]);
  expect(evaluate('1 + par.alpha', scope)).toMatchObject({
    cause: 'unknown-name',
    name: 'par.alpha',
    span: { column: 9, endColumn: 18 },
  });
});

test('a variable of unknown value hides a built-in', () => {
  expect(evaluate('pi', () => 'unknown')).toMatchObject({ cause: 'unknown-name', name: 'pi' });
});

test.each([
  ['zeros(1e9)', 'too-large'],
  ['1:Inf', 'too-large'],
  ['repmat(1:1000, 1e6, 1)', 'too-large'],
  ['ones(1e5, 1) + ones(1, 1e5)', 'too-large'],
  ['inv(eye(1500))', 'too-large'],
  ['inv([1 2; 2 4])', 'singular'],
  ["mean([1 NaN], 'omitnan')", 'unsupported'],
  ['{1}', 'unsupported'],
  ['constructor', 'unknown-name'],
  ['randn(3, 1)', 'unknown-name'],
])('%s is refused as %s', (text, cause) => expect(evaluate(text).cause).toBe(cause));

test('namesRead leaves out the parameters of anonymous functions', () => {
  expect(namesRead(parse('x = f(a.b(k).c, @(t) t.u + w, a.b)')[0].value)).toEqual(['f', 'a.b', 'k', 'w']);
});

test('any expression gives a consistent value or a failure', () => {
  const leaves = "0 1 -2 .5 1e9 NaN Inf [] a 'ab' true (1:3) (1:0) zeros(0,2) end".split(' ');
  const names =
    `a a sum max diff var reshape repmat diag find inv det zeros size sort detrend kron linspace median
    cumsum flipud norm mod vertcat norminv`.split(/\s+/);
  const operator = fc.constantFrom(...'+ * / \\ ^ .^ : == & && , ;'.split(' '));
  const { node } = fc.letrec((tie) => ({
    node: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...leaves),
      fc.tuple(tie('node'), operator, tie('node')).map((parts) => `[${parts.join('')}]`),
      fc
        .tuple(fc.constantFrom(...names), fc.array(tie('node'), { maxLength: 3 }))
        .map(([name, list]) => `${name}(${list})`),
    ),
  }));
  const holds = (target, value) => {
    const x = run(`a = [1 2; 3 4]; x = a; x${target} = ${value}`);
    return x.kind !== 'matrix' || x.data.length === x.rows * x.columns;
  };
  const target = fc.oneof(
    fc.constant(''),
    node.map((i) => `(${i})`),
    node.map((i) => `(:, ${i})`),
  );
  fc.assert(fc.property(target, node, holds), { seed: 2, numRuns: 1500 });
});
