import { describe, expect, it } from 'vitest';
import { normalCdf, normalQuantile, rankPaths } from '../../../runtime/index.js';
import { leastEntropyWeights } from '../../../runtime/views/internal.js';
import { expectClose } from '../../support/numbers.js';
import { autoregression, noise } from '../simulate/support.js';
import { path, planOf, summary, viewed } from './support.js';

const mean = (view, variable, period, value) => ({ view, variable, period, value });
const below = (view, threshold, value) => ({
  ...mean(view, 0, 1, value),
  event: { comparison: '<', threshold },
});

describe('soft views', () => {
  it('tilt a normal exponentially', () => {
    const n = 20_000;
    const values = Float64Array.from({ length: n }, (_, i) => 1e6 + 1e-3 * normalQuantile((i + 0.5) / n));
    const { weights, effectivePaths, relativeEntropy } = leastEntropyWeights(
      [{ values, target: 1e6 + 5e-4 }],
      n,
    );
    expectClose(
      weights.map((w) => Math.log(n * w)),
      values.map((x) => 500 * (x - 1e6) - 0.125),
      1e-3,
    );
    expectClose([effectivePaths / n, relativeEntropy], [Math.exp(-0.25), 0.125], 1e-3);
  });

  it('shift the means of a Gaussian model and its shocks, and keep its variances', () => {
    const soft = [mean(0, 0, 2, 0.5)];
    const { fans, impliedShocks } = summary(planOf(autoregression({ rho: 0.5 }), { soft }), 3, 40_000);
    expectClose(fans[0].mean[1], 0.5);
    const sd = [1, 1.25, 1.3125].map(Math.sqrt);
    expectClose([fans[0].mean, fans[0].sd, impliedShocks], [[0.2, 0.5, 0.25], sd, [0.2, 0.4, 0]], 0.015);
    expectClose(
      fans[0].quantiles[1],
      sd.map((each, t) => [0.2, 0.5, 0.25][t] + each * normalQuantile(0.9)),
      0.015,
    );
  });

  it.each([0.3, 0, 1])('give an event the probability %d with two weights', (p) => {
    const plan = planOf(noise(['a']), { soft: [below(0, -1, p), below(1, -1, p)] });
    const request = { paths: 5000, periods: 1, seed: 1, variable: 0, statistic: 'last' };
    const { statistics, weights } = rankPaths(plan, request);
    const count = statistics.filter((x) => x < -1).length;
    expectClose(count / 5000, normalCdf(-1), 0.02);
    expectClose(
      weights.map((w) => 5000 * w),
      statistics.map((x) => 5000 * (x < -1 ? p / count : (1 - p) / (5000 - count))),
      1e-8,
    );
  });

  it('that cannot be met are named, without the others', () => {
    const outcome = (...soft) => summary(planOf(noise(['a', 'b']), { soft }), 1, 1000);
    const fine = mean(2, 1, 1, 0.3);
    expect(outcome(fine, mean(5, 0, 1, 9))).toMatchObject({
      kind: 'soft-views-unmet',
      views: [5],
      name: 'a',
    });
    expect(outcome(below(1, -1, 0.6), fine, below(3, 0, 0.5)).views).toEqual([1, 3]);
    expect(outcome(mean(1, 0, 1, 0.2), fine, mean(3, 0, 1, 0.2001)).views).toEqual([1, 3]);
    expect(outcome(below(1, 0, 1), fine, mean(3, 0, 1, 0.1)).views).toEqual([1, 3]);
    expect(outcome(mean(1, 0, 1, 2.5), fine).reweighting.effectivePaths).toBeLessThan(30);
  });

  it('agree with a hard condition or fail', () => {
    const projection = viewed(autoregression(), { hard: [path(0, 0, 1, 0)] });
    const outcome = (value) => summary(planOf(projection, { soft: [mean(1, 0, 1, value)] }), 2, 100);
    expectClose(Object.values(outcome(0).reweighting), [100, 0]);
    expect(outcome(0.1)).toMatchObject({ kind: 'soft-views-unmet', implied: 0 });
  });
});
