import fc from 'fast-check';
import { expect, it } from 'vitest';
import { WeightedPathStatistics } from '../../../runtime/simulate/index.js';
import { expectClose, normals } from '../../support/numbers.js';
import {
  covariance,
  everyNth,
  mean,
  sortedQuantiles,
  sortedWeightedQuantiles,
  weightedMoments,
} from './support.js';

const probabilities = [0, 0.005, 0.25, 0.5, 0.9, 1];

/** A normal, a heavy tail, a floor, a constant, and a variable that the first paths say nothing about. */
function sample(paths, seed) {
  const draw = normals(seed);
  const line = (_, i) => [draw(), Math.exp(2 * draw()), Math.max(0, draw()), 0.1, i < 9 ? 0 : draw()];
  return Float64Array.from(Array.from({ length: paths }, line).flat());
}

function summarise(values, weights, { block = 64, memory = undefined } = {}) {
  const request = { paths: weights.length, periods: 1, outputs: 5, probabilities, memory };
  const statistics = new WeightedPathStatistics(request, [values.subarray(0, 40)]);
  for (let passes = 1; ; passes++) {
    for (let i = 0; i < weights.length; i += block)
      statistics.add(values.subarray(5 * i, 5 * (i + block)), weights.subarray(i, i + block));
    const summary = statistics.endPass();
    if (summary) return { ...summary, passes };
  }
}

const cell = ({ mean, sd, quantiles }, i) => [mean[i], sd[i], quantiles.slice(6 * i, 6 * i + 6)];

it('agrees with sorting, whatever the weights', () => {
  const check = (paths, seed, spread) => {
    const [values, draw] = [sample(paths, seed), normals(seed + 1)];
    const weights = Float64Array.from({ length: paths }, (_, i) =>
      i % 7 === 0 ? 0 : Math.exp(spread * draw()),
    );
    const summary = summarise(values, weights);
    for (let i = 0; i < 5; i++) {
      const x = everyNth(values, 5, i);
      expectClose(
        cell(summary, i),
        [weightedMoments(x, weights), sortedWeightedQuantiles(x, weights, probabilities)],
        1e-8,
      );
    }
  };
  const cases = [fc.integer({ min: 3, max: 2000 }), fc.nat(999), fc.integer({ min: 0, max: 4 })];
  fc.assert(fc.property(...cases, check), { seed: 1, numRuns: 25 });
});

it.each([2, 5, 1001])('gives the unweighted statistics of %d paths of equal weight', (paths) => {
  const values = sample(paths, 3);
  const summary = summarise(values, new Float64Array(paths).fill(1 / paths));
  for (let i = 0; i < 5; i++) {
    const x = everyNth(values, 5, i);
    expectClose(cell(summary, i), [mean(x), Math.sqrt(covariance(x)), sortedQuantiles(x, probabilities)]);
  }
});

it('gives a lone path its own values', () => {
  const values = sample(3, 1);
  const { mean, sd } = summarise(values, Float64Array.of(0, 1, 0));
  expect([mean, sd]).toEqual([values.slice(5, 10), new Float64Array(5)]);
});

it('has the same bits in any blocks and in any memory', () => {
  const [values, weights] = [sample(3000, 2), Float64Array.from({ length: 3000 }, (_, i) => 1 + (i % 5))];
  expect(summarise(values, weights, { block: 7, memory: 1 })).toEqual({
    ...summarise(values, weights),
    passes: 5,
  });
});
