import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createPrior, truncatedSupport } from '../../../runtime/estimate/index.js';
import { expectClose } from '../../support/numbers.js';
import { PRIORS, PROBABILITIES } from './prior-fixtures.js';

/** Mass, mean and sd by the midpoint rule in the logarithm of the distance from the lower end. */
function integrate(prior) {
  const { lower, upper } = truncatedSupport(prior, 1e-14);
  const [from, steps] = [Math.log(prior.quantile(0.5) - lower) - 25, 20000];
  const width = (Math.log(upper - lower) - from) / steps;
  let [mass, first, second] = [0, 0, 0];
  for (let k = 0.5; k < steps; k++) {
    const distance = Math.exp(from + k * width);
    const weight = Math.exp(prior.logDensity(lower + distance)) * distance * width;
    mass += weight;
    first += weight * (lower + distance);
    second += weight * (lower + distance - prior.mean) ** 2;
  }
  return [mass, first, Math.sqrt(second)];
}

describe('priors', () => {
  it.each(PRIORS)('%j agrees with Dynare and SciPy', (spec, x, logDensity, quantiles) => {
    const { prior } = createPrior(spec);
    expectClose(prior.logDensity(x), logDensity, 1e-8);
    expectClose(PROBABILITIES.map(prior.quantile), quantiles, 1e-8);
  });

  it('integrates to one, with the mean and sd it states', () => {
    const shape = fc.constantFrom('beta', 'gamma', 'normal', 'uniform', 'inv_gamma', 'inv_gamma2', 'weibull');
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    const property = fc.property(
      shape,
      between(0.3, 0.6),
      between(0.01, 0.12),
      between(-0.2, 0),
      (shape, mean, sd, third) => {
        const { prior } = createPrior({ shape, mean, sd, third });
        expectClose(integrate(prior), [1, prior.mean, sd], 1e-5);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  it('truncates where Dynare does', () => {
    const { lower, upper } = truncatedSupport(createPrior({ shape: 'inv_gamma', mean: 0.1, sd: 2 }).prior);
    expectClose([lower, upper], [0.0117697587881372, 5595.72043264402], 1e-6);
    const { prior } = createPrior({ shape: 'gamma', mean: 2, sd: 1, third: 1 });
    expect(truncatedSupport(prior, 0)).toEqual({ lower: 1, upper: Infinity });
    expectClose([0.9, 1, NaN].map(prior.logDensity), [-Infinity, 0, -Infinity]);
  });

  it.each([
    [
      { shape: 'beta', mean: 0.5, sd: 0.5 },
      { kind: 'sd-too-large', largest: 0.5 },
    ],
    [
      { shape: 'beta', mean: 1, sd: 0.1 },
      { kind: 'mean-outside-support', lower: 0, upper: 1 },
    ],
    [
      { shape: 'gamma', mean: 1, sd: Infinity },
      { kind: 'not-finite', field: 'sd' },
    ],
    [{ shape: 'normal', mean: 1, sd: 0 }, { kind: 'sd-not-positive' }],
    [
      { shape: 'weibull', sd: 1 },
      { kind: 'missing', field: 'mean' },
    ],
    [
      { shape: 'uniform', third: 1 },
      { kind: 'missing', field: 'fourth' },
    ],
    [
      { shape: 'uniform', third: 1, fourth: 1 },
      { kind: 'empty-support', lower: 1, upper: 1 },
    ],
    [{ shape: 'uniform', mean: 1, sd: 1, third: 0, fourth: 2 }, { kind: 'uniform-given-twice' }],
  ])('refuses %j', (spec, problem) => expect(createPrior(spec)).toEqual(problem));
});
