import { expect, test } from 'vitest';
import { parse } from '../../grammar/index.js';
import { brief, DECLARATIONS, parseAfterDeclarations, textAt } from './support.js';

function read(text) {
  const { statements, problems } = parseAfterDeclarations(text);
  expect(problems).toEqual([]);
  return brief(statements);
}

const entries = (text) => read(text)[0].entries;
const word = (text, quoted = false) => ({ kind: 'text', text, quoted });

test('declarations', () => {
  expect(read(`VAR(Log, deflator = a*b) k $k_t$ (long_name = 'Capital; 5% é', unit = "bn"), l;`)).toEqual([
    {
      kind: 'declaration',
      keyword: 'var',
      options: [{ name: 'log' }, { name: 'deflator', value: { kind: 'expression', expression: 'a*b' } }],
      names: [
        {
          name: 'k',
          tex: 'k_t',
          tags: [
            { key: 'long_name', value: 'Capital; 5% é' },
            { key: 'unit', value: 'bn' },
          ],
        },
        { name: 'l', tags: [] },
      ],
    },
  ]);
});

test.each(
  'growth path data series scenarios periods values stderr corr shocks forecast check i pi constructor __proto__'.split(
    ' ',
  ),
)('%s can be a name', (name) => {
  const statements = read(`parameters z\n${name};\n${name} = 1;\nmodel;\n${name}(+1) = y;\n${name} - c;\nend;
    estimated_params;\n${name}, 1;\nend;\nstoch_simul y\n${name};`);
  expect(statements.map(({ kind }) => kind)).toEqual([
    'declaration',
    'assignment',
    'equations',
    'rows',
    'command',
  ]);
  expect(statements[2].entries).toHaveLength(2);
  expect(statements[4].names).toEqual(['y', name]);
});

test('equations', () => {
  expect(entries("model(linear); # z = a/2; [name = 'IS', static] y = z\n + c(-1); c - e; end;")).toEqual([
    { kind: 'local', target: 'z', value: 'a/2' },
    {
      kind: 'equation',
      tags: [{ key: 'name', value: 'IS' }, { key: 'static' }],
      left: 'y',
      right: 'z + c(-1)',
    },
    { kind: 'equation', tags: [], left: 'c - e' },
  ]);
});

test('names declared inside equations come out as declarations before the block', () => {
  const statements = read("model; [endogenous = 'k'] k = rho|p*k(-1) + z|x + y|e; end;\nrho = 1;");
  expect(statements.slice(0, 3).map(({ keyword, names }) => [keyword, names[0].name])).toEqual([
    ['var', 'k'],
    ['parameters', 'rho'],
    ['varexo', 'z'],
  ]);
  expect(statements.slice(3)).toMatchObject([
    { entries: [{ right: 'rho*k(-1) + z + y' }] },
    { target: 'rho' },
  ]);
});

test('blocks of assignments', () => {
  expect(entries('steady_state_model; [y, c] = f(a); end;')).toEqual([
    { targets: ['y', 'c'], value: 'f(a)' },
  ]);
  expect(entries('histval; y(-1) = 2; y(0) = 1; end;').map(({ shift }) => shift)).toEqual([-1, 0]);
  expect(entries('observation_trends; y (a/2); end;')).toEqual([{ targets: ['y'], value: 'a/2' }]);
  expect(entries('series; y = diff(GDP); end;')).toEqual([{ targets: ['y'], value: 'diff(GDP)' }]);
});

test('shocks', () => {
  const text =
    'shocks(overwrite); var e; stderr a; var u = 2; var e, u = 3; corr e, u = 0.5; var e; periods 1, 2:4 2030Q1; values 1 -2, (a); end;';
  expect(entries(text)).toEqual([
    { kind: 'stderr', names: ['e'], value: 'a' },
    { kind: 'variance', names: ['u'], value: '2' },
    { kind: 'covariance', names: ['e', 'u'], value: '3' },
    { kind: 'correlation', names: ['e', 'u'], value: '0.5' },
    {
      kind: 'path',
      name: 'e',
      periods: ['1', { kind: 'range', from: '2', to: '4' }, { kind: 'date', text: '2030Q1' }],
      values: ['1', '-2', 'a'],
    },
  ]);
});

test('rows and groups', () => {
  expect(entries('estimated_params; a, 1, , -Inf, BETA_PDF; stderr e; corr e, u, 0; end;')).toEqual([
    { kind: 'name', names: ['a'], fields: ['1', undefined, '-Inf', 'BETA_PDF'] },
    { kind: 'stderr', names: ['e'], fields: [] },
    { kind: 'correlation', names: ['e', 'u'], fields: ['0'] },
  ]);
  expect(entries("shock_groups(name = g); 'All of them' = e, u; end;")).toEqual([
    { label: 'All of them', names: ['e', 'u'] },
  ]);
});

