import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeSyntaxProblem } from '../../compiler/diagnostics/syntax.js';
import { parse } from '../../grammar/index.js';
import { brief } from './support.js';

const MODEL = `var y $y$ (long_name = 'Output') c;
varexo e u;
parameters a b;
a = 0.5;
b = 1/a;
model(linear);
  # z = a^2;
  [name = 'IS']
  y = z*y(-1) + e;
  c = expectation(-1)(y) + u;
end;
histval;
  y(0) = 1;
end;
shocks;
  var e;
  stderr 0.1;
  corr e, u = 0;
  var u;
  periods 1:2;
  values (b);
end;
estimated_params;
  a, beta_pdf, 0.5, 0.1;
  stderr e, 1, , 2;
end;
varobs y;
steady;
identification(ar = 1);
stoch_simul(order = 1, irf_shocks = (e, u)) y c;
`;

const PIECES = [
  ...`; ; , ( ) [ ] = ^ - * : # ' " $ % // /* */ ... . @ @{ } − ‘ β 😀 1 1990Q1 y a e x inf end var model shocks stderr corr`.split(
    ' ',
  ),
  ...'periods values verbatim data resid rplot epilogue shock_groups model_remove modle Sigma_e a.prior( trace_plot |e in when'.split(
    ' ',
  ),
  ...['define', 'if', 'else', 'elseif', 'endif', 'for', 'endfor', 'include', 'echo'].map(
    (name) => `\n@#${name} `,
  ),
  ...['\n', '\n', ' ', ' ', 'end;'],
];

function spansIn(tree) {
  if (typeof tree !== 'object') return [];
  return 'endColumn' in tree ? [tree] : Object.values(tree).flatMap(spansIn);
}

function check(text) {
  const { statements, problems } = parse(text, 'm.mod');
  const lines = text.split('\n');
  const isInside = (line, column) => column >= 1 && column <= lines[line - 1]?.length + 1;
  const isSound = ({ line, column, endLine, endColumn }) =>
    isInside(line, column) &&
    isInside(endLine, endColumn) &&
    (line < endLine || (line === endLine && column <= endColumn));
  expect(spansIn([statements, problems]).filter((span) => !isSound(span))).toEqual([]);
  for (const problem of problems) expect(describeSyntaxProblem(problem).message).not.toContain('undefined');
}

const piece = fc.constantFrom(...PIECES);

test('any run of pieces gives spans inside the text', () => {
  const soup = fc.tuple(fc.array(piece, { maxLength: 30, size: 'max' }), fc.constantFrom('', ' '));
  fc.assert(
    fc.property(soup, ([pieces, gap]) => check(pieces.join(gap))),
    { seed: 1, numRuns: 800 },
  );
});

test('so does any edit of a sound model', () => {
  const edits = fc.array(fc.tuple(fc.nat(MODEL.length), fc.nat(6), piece), { maxLength: 4 });
  const edit = (text, [at, length, added]) => text.slice(0, at) + added + text.slice(at + length);
  fc.assert(
    fc.property(edits, (list) => check(list.reduce(edit, MODEL))),
    { seed: 2, numRuns: 300 },
  );
});

test('so does every stage of typing it', () => {
  for (let length = 0; length <= MODEL.length; length++) check(MODEL.slice(0, length));
});

test('any one semicolon left out is one problem at that place, and the same tree', () => {
  const whole = brief(parse(MODEL, 'm.mod').statements);
  for (const { index } of MODEL.matchAll(/;/g)) {
    const { statements, problems } = parse(MODEL.slice(0, index) + MODEL.slice(index + 1), 'm.mod');
    const before = MODEL.slice(0, index).split('\n');
    expect(problems).toMatchObject([
      { kind: 'missing-semicolon', span: { line: before.length, column: before.at(-1).length + 1 } },
    ]);
    expect(brief(statements)).toEqual(whole);
  }
});
