import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { autocovariances } from '../../../runtime/estimate/autocovariance.js';
import { judgeConvergence, posteriorDensity, summarisePosterior } from '../../../runtime/estimate/index.js';
import { orderValues } from '../../../runtime/estimate/ranks.js';
import { expectClose, normals, uniforms } from '../../support/numbers.js';
import { filled, vector } from './targets.js';

function autoregression(n, rho, seed) {
  const normal = normals(seed);
  let x = normal();
  return filled(n, 0).map(() => (x = rho * x + Math.sqrt(1 - rho * rho) * normal()));
}

const summarise = (...series) =>
  summarisePosterior(series.map((data) => ({ draws: { rows: data.length, columns: 1, data } })));

describe('summaries', () => {
  it.each([0, 0.5, 0.95])('measures the effective size of an AR(1) with persistence %f', (rho) => {
    const [summary] = summarise(...[1, 2, 3, 4].map((seed) => autoregression(20000, rho, seed)));
    expect(Math.abs(summary.bulkEss / ((80000 * (1 - rho)) / (1 + rho)) - 1)).toBeLessThan(0.12);
    expectClose([summary.mean, summary.sd, summary.lower, summary.upper], [0, 1, -1.645, 1.645], 0.05);
    expect(judgeConvergence([summary], 20000).kind).toBe('converged');
  });

  it('sees chains that differ in place or in spread, and one that drifts', () => {
    const [a, b] = [1, 2].map((seed) => autoregression(5000, 0, seed));
    // Four half-chains with means 0, 0, 1/2, 1/2 have a variance of 1/12 between them.
    expectClose(
      summarise(
        a,
        b.map((x) => x + 0.5),
      )[0].rhat,
      Math.sqrt(1 + 1 / 12),
      0.005,
    );
    expect(
      summarise(
        a,
        b.map((x) => 3 * x),
      )[0].rhat,
    ).toBeGreaterThan(1.1);
    expect(summarise(a.map((x, t) => x + t / 2000))[0].rhat).toBeGreaterThan(1.1);
  });

  it('never calls a constant chain converged', () => {
    const summaries = summarise(autoregression(5000, 0, 1), filled(5000, 0.1));
    expect(judgeConvergence(summaries, 5000)).toEqual({
      kind: 'not-converged',
      thresholds: { rhat: 1.01, ess: 400 },
      worst: [0],
    });
  });

  it('names the worst parameters and the draws needed', () => {
    const summaries = [300, 900, 150].map((ess) => ({ rhat: 1.005, bulkEss: 1000, tailEss: ess }));
    expect(judgeConvergence(summaries, 20000)).toMatchObject({
      kind: 'nearly',
      worst: [2, 0],
      drawsNeeded: 100000,
    });
  });

  it('finds the shortest interval and the density of an exponential, up to its bound', () => {
    const uniform = uniforms(1);
    const values = filled(50000, 0).map(() => -Math.log(uniform()));
    const [{ lower, upper }] = summarise(values);
    expectClose([lower, upper], [0, Math.log(10)], 0.01);
    const { x, density } = posteriorDensity(values, 0, Infinity);
    expect(x[0]).toBe(0);
    expectClose(
      density,
      x.map((at) => Math.exp(-at)),
      0.05,
    );
    expect(posteriorDensity(filled(5, 1), 0, 2)).toBeUndefined();
    expect(posteriorDensity(vector(), 0, 2)).toBeUndefined();
  });

  it('gets the same autocovariances by Fourier transform as by sums', () => {
    const series = [1, 2, 3].map((seed) => autoregression(400, 0.9, seed));
    const covariance = autocovariances(series);
    for (let lag = 0; lag < 400; lag++) {
      const products = series.flatMap((x) => Array.from(x.subarray(lag), (value, t) => value * x[t]));
      expectClose(covariance(lag), products.reduce((a, b) => a + b) / 1200);
    }
  });

  it('orders values as a sort does', () => {
    const lists = fc.array(fc.double({ min: -1e9, max: 1e9, noNaN: true }), { maxLength: 400, size: 'max' });
    const property = fc.property(lists, (list) =>
      expectClose(orderValues(vector(...list)).sorted, vector(...list).sort(), 0),
    );
    fc.assert(property, { seed: 1, numRuns: 30 });
  });
});
