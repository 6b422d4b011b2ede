import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { format } from '../../../grammar/index.js';
import { scan } from '../../../grammar/format/scan.js';
import { firstChange } from '../../../grammar/format/verify.js';
import { formatted, meaningOf } from './support.js';

const lines = (...parts) => `${parts.join('\n')}\n`;
const HEAD = 'var y x;\nvarexo e;\nparameters a b;\n';

function expectFormat(before, after) {
  expect(formatted(HEAD + before)).toBe(HEAD + after);
  expect(meaningOf(HEAD + after)).toEqual(meaningOf(HEAD + before));
}

describe('spacing', () => {
  it.each([
    ['a=b * ( 1-b ) ^ - 2 ;', 'a = b*(1 - b)^-2;'],
    ['a=1e-3- -b;b=max (a,+2);', 'a = 1e-3 - -b; b = max(a, +2);'],
    ['stoch_simul ( order=1,irf =20 )y  x;', 'stoch_simul(order = 1, irf = 20) y x;'],
    [
      'stoch_simul(conditional_variance_decomposition=[ 1 : 4  8 ]);',
      'stoch_simul(conditional_variance_decomposition = [1:4 8]);',
    ],
    [
      "estimation(optim=('a  b',1 -2),first_obs=1990Q1);",
      "estimation(optim = ('a  b', 1 -2), first_obs = 1990Q1);",
    ],
    ["var z$z  + 1$(long_name = 'a=b  % c');", "var z $z  + 1$ (long_name='a=b  % c');"],
    ['a = b / /* half */2;', 'a = b/ /* half */2;'],
  ])('%s', (before, after) => expectFormat(lines(before), lines(after)));

  it.each([
    ['model', 'y=a * x (- 1)+b;', 'y = a*x(-1) + b;'],
    ['model', "[ name = 'it' ]y=x(+1)*(x>=0);", "[name='it'] y = x(+1)*(x >= 0);"],
    ['model', '# c=a/b;', '#c = a/b;'],
    ['shocks', 'var e;periods 1  2:3;values 1  -2;', 'var e; periods 1 2:3; values 1 -2;'],
    ['shocks', 'var e; periods 1 2; values (a+b) (a-b);', 'var e; periods 1 2; values (a + b) (a - b);'],
    ['shocks', 'var e; stderr (a+b)/2;', 'var e; stderr (a + b)/2;'],
    ['estimated_params', 'a,,-1,1,normal_pdf,0,1;', 'a, , -1, 1, normal_pdf, 0, 1;'],
    ['observation_trends', 'y (a/b);', 'y (a/b);'],
    ['views', 'path y in 1:3=-1,-2,-1.5;', 'path y in 1:3 = -1, -2, -1.5;'],
    ['views', 'shock e in 1=-2 * stderr(e);', 'shock e in 1 = -2*stderr(e);'],
    ['views', 'probability y<0 in 4=0.3;', 'probability y < 0 in 4 = 0.3;'],
    [
      'views',
      "path y in 1:9 from(file='x.csv',column='GDP')  using e;",
      "path y in 1:9 from(file = 'x.csv', column = 'GDP') using e;",
    ],
  ])('%s: %s', (block, before, after) =>
    expectFormat(lines(`${block};`, before, ' end ;'), lines(`${block};`, `  ${after}`, 'end;')),
  );
});

describe('layout', () => {
  it('hangs continuation lines under the equals sign', () =>
    expectFormat(
      lines('model;', 'y=a*x', '+b*(x', '-1)+', 'e;', 'end;'),
      lines('model;', '  y = a*x', '    + b*(x', '      - 1) +', '      e;', 'end;'),
    ));

  it('lines up declarations and trailing comments', () =>
    expectFormat(
      lines('var', "c $c$ (long_name='C') // one", "wage $\\omega$ (long_name='Wage'); // two"),
      lines(
        'var',
        "  c    $c$      (long_name='C')     // one",
        "  wage $\\omega$ (long_name='Wage'); // two",
      ),
    ));

  it("lines up equals signs only where the user's were", () =>
    expectFormat(
      lines('initval;', 'y    =1;', 'long =2;', '', 'y=1;', 'long=2;', 'end;'),
      lines('initval;', '  y    = 1;', '  long = 2;', '', '  y = 1;', '  long = 2;', 'end;'),
    ));

  it('collapses blank lines and ends the last line', () =>
    expect(formatted('\n\nvar y;  \n\n \n\nvarexo e;')).toBe('var y;\n\nvarexo e;\n'));

  it('keeps the byte-order mark and every line end', () => {
    expect(formatted('\uFEFF@#if 1 \r\nvar  y; // c\r\n@#endif\nsteady ;')).toBe(
      '\uFEFF@#if 1\r\n  var y; // c\r\n@#endif\nsteady;\r\n',
    );
    expect(formatted('model;\ry=1;\rend;\r', { indent: '\t' })).toBe('model;\r\ty = 1;\rend;\r');
    expect(formatted('')).toBe('');
  });
});

