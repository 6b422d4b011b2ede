import { expect, test } from 'vitest';
import {
  advanceTo,
  advanceToSolution,
  fingerprintsOf,
  initialValues,
  likelihoodAt,
  prepareEstimation,
} from '../../compiler/index.js';
import { AR1, csvOf, open, quarters, reported } from '../support/models.js';
import { expectClose, normals } from '../support/numbers.js';

const noise = normals(11);
const Y = Array.from({ length: 24 }, () => 3 + noise());
const Z = Y.map((value) => value + noise());

async function prepared(text, files = { 'd.csv': csvOf({ y: Y, z: Z }, quarters(2000)) }) {
  const workspace = open(text, files);
  const observed = await prepareEstimation(workspace, advanceTo(workspace, ['estimation']), 'initial');
  const theta = initialValues(observed);
  return {
    observed,
    value: likelihoodAt(workspace, observed, theta),
    prior: observed.posterior.logPrior(theta),
  };
}

const density = (x, variance) => -(Math.log(2 * Math.PI * variance) + (x * x) / variance) / 2;
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The exact likelihood of `AR1`, less its first `skipped` terms. */
function ar1(y, skipped = 0) {
  return sum(
    y
      .map((value, t) => (t === 0 ? density(value, 4 / 0.75) : density(value - 0.5 * y[t - 1], 4)))
      .slice(skipped),
  );
}

const estimation = (options = '', before = '') =>
  `${AR1} varobs y; ${before} estimated_params; rho, 0.5; end; estimation(datafile = d${options});`;

test.each([
  ['', ar1(Y)],
  [', first_obs = 5, nobs = 10', ar1(Y.slice(4, 14))],
  [', first_obs = [5], nobs = [10], noconstant', ar1(Y.slice(4, 14))],
  [', first_obs = 2001Q2', ar1(Y.slice(5))],
  [', presample = 3', ar1(Y, 3)],
  [', prefilter = 1', ar1(Y.map((value) => value - sum(Y) / Y.length))],
])('estimation(datafile = d%s) gives the exact likelihood', async (options, expected) => {
  expectClose((await prepared(estimation(options))).value, expected);
});

test('an observation trend counts from the first row of the file', async () => {
  const { value } = await prepared(estimation(', first_obs = 3', 'observation_trends; y (rho/5); end;'));
  expectClose(value, ar1(Y.map((y, t) => y - 0.1 * (t + 1)).slice(2)));
});

test('series makes columns, and their lags reach before the sample', async () => {
  const head = `${AR1} varobs y; series; d = 100*diff(log(z)); y = d - mean(d); end; estimated_params; rho, 0.5; end;`;
  const growth = Z.slice(1).map((value, t) => 100 * Math.log(value / Z[t]));
  const centred = (values) => values.map((value) => value - sum(values) / values.length);
  const windowed = await prepared(
    `${head} data(file = 'd.csv', first_obs = 2001Q1, last_obs = 2003Q4); estimation;`,
  );
  expectClose(windowed.value, ar1(centred(growth.slice(3, 15))));
  const whole = await prepared(`${head} data(file = 'd.csv'); estimation;`);
  expect(whole.observed.sample.periods[0]).toBe('2000Q2');
});

test('a missing value is integrated out', async () => {
  const { value } = await prepared(estimation(), { 'd.csv': csvOf({ y: [1, NaN, 2] }, quarters(2000)) });
  expectClose(value, density(1, 4 / 0.75) + density(2 - 0.25, 4 * 1.25));
});

test('a .m file gives the same as a CSV file', async () => {
  const script = `data = [${Y.map((value, t) => `${value} ${Z[t]}`).join('\n')}];\ny = data(:, 1);`;
  expectClose((await prepared(estimation(), { 'd.m': script })).value, ar1(Y));
});

test('loglinear takes logs of the data and of the model', async () => {
  const text = estimation(', loglinear').replace(
    'y = rho*y(-1) + e; end;',
    'y = y(-1)^rho*exp(e); end; initval; y = 1; end;',
  );
  expectClose((await prepared(text)).value, ar1(Y.map(Math.log)));
});

test('the diffuse filter leaves out the level of a random walk', async () => {
  const text = `${AR1.replace('0.5', '1')} varobs y; estimated_params; stderr e, 2; end; estimation(datafile = d, diffuse_filter, presample = 1);`;
  expectClose((await prepared(text)).value, sum(Y.slice(1).map((value, t) => density(value - Y[t], 4))));
});

