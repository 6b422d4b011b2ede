import fc from 'fast-check';
import { expect, test } from 'vitest';
import { catalogue } from '../../compiler/index.js';
import { check } from '../../exports/saddlepath.js';
import { AR1, csvOf, filesOf, quarters, reported } from '../support/models.js';
import { normals } from '../support/numbers.js';

const noise = normals(5);
const y = Array.from({ length: 40 }, () => 2 * noise());
const FILES = {
  'd.csv': csvOf(
    { y, z: y.map((value) => 2 * value), big: y.map((value) => 500 + 100 * value) },
    quarters(2000),
  ),
};
const ON_DATA = `${AR1}data(file = 'd.csv');\nvarobs y;\n`;
const estimating = (row) => `${ON_DATA}estimated_params; ${row}; end;\nestimation;`;

const BAD_MODELS = {
  'a misspelt name': AR1.replace('rho*y', 'rhoo*y'),
  'a misspelt function': AR1.replace('+ e;', '+ expp(e);'),
  'a missing semicolon, a misspelling and an unset parameter at once':
    'var y z; varexo e; parameters a b;\na = 1\nmodel;\ny = a*yy(-1) + e;\nz = b*y;\nend;',
  'a parameter set too late':
    'var y; varexo e; parameters a b;\nb = a/2;\na = 1;\nmodel; y = b*y(-1) + e; end;',
  'a misspelt assignment': AR1.replace('rho = 0.5', 'rh0 = 0.5'),
  'a lost assignment': AR1.replace('rho = 0.5;', ' 0.51  0.49'),
  'a parameter that is not a number': AR1.replace('rho = 0.5', 'rho = log(1 - 2)'),
  'a variable without an equation': 'var y\nc\ng; varexo e;\nmodel;\ny = c + g;\nc = 0.5*y(-1) + e;\nend;',
  'two equations for one variable': 'var y z; varexo e;\nmodel;\ny = e;\ny = 0.5*y(-1);\nend;',
  'a product without its star': AR1.replace('rho*y(-1)', 'rho(y(-1))'),
  'a non-linear equation in a linear model': 'var y; varexo e;\nmodel(linear);\ny = 0.5*y(-1)^2 + e;\nend;',
  'a log of zero at the guess': 'var y k; varexo e;\nmodel;\ny = log(-1 - k^2);\nk = e;\nend;',
  'no steady state': 'var y; varexo e;\nmodel;\ny = y(-1) + 1 + e;\nend;',
  'a wrong closed form':
    'var y z; varexo e;\nmodel;\ny = 1 + 0.5*y(-1) + e;\nz = y;\nend;\nsteady_state_model; y = 2; end;',
  'a closed form that is NaN':
    'var y; varexo e; parameters a; a = -2;\nmodel; y = a + e; end;\nsteady_state_model;\ny = sqrt(a);\nend;',
  'an explosive root': 'var y k; varexo e;\nmodel;\ny = 0.5*y(-1) + e;\nk = 1.2*k(-1) + y;\nend;',
  indeterminacy: 'var pi r u; varexo e;\nmodel;\nr = pi(+1) + u;\nr = 0.8*pi;\nu = 0.5*u(-1) + e;\nend;',
  'collinear equations': 'var y z; varexo e;\nmodel;\ny + z = e;\n2*y + 2*z = 2*e;\nend;',
  'an unbalanced trend':
    'var g; varexo e; trend_var(growth_factor = g) A; var(deflator = A) k;\nmodel;\ng = 1.02 + e;\nk = 0.9*k(-1) + 1;\nend;\ninitval; g = 1; k = 5; end;',
  'impossible correlations':
    'var y; varexo a b c; model; y = a + b + c; end;\nshocks; var a = 1; var b = 1; var c = 1;\ncorr a, b = 0.9; corr a, c = 0.9; corr b, c = -0.9; end;',
  'an unknown option': `${AR1}stoch_simul(ordr = 1);`,
  'an option out of range': `${AR1}scenarios(paths = 0);`,
  'third order': `${AR1}stoch_simul(order = 3);`,
  'an option that we lack': `${AR1}stoch_simul(one_sided_hp_filter = 1600);`,
  'Ramsey policy':
    'var y r; varexo e;\nmodel; y = y(+1) - r + e; end;\nplanner_objective y^2;\nramsey_model;',
  'an impossible prior': estimating('rho, beta_pdf, 0.5, 0.6'),
  'a misspelt prior': estimating('rho, betta_pdf, 0.5, 0.1'),
  'a start outside the bounds': estimating('rho, 2, 0, 1'),
  'a missing column': estimating('rho, 0.5').replaceAll(/\by\b/g, 'bigg'),
  'a missing data file': estimating('rho, 0.5').replace('d.csv', 'e.csv'),
  'a sample outside the data': estimating('rho, 0.5').replace("'d.csv'", "'d.csv', first_obs = 1990Q1"),
  'a series that fails': estimating('rho, 0.5').replace('varobs', 'series; y = log(z); end; varobs'),
  'collinear observables':
    "var y z; varexo e; model; y = e; z = 2*y; end; shocks; var e = 1; end;\nvarobs y z;\nestimated_params; stderr e, 1; end;\nestimation(datafile = 'd.csv');",
  'a unit root without the diffuse filter': estimating('stderr e, 1').replace('rho = 0.5', 'rho = 1'),
  'a view of the wrong form': `${AR1}views(name = a);\npath y = 1;\nflor y = 0;\nset y = 1;\nend;`,
  'weights above 1': `${AR1}views(name = a, weight = 0.7); end;\nviews(name = b, weight = 0.6); end;`,
  'a view beyond the horizon': `${AR1}views; path y in 9 = 1; end;\nscenarios(periods = 4);`,
  'views that contradict each other': `${AR1}views(name = a);\npath y in 1 = 1;\nshock e in 1 = 2;\nend;\nscenarios;`,
};