test.each([
  ['-1e-3', '-0.001'],
  ['us_data.m', word('us_data.m')],
  ["'a b.csv'", word('a b.csv', true)],
  ['1990M11', { kind: 'date', text: '1990M11' }],
  ['B1:D200', { kind: 'range', from: word('B1'), to: word('D200') }],
  ['[1 4:8]', { kind: 'list', items: ['1', { kind: 'range', from: '4', to: '8' }] }],
  ["('MaxIter', 200)", { kind: 'list', items: [word('MaxIter', true), '200'] }],
])('the option value %s', (text, value) => {
  expect(read(`Estimation(ANY = ${text}) y, c;`)).toEqual([
    { kind: 'command', keyword: 'estimation', options: [{ name: 'any', value }], names: ['y', 'c'] },
  ]);
});

test('commands with values that have no name', () => {
  expect(read('periods 100;')[0].options).toEqual([{ name: 'periods', value: '100' }]);
  expect(read("model_remove('IS', sector = 'x', [p = 'q']);")[0].options).toEqual([
    { name: 'name', value: word('IS', true) },
    { name: 'sector', value: word('x', true) },
    { name: 'tags', value: { kind: 'list', items: [word('p'), word('q', true)] } },
  ]);
  expect(read('resid\nresid(1);').map(({ keyword }) => keyword)).toEqual(['resid', 'resid']);
});

test.each([
  ['dsample 1 10;', 'dsample'],
  ['ramsey_model(planner_discount = 1/a,\n instruments = (y));', 'ramsey_model'],
  ["occbin_constraints; name 'z'; bind y <= 0; end;", 'occbin_constraints'],
  ['heteroskedastic_shocks; var e; periods 1; scales 2; end;', 'heteroskedastic_shocks'],
  ['std(e).prior(shape = beta);', 'prior'],
  ['collect_latex_files', 'collect_latex_files'],
])('%s is opaque', (text, keyword) => {
  expect(read(`${text}\na = 1;`)).toEqual([
    { kind: 'opaque', keyword },
    { kind: 'assignment', target: 'a', value: '1' },
  ]);
});

// As Dynare 5.3's preprocessor splits them, except that it refuses `data` as a MATLAB variable.
test.each([
  ['x = 1; a = 2;', ['x = 1; a = 2;']],
  ['a = 2; x = 1; b = 3;', ['assignment', 'x = 1; b = 3;']],
  ['A = 1;', ['A = 1;']],
  ['x = 1; // one\nz = 2; % two', ['x = 1;', 'z = 2;']],
  ["disp('5% // /*');\nz = x'; % it's", ["disp('5% // /*');", "z = x';"]],
  ['x = /* c */ 3;', ['x =         3;']],
  ['x = 1; /* c\n */ a = 3;', ['x = 1;', 'a = 3;']],
  ['x = [1 ... % c\n a];\nb = 1;', ['x = [1 ...    \n a];', 'assignment']],
  ['if x\na = 1;\nend;', ['if x', 'assignment', 'end;']],
  ['verbatim;\n% note\na = 1; % end;\n%{\nb = 2;\n%}\nend\nend;\nb = 1;', ['a = 1;', 'end', 'assignment']],
  [
    'series(1) = 2;\ndata(:, 1) = 3;\nscenarios.x = 1;',
    ['series(1) = 2;', 'data(:, 1) = 3;', 'scenarios.x = 1;'],
  ],
  ["data = load('f');\ndata(k)\ndata(file = 'f');", ["data = load('f');", 'data(k)', 'command']],
  [
    'steady2;\nmode(x);\ndate;\nbar x;\nset_dynare_seed(1);',
    ['steady2;', 'mode(x);', 'date;', 'bar x;', 'set_dynare_seed(1);'],
  ],
])('MATLAB lines in %j', (text, expected) => {
  expect(read(text).map((statement) => statement.text ?? statement.kind)).toEqual(expected);
});

test.each(['\r\n', '\r'])('line ends of %j, a byte order mark and odd spaces move nothing', (lineEnd) => {
  const text = `${DECLARATIONS}// Größe\n/* x\n */ a = 1;\nx = 2\nmodel;\n y = a;\nend;`;
  const odd = `\uFEFF${text.replaceAll('\n', lineEnd).replace('a = 1', 'a\u00A0=\u20091')}`;
  expect(parse(odd, 'm.mod').statements).toEqual(parse(text, 'm.mod').statements);
});

test('a statement spans its text', () => {
  const parts = ['a = 1;', 'model;\n  y = a;\nend;', 'x = 2;', 'steady(nocheck);'];
  const text = DECLARATIONS + parts.join(' // note\n  ');
  expect(
    parse(text, 'm.mod')
      .statements.slice(3)
      .map(({ span }) => textAt(text, span)),
  ).toEqual(parts);
});