test('estimated deviations, correlations and measurement errors make the covariance', async () => {
  const { value } = await prepared(`var y z; varexo a b; model; y = a; z = b; end; varobs y z;
    shocks; var a = 9; var b = 4; corr a, b = 0.1; end;
    estimated_params; stderr a, 1; corr b, a, 0.5; stderr z, 3; end; estimation(datafile = d);`);
  // y has variance 1, z has 4 + 9, and their covariance is 0.5 * 1 * 2.
  expectClose(value, sum(Y.map((y, t) => density(y, 1) + density(Z[t] - y, 12))));
});

test('initial values come from the line, a later block, the calibration or the prior mean', async () => {
  const start = async (row, after = '') => {
    const { observed } = await prepared(
      `${AR1} varobs y; estimated_params; ${row}; end; ${after} estimation(datafile = d);`,
    );
    return initialValues(observed)[0];
  };
  expect(await start('rho, normal_pdf, 0.2, 1')).toBe(0.2);
  expect(await start('rho, 0.3, , , normal_pdf, 0.2, 1')).toBe(0.3);
  expect(await start('rho, normal_pdf, 0.2, 1', 'estimated_params_init; rho, 0.4; end;')).toBe(0.4);
  expect(await start('rho, normal_pdf, 0.2, 1', 'estimated_params_init(use_calibration); end;')).toBe(0.5);
});

test('a second estimated_params block replaces the first if it repeats a line, and is refused if not', async () => {
  expectClose(
    (await prepared(estimation('', 'estimated_params; rho, 0.9; stderr e, 7; end;'))).value,
    ar1(Y),
  );
  await expect(prepared(estimation('', 'estimated_params; stderr e, 7; end;'))).rejects.toThrow(/Dynare 6/);
});

test('a covariance stands unless a deviation is estimated, when its correlation does', async () => {
  const text = (row) => `var y; varexo a b; parameters c; model; y = c*(a + b); end; c = 1; varobs y;
    shocks; var a = 1; var b = 1; corr a, b = 0.5; end; shocks; var a = 4; end;
    estimated_params; ${row}, 1; end; estimation(datafile = d);`;
  const white = (variance) => sum(Y.map((value) => density(value, variance)));
  expectClose((await prepared(text('c'))).value, white(6));
  expectClose((await prepared(text('stderr b'))).value, white(7));
});

test('unit_root_vars asks for the diffuse filter', async () => {
  const walk = (options, before) => estimation(options, before).replace('rho*y(-1)', 'y(-1) + 0*rho');
  expectClose(
    (await prepared(walk('', 'unit_root_vars y;'))).value,
    (await prepared(walk(', diffuse_filter'))).value,
  );
});

test('a list of samples is refused by name, for that estimation alone', async () => {
  const text = estimation(', nobs = [10:12]', 'stoch_simul;');
  expect(await reported(text)).toEqual([expect.stringMatching(/^unsupported:5 .*recursive estimation/)]);
  expect(advanceToSolution(open(text), false).keyword).toBe('stoch_simul');
});

test('missing data does not hide a missing value', async () => {
  const text = estimation().replace('rho;', 'rho c;').replace('+ e', '+ c*e');
  await expect(prepared(text, {})).rejects.toThrow(/no file 'd'[^]*'c' has no value/);
});

test('a fingerprint follows what the fit depends on, and nothing else', async () => {
  const of = async (text, files) => fingerprintsOf((await prepared(text, files)).observed);
  const base = await of(estimation());
  const cosmetic = estimation()
    .replace('var y;', "// note\nvar y (long_name = 'Output');")
    .replace('rho = 0.5', 'rho = 0.1');
  expect(await of(`${cosmetic} views; floor y = 0; end; stoch_simul;`)).toEqual(base);
  for (const changed of [
    estimation().replace('+ e', '+ 2*e'),
    estimation().replace('stderr 2', 'stderr 3'),
    estimation().replace('rho, 0.5', 'rho, 0.5, 0, 1'),
    estimation(', presample = 1'),
  ]) {
    expect(await of(changed)).toEqual({ model: expect.not.stringMatching(base.model), data: base.data });
  }
  const revised = await of(estimation(), { 'd.csv': csvOf({ y: Y.with(3, 0) }, quarters(2000)) });
  expect(revised).toEqual({ model: base.model, data: expect.not.stringMatching(base.data) });
});