const DOUBTFUL_MODELS = {
  'data in other units': estimating('rho, 0.5').replaceAll(/\by\b/g, 'big'),
  'a parameter that will not follow an estimate': estimating('rho, 0.5')
    .replace('rho;', 'rho c;')
    .replace('0.5;', '0.5; c = 1 - rho;')
    .replace('+ e', '+ c*e'),
  'a kink under perturbation': AR1.replace('+ e', '+ max(e, -1)'),
  'an unused shock': AR1.replace('varexo e', 'varexo e u'),
};

test('bad models get their stored messages', async () => {
  const describe = async ([name, text], severity) =>
    `${name}\n${(await reported(text, FILES, severity)).map((line) => `  ${line}\n`).join('')}`;
  const errors = await Promise.all(Object.entries(BAD_MODELS).map((entry) => describe(entry, 'error')));
  const warnings = await Promise.all(
    Object.entries(DOUBTFUL_MODELS).map((entry) => describe(entry, 'warning')),
  );
  for (const text of [...errors, ...warnings]) expect(text).toMatch(/\n {2}\S/);
  await expect([...errors, ...warnings].join('\n')).toMatchFileSnapshot('../fixtures/messages.txt');
});

test('a steady-state file beside the model is refused by name', async () => {
  expect(await reported(AR1, { 'model_steadystate.m': 'function ys = model_steadystate' })).toEqual([
    'unsupported:3 Saddlepath does not support steady-state files such as model_steadystate.m.',
  ]);
});

test.each([
  ['var y r; model; y = r; end; steady_state_model; y = r; end; ramsey_model;', /optimal policy/],
  ['var y; model; y = 1; end; steady_state_model; y = helper(2); end;', /functions such as 'helper'/],
  ['// --+ options: exclude_eqs=a +--\nvar y; model; y = 1; end;', /exclude_eqs/],
])('a refusal stands alone, without its symptoms: %s', async (text, feature) => {
  expect(await reported(text)).toEqual([expect.stringMatching(feature)]);
});

test('each code stands once in the catalogue, with a cause and a hint', () => {
  const entries = catalogue().flatMap((subject) => subject.entries);
  expect(new Set(entries.map(({ code }) => code)).size).toBe(entries.length);
  for (const { code, cause, hint } of entries)
    expect(`${code} ${cause} ${hint}`).toMatch(/^[a-z-]+ \S.*\. \S.*\.$/);
});

test('a damaged model gets diagnostics, never an exception', async () => {
  const sources = [estimating('rho, beta_pdf, 0.5, 0.1'), ...Object.values(BAD_MODELS)].map((text) =>
    text.match(/\w+|\s+|./g),
  );
  const edit = fc.tuple(fc.nat(), fc.nat(), fc.constantFrom('drop', 'copy', 'swap'));
  const property = fc.asyncProperty(
    fc.constantFrom(...sources),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
    async (source, edits) => {
      const tokens = [...source];
      for (const [a, b, how] of edits) {
        const other = tokens[b % tokens.length];
        tokens.splice(a % tokens.length, how === 'copy' ? 0 : 1, ...(how === 'drop' ? [] : [other]));
      }
      for (const { span } of await check(tokens.join(''), { files: filesOf(FILES) }))
        expect(span.line).toBeGreaterThan(0);
    },
  );
  await fc.assert(property, { seed: 7, numRuns: Number(process.env.FUZZ_RUNS ?? 400) });
});