describe('macros', () => {
  it('reads each branch from the same state', () =>
    expectFormat(
      lines(
        '@#if 1',
        'model(linear);',
        '@#else',
        'model;',
        '@#endif',
        'y=a',
        '@#if 0',
        '+b;',
        '@#else',
        '-b;',
        '@#endif',
        'end;',
      ),
      lines(
        '@#if 1',
        '  model(linear);',
        '@#else',
        '  model;',
        '@#endif',
        '  y = a',
        '    @#if 0',
        '      + b;',
        '    @#else',
        '      - b;',
        '    @#endif',
        'end;',
      ),
    ));

  it('neither glues nor splits interpolations', () =>
    expectFormat(
      lines('@#define n=2', 'var y_@{n}  @{"z"}w;', 'model;', 'y_@{ n }=1e-@{n}*x(-@{n+1})+@{n}e-3;', 'end;'),
      lines(
        '@#define n=2',
        'var y_@{n} @{"z"}w;',
        'model;',
        '  y_@{ n } = 1e-@{n}*x(-@{n+1}) + @{n}e-3;',
        'end;',
      ),
    ));

  it('trusts a declaration only if every branch makes it', () => {
    const declarations = lines('@#if 0', '  parameters p q;', '@#else', '  parameters p;', '@#endif');
    expectFormat(declarations + lines('p=1;', 'q=[1 -2];'), declarations + lines('p = 1;', 'q=[1 -2];'));
  });
});

describe('what may be MATLAB', () => {
  it('is indented, and otherwise left alone', () =>
    expectFormat(
      lines('for i=1:2', "if x(end)>0,disp( 'if  %' );end", 'steady ;', "z=[1 -2]'+ ...", '     3;', '  end'),
      lines(
        'for i=1:2',
        "  if x(end)>0,disp( 'if  %' );end",
        '  steady;',
        "  z=[1 -2]'+ ...",
        '     3;',
        'end',
      ),
    ));

  it.each([
    lines('verbatim;', '     a=[1 -2];', '', '', 'end;'),
    lines('y=a*x(-1)', '   +b;'),
    lines("c  $\\%$  (long_name='a", "     b')"),
    lines('@#include "names.inc"', 'rho=0.5;'),
    lines('/* a', '      b', '', '', ' */'),
  ])('leaves %j', (text) => expect(formatted(text)).toBe(text));
});

describe('faulty files', () => {
  it('recovers after a missing semicolon or end', () =>
    expectFormat(
      lines('a=1', 'b=2;', 'model;', 'y=(a+;', 'steady ;'),
      lines('a = 1', 'b = 2;', 'model;', '  y = (a +;', 'steady;'),
    ));

  it('refuses what is never closed', () => {
    expect(format('var y;\r\n  /* a')).toEqual({
      kind: 'refused',
      reason: 'unclosed-comment',
      offset: 10,
      line: 2,
      column: 3,
    });
    expect(format('var y@{a;')).toMatchObject({ reason: 'unclosed-interpolation', line: 1, column: 6 });
  });

  it.each([
    ['var a b;', 'var ab;', 4],
    ['var a; // c', 'var a;', 7],
    ['var a\nb;', 'var a b;', 6],
    ['shocks; values 1 -2;', 'shocks; values 1 - 2;', 18],
  ])('would notice %j becoming %j', (before, after, offset) =>
    expect(firstChange(scan(before), after)).toBe(offset),
  );
});

describe('the library', () => {
  const library = new URL('../../../models/', import.meta.url);
  const files = fs
    .readdirSync(library, { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.(mod|views)$/.test(file) && !file.includes('.results'));

  it.each(files)('%s is formatted', (file) => {
    const text = fs.readFileSync(new URL(file, library), 'utf8');
    expect(formatted(text)).toBe(text);
  });
});
