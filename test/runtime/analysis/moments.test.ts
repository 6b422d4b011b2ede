import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  conditionalVarianceDecomposition,
  forecast,
  hodrickPrescottCycle,
  sampleMoments,
  theoreticalMoments,
  variances,
} from '../../../runtime/analysis/index.js';
import { at, fromRows, row, tabulate, toRows } from '../../../runtime/linalg/index.js';
import { expectClose, randomMatrix } from '../../support/numbers.js';
import { dynare, growthSpace, spaceOf } from './spaces.js';

const HP = { kind: 'hp', lambda: 1600 };
const BAND = { kind: 'band-pass', shortest: 6, longest: 32 };
const diagonal = (matrix) => toRows(matrix).map((entries, i) => entries[i]);
const momentsOf = (space, options = {}) =>
  theoreticalMoments(space, { variables: [...space.variables.keys()], lags: 3, ...options });

function expectAsDynare(moments, expected) {
  for (const key of ['mean', 'covariance', 'autocorrelations', 'skewness', 'kurtosis']) {
    if (expected[key]) expectClose(moments[key], expected[key], 1e-9);
  }
  if (expected.shares)
    expectClose(
      moments.decomposition.data.map((share) => 100 * share),
      expected.shares,
      1e-8,
    );
}

describe('theoreticalMoments', () => {
  it.each([
    ['first', 1, {}],
    ['second', 2, {}],
    ['pruned', 2, { pruned: true }],
    ['hp', 1, { filter: HP }],
    ['secondHp', 2, { filter: HP }],
    ['band', 1, { filter: BAND }],
  ])('agrees with Dynare: %s', (name, order, options) => {
    expectAsDynare(momentsOf(growthSpace(order), options), dynare[name]);
  });

  it('gives the same for a few variables as for all', () => {
    const some = momentsOf(growthSpace(2), { variables: [2, 0], pruned: true });
    expectClose(some.autocorrelations, [
      dynare.pruned.autocorrelations[2],
      dynare.pruned.autocorrelations[0],
    ]);
  });

  it('agrees with long sums of squared responses and with an all-pass spectrum', () => {
    const property = fc.property(fc.integer({ min: 1, max: 10 }), fc.integer(), (s, seed) => {
      const transition = toRows(randomMatrix(s + 2, s, seed)).map((entries) =>
        entries.map((x) => Math.tanh(x) * (0.85 / s)),
      );
      const space = spaceOf(transition, toRows(randomMatrix(s + 2, 3, seed + 1)));
      const moments = momentsOf(space);
      expectClose(
        variances(space),
        row(forecast(space, new Float64Array(s), 150).sd, 149).map((sd) => sd ** 2),
      );
      expectClose(
        moments.decomposition,
        conditionalVarianceDecomposition(space, [...transition.keys()], [150])[0],
      );
      const filter = { kind: 'band-pass', shortest: 2, longest: Infinity };
      // The filter drops frequency zero alone, whose weight is one over the grid.
      const [coarse, fine] = [128, 256].map((grid) => momentsOf(space, { filter, grid }).covariance.data);
      expectClose(
        fine.map((value, i) => 2 * value - coarse[i]),
        moments.covariance,
        1e-7,
      );
    });
    fc.assert(property, { seed: 4, numRuns: 15 });
  });

  // A price level p, inflation, an AR(1) x, and x plus inflation written with p.
  const trending = [
    [1, 0.5, 0],
    [0, 0.5, 0],
    [0, 0, 0.8],
    [0, 0.5, 0.8],
  ];
  const impact = [
    [1, 0],
    [1, 0],
    [0, 2],
    [1, 2],
  ];

  it('keeps the moments of stationary variables beside a unit root', () => {
    const moments = momentsOf(spaceOf(trending, impact));
    expect([moments.mean[0], at(moments.covariance, 0, 1), at(moments.decomposition, 0, 0)]).toEqual([
      NaN,
      NaN,
      NaN,
    ]);
    expectClose(diagonal(moments.covariance).slice(1), [4 / 3, 100 / 9, 112 / 9]);
    expectClose(row(moments.decomposition, 3), [12 / 112, 100 / 112]);
    expect(variances(spaceOf([[1], [1e-7]], [[1], [1]]))).toEqual(Float64Array.of(NaN, NaN));
  });

  it('filters a trend away as Dynare does, but not a seasonal root', () => {
    expectClose(
      diagonal(momentsOf(spaceOf(trending, impact), { filter: HP }).covariance),
      [4.5398, 1.0666, 5.8453, 6.912],
      3e-5,
    );
    expect(at(momentsOf(spaceOf([[-1]], [[1]]), { filter: HP }).covariance, 0, 0)).toBeNaN();
  });

  it('has a second-order mean only where the quadratic terms avoid the unit root', () => {
    // With z = (p, inflation, x, e0, e1), inflation gains 0.1 times the product at `pair`.
    const meanWith = (pair) => {
      const quadratic = tabulate(4, 15, (i, j) => (j === pair && i !== 2 ? 0.1 : 0));
      return momentsOf(
        spaceOf(trending, impact, { secondOrder: { quadratic, riskCorrection: new Float64Array(4) } }),
      ).mean;
    };
    expectClose(meanWith(9).slice(1), [20 / 9, 0, 20 / 9]);
    expect([...meanWith(0)]).toEqual([NaN, NaN, 0, NaN]);
  });

  it('handles a model without states, and a variable without variance', () => {
    const secondOrder = { quadratic: fromRows([[1], [0]]), riskCorrection: new Float64Array(2) };
    const space = spaceOf([[], []], [[2], [0]], { secondOrder });
    const moments = momentsOf(space, { pruned: true, lags: 1 });
    expectClose([moments.mean, moments.covariance], [1, 0, 6, 0, 0, 0]);
    expect([...moments.autocorrelations.data, ...moments.decomposition.data]).toEqual([0, NaN, 1, NaN]);
    expect(at(momentsOf(space, { filter: HP }).covariance, 0, 0)).toBeLessThan(4);
  });
});

describe('sampleMoments', () => {
  it.each([
    ['sample', undefined],
    ['sampleHp', HP],
    ['sampleBand', BAND],
  ])('agrees with Dynare: %s', (name, filter) => {
    expectAsDynare(sampleMoments(fromRows(dynare.series), 3, filter), dynare[name]);
  });

  it('gives a constant no variance and no ratios', () => {
    const moments = sampleMoments(
      tabulate(30, 1, () => 1e6 / 3),
      1,
    );
    expect([moments.covariance.data[0], moments.skewness[0], moments.autocorrelations.data[0]]).toEqual([
      0,
      NaN,
      NaN,
    ]);
  });

  it('finds the Hodrick-Prescott cycle of short series and of a line', () => {
    expectClose(hodrickPrescottCycle(fromRows([[0], [1], [0]]), 1), [-2 / 7, 4 / 7, -2 / 7]);
    expectClose(hodrickPrescottCycle(fromRows([[3], [1]]), 1600), [0, 0]);
    expectClose(
      hodrickPrescottCycle(
        tabulate(9, 1, (t) => 1e9 + t),
        1600,
      ),
      new Float64Array(9),
    );
  });
});
