import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { project, readProject, ROOT } from '../../support/command.js';
import { expectClose } from '../../support/numbers.js';

const dynare = (model) => JSON.parse(readProject(`test/fixtures/dynare/${model}.json`));

function copyOf(model) {
  const folder = project();
  folder.json('init', model, '--out', '.');
  return folder;
}

/** Every number in `expected` is in `actual`, under the same keys. */
function expectWithin(actual, expected, tolerance) {
  if (typeof expected === 'number' || Array.isArray(expected)) expectClose(actual, expected, tolerance);
  else for (const [key, inner] of Object.entries(expected)) expectWithin(actual[key], inner, tolerance);
}

const byName = (list, read = (entry) => entry.values) =>
  Object.fromEntries(list.map((entry) => [entry.name, read(entry)]));
const byVariable = ({ variables }, read) => Object.fromEntries(variables.map((name, i) => [name, read(i)]));
const sharesOf = (moments, { shocks, shares }) =>
  byVariable(moments, (i) => new Proxy({}, { get: (_, shock) => shares[i][shocks.indexOf(shock)] ?? 0 }));

test.each(['new-keynesian', 'open-economy'])("%s has Dynare's solution and likelihood", (model) => {
  const { steadyState, response, variance, logLikelihood, logPrior } = dynare(model);
  const folder = copyOf(model);
  expectWithin(folder.json('solve', 'model.mod'), { steadyState, response, variance }, 1e-7);
  const found = folder.json('likelihood', 'model.mod', '--repeat', 3);
  expectWithin(found, { logLikelihood, logPrior }, 1e-7);
  expect(found.secondsPerEvaluation).toBeGreaterThan(0);
});

test.each(
  fs
    .readdirSync(path.join(ROOT, 'models'))
    .filter((model) => fs.existsSync(path.join(ROOT, 'models', model, 'model.fit.json'))),
)("%s's shipped fit is current and converged", (model) =>
  expect(copyOf(model).json('run', 'model.mod', '--paths', 40)).toMatchObject({
    status: 0,
    reusedFit: true,
    converged: true,
  }),
);

describe('the New Keynesian model, against Dynare', () => {
  const expected = dynare('new-keynesian');

  test('moments, smoother, shock decomposition and forecast', () => {
    const folder = copyOf('new-keynesian');
    const head = folder.read('model.mod').replace(/^steady;[^]*/m, '');
    folder.write(
      'model.mod',
      `${head} stoch_simul(order = 1, conditional_variance_decomposition = [1 4 8]);
      stoch_simul(hp_filter = 1600); stoch_simul(hp_filter = 0, bandpass_filter = [6 32]);
      calib_smoother; shock_decomposition; forecast(periods = 8);
      shock_groups; supply = eps_cost, eps_supply; end; shock_decomposition(use_shock_groups) rate;`,
    );
    expect(folder.json('run', 'model.mod').errors).toEqual([]);

    const [plain, hp, bandPass] = folder.sections('moments');
    expectWithin(sharesOf(plain, plain.decompositions[0]), expected.varianceDecomposition, 1e-7);
    for (const [name, byShock] of Object.entries(expected.conditionalVarianceDecomposition.shares)) {
      for (const [shock, shares] of Object.entries(byShock)) {
        expectClose(
          plain.decompositions.slice(1).map((horizon) => sharesOf(plain, horizon)[name][shock]),
          shares,
          1e-7,
        );
      }
    }
    expectWithin(
      byVariable(hp, (i) => hp.sd[i] ** 2),
      expected.hpVariance,
      1e-7,
    );
    expectWithin(
      byVariable(bandPass, (i) => bandPass.sd[i] ** 2),
      expected.bandpassVariance,
      1e-7,
    );

    const [smoother] = folder.sections('smoother');
    expectWithin(byName(smoother.shocks), expected.smoothedShocks, 1e-6);
    expectWithin(byName(smoother.variables), expected.smoothedVariables, 1e-6);
    const [decomposition, grouped] = folder.sections('decomposition');
    const parts = byName(decomposition.variables, ({ contributions, initial }) => ({
      ...byName(contributions),
      initial,
    }));
    expectWithin(parts, expected.shockDecomposition, 1e-6);
    const { supply, Others } = byName(grouped.variables[0].contributions);
    expectClose(
      [supply, Others],
      [parts.rate.eps_cost, parts.rate.eps_demand.map((value, t) => value + parts.rate.eps_policy[t])],
    );

    const [forecast] = folder.sections('forecast');
    expect(forecast.periods[0]).toBe('2020Q1');
    for (const { name, mean, lower, upper } of forecast.variables) {
      expectClose(mean, expected.forecast[name].mean, 1e-7);
      // From period 2 the bands of Dynare 5.3 leave out a response; see docs/compatibility.md.
      expectClose(
        [lower[0], upper[0]],
        [expected.forecast[name].lower[0], expected.forecast[name].upper[0]],
        1e-7,
      );
    }
  });

  test('the posterior converges to the same mode, means and marginal likelihood', () => {
    const found = copyOf('new-keynesian').json('estimate', 'model.mod');
    const { parameters, logPosteriorAtMode, laplace, modifiedHarmonicMean } = expected.posterior;
    expect(found).toMatchObject({ converged: true, diagnostics: [] });
    expect(found.logLikelihood + found.logPrior).toBeCloseTo(logPosteriorAtMode, 3);
    expect(found.logMarginalLikelihood.laplace).toBeCloseTo(laplace, 1);
    expect(Math.abs(found.logMarginalLikelihood.harmonicMean - modifiedHarmonicMean)).toBeLessThan(0.3);
    for (const [name, { mode, mean, sd }] of Object.entries(parameters)) {
      expect(Math.abs(found.parameters[name].mode - mode), name).toBeLessThan(0.02 * sd);
      expect(Math.abs(found.parameters[name].mean - mean), name).toBeLessThan(0.3 * sd);
    }
  });
});
