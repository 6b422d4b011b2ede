import { describe, expect, test } from 'vitest';
import { project } from '../../support/command.js';
import { csvOf, quarters } from '../../support/models.js';
import { expectClose, normals } from '../../support/numbers.js';

const noise = normals(21);
const Y = Array.from({ length: 60 }, () => 1 + 2 * noise());
const DATA = csvOf({ y: Y }, quarters(2005));
const MEAN = Y.reduce((sum, y) => sum + y, 0) / Y.length;
const SQUARES = Y.reduce((sum, y) => sum + (y - MEAN) ** 2, 0);

const model = (rows, commands = '') => `var y; varexo e; parameters mu nu; mu = 0; nu = 0;
model; y = mu + nu + e; end; shocks; var e; stderr 2; end;
data(file = 'd.csv'); varobs y; estimated_params; ${rows} end; ${commands}`;

/** A normal mean with a N(0, 1) prior and a known variance of 4. */
const CONJUGATE = model('mu, normal_pdf, 0, 1;', 'estimation(mh_replic = 8000);');
const VARIANCE = 1 / (1 + Y.length / 4);
const POSTERIOR_MEAN = (VARIANCE * Y.length * MEAN) / 4;
const EVIDENCE =
  -(
    Y.length * Math.log(8 * Math.PI) +
    (SQUARES + Y.length * MEAN ** 2) / 4 -
    POSTERIOR_MEAN ** 2 / VARIANCE -
    Math.log(VARIANCE)
  ) / 2;

test('the posterior and marginal likelihood match their closed forms', () => {
  const found = project({ 'model.mod': CONJUGATE, 'd.csv': DATA }).json('estimate', 'model.mod');
  const { mode, mean, sd, lower, upper, rhat, ess } = found.parameters.mu;
  const spread = Math.sqrt(VARIANCE);
  expectClose([mode, found.logMarginalLikelihood.laplace], [POSTERIOR_MEAN, EVIDENCE], 1e-5);
  expectClose(
    [mean, sd, lower, upper],
    [POSTERIOR_MEAN, spread, POSTERIOR_MEAN - 1.645 * spread, POSTERIOR_MEAN + 1.645 * spread],
    0.02,
  );
  expect(found.logMarginalLikelihood.harmonicMean).toBeCloseTo(EVIDENCE, 1);
  expect([found.converged, rhat <= 1.01, ess >= 400]).toEqual([true, true, true]);
});

test('maximum likelihood gives the sample moments and their standard errors, from a poor start', () => {
  const { parameters, method } = project({
    'model.mod': model('mu, 500; stderr e, 0.001;'),
    'd.csv': DATA,
  }).json('estimate', 'model.mod');
  const sd = Math.sqrt(SQUARES / Y.length);
  expect(method).toBe('maximum-likelihood');
  expectClose(
    [parameters.mu.mode, parameters['stderr e'].mode, parameters.mu.sd],
    [MEAN, sd, sd / Math.sqrt(Y.length)],
    1e-4,
  );
});

test('a start with no stable solution is survived', () => {
  const text = model('nu, 1.5, -3, 3;').replace('mu + nu', 'nu*y(-1)');
  const { parameters } = project({ 'model.mod': text, 'd.csv': DATA }).json('estimate', 'model.mod');
  expect(Math.abs(parameters.nu.mode)).toBeLessThan(0.6);
});

test.each([
  ['mu, 0; nu, 0;', [], 'parameter-flat'],
  ['mu, -1, -2, -0.5;', [], 'parameter-on-bound'],
  ['mu, normal_pdf, 0, 1;', ['--draws', 60], 'not-converged'],
])('%s %j is flagged as %s', (rows, flags, code) => {
  const { status, diagnostics } = project({ 'model.mod': model(rows), 'd.csv': DATA }).json(
    'estimate',
    'model.mod',
    ...flags,
  );
  expect([status, diagnostics.map((found) => found.code)]).toEqual([0, [code]]);
});

test('draws and paths do not depend on the number of threads', () => {
  const folder = project({ 'model.mod': CONJUGATE, 'd.csv': DATA });
  const files = (threads) => {
    folder.json(
      'scenarios',
      'model.mod',
      '--draws',
      150_000,
      '--paths',
      40_000,
      '--periods',
      30,
      '--threads',
      threads,
      '--out',
      threads,
      '--parameter-uncertainty',
    );
    return ['fit.json', 'summary.csv', 'paths.csv'].map((name) => folder.read(`${threads}/${name}`));
  };
  const [one, two] = [files(1), files(2)];
  expect(one.map((text, i) => text === two[i])).toEqual([true, true, true]);
});

describe('the stored fit', () => {
  const folder = project({ 'model.mod': CONJUGATE, 'd.csv': DATA });
  const scenarios = (...flags) =>
    folder.json('scenarios', 'model.mod', '--paths', 4000, '--periods', 1, '--summary-only', ...flags);

  test('is made once, and reused while the model and data stand', () => {
    const first = scenarios();
    expect(first).toMatchObject({ reusedFit: false, start: { from: 'data', period: '2019Q4' } });
    expect(JSON.parse(folder.read('model.results/fit.json'))).toMatchObject({
      format: 'saddlepath-fit',
      version: 1,
    });
    folder.write('model.mod', `// A comment changes nothing.\n${CONJUGATE}`);
    expect(scenarios('--seed', 9)).toMatchObject({ reusedFit: true, parameters: first.parameters });
  });

  test('gives its draws to parameter uncertainty', () => {
    scenarios(
      '--parameter-uncertainty',
      '--views',
      (folder.write('still.views', 'views; volatility e = 0; end;'), 'still.views'),
    );
    const [{ mean, sd, date }] = folder.table('model.results/summary.csv');
    expect(date).toBe('2020Q1');
    expectClose([mean, sd], [POSTERIOR_MEAN, Math.sqrt(VARIANCE)], 0.03);
  });

  test('is made again when the data changes', () => {
    folder.write('d.csv', csvOf({ y: [...Y, 5] }, quarters(2005)));
    expect(scenarios()).toMatchObject({ reusedFit: false, start: { period: '2020Q1' } });
  });

  test.each([
    [(text) => text.slice(0, 500), /damaged/],
    [(text) => text.replace(/"mean": \d/, '"mean": 7'), /checksum/],
    [(text) => text.replace('"version": 1', '"version": 99'), /version 99/],
  ])('is refused, and left alone, when damaged or too new', (damage, message) => {
    const sound = folder.read('model.results/fit.json');
    folder.write('model.results/fit.json', damage(sound));
    expect(scenarios().errors).toMatchObject([{ code: 'bad-fit', message: expect.stringMatching(message) }]);
    expect(folder.read('model.results/fit.json')).toBe(damage(sound));
    folder.write('model.results/fit.json', sound);
  });
});
