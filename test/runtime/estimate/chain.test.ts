import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  advanceChain,
  chainDraws,
  findMode,
  judgeConvergence,
  modifiedHarmonicMean,
  startChain,
  summarisePosterior,
} from '../../../runtime/estimate/index.js';
import { expectClose } from '../../support/numbers.js';
import { filled, gaussian, targetOf, vector } from './targets.js';

function sample(target, start, draws, scales = filled(start.length, 1)) {
  const mode = findMode(target, start, { seed: 1, scales });
  const run = (chain) =>
    advanceChain(target, startChain(target, mode, { seed: 1, chain, draws, burnIn: draws / 2 }), draws);
  const chains = [0, 1].map((chain) => chainDraws(run(chain)));
  return { mode, chains, summaries: summarisePosterior(chains) };
}

function expectMoments(summaries, means, sds) {
  summaries.forEach(({ mean, sd, bulkEss }, i) => {
    expect(Math.abs(mean - means[i]) / sds[i]).toBeLessThan(4 / Math.sqrt(bulkEss));
    expect(Math.abs(sd / sds[i] - 1)).toBeLessThan(0.05);
  });
}

describe('the sampler', () => {
  it("converges on 13 correlated parameters in Dynare's default run", () => {
    const { target, mean, sds } = gaussian(13, 0.9);
    const { chains, summaries } = sample(target, mean, 20000, sds);
    expectMoments(summaries, mean, sds);
    expect(judgeConvergence(summaries, 20000).kind).toBe('converged');
    expect(Math.min(...summaries.map(({ bulkEss }) => bulkEss))).toBeGreaterThan(3000);
    expectClose(modifiedHarmonicMean(chains).logMarginalLikelihood, 0, 0.06);
  });

  it('matches conjugate beta and gamma posteriors and their marginal likelihood', () => {
    const density = ([p, rate]) => 7 * Math.log(p) + 3 * Math.log(1 - p) + 9 * Math.log(rate) - 2 * rate;
    const { mode, chains, summaries } = sample(
      targetOf(2, density, vector(0, 0), vector(1, Infinity)),
      vector(0.5, 1),
      30000,
    );
    expectMoments(summaries, [2 / 3, 5], [Math.sqrt(2 / 9 / 13), Math.sqrt(10) / 2]);
    const exact = Math.log(362880 / 2 ** 10 / 1320);
    expectClose(modifiedHarmonicMean(chains).logMarginalLikelihood - exact, 0, 0.03);
    expectClose(mode.laplace - exact, 0, 0.1);
  });

  it('samples from a mode on a bound, on a cliff, and with no curvature', () => {
    const density = ([x, y]) => (y < 0 ? -Infinity : 1000 * x - (y * y) / 2);
    const target = targetOf(3, density, vector(-Infinity, -Infinity, 2), vector(0, Infinity, 3));
    const { summaries } = sample(target, vector(-1, 1, 2.5), 40000);
    expectMoments(
      summaries,
      [-0.001, Math.sqrt(2 / Math.PI), 2.5],
      [0.001, Math.sqrt(1 - 2 / Math.PI), Math.sqrt(1 / 12)],
    );
  });

  const { target, mean, covariance } = gaussian(3, 0.5);
  const start = (options) =>
    startChain(
      target,
      { point: mean, covariance },
      { seed: 5, chain: 0, draws: 900, burnIn: 500, ...options },
    );
  const finish = (state) => chainDraws(advanceChain(target, state, Infinity));

  it('resumes from a clone to the same draws, whatever the steps', () => {
    const whole = finish(start({}));
    const property = fc.property(fc.array(fc.nat(300)), (steps) => {
      const state = steps.reduce(
        (last, count) => structuredClone(advanceChain(target, last, count)),
        start({}),
      );
      expect(finish(state)).toEqual(whole);
    });
    fc.assert(property, { seed: 1, numRuns: 10 });
    expect(finish(start({ chain: 1 })).draws).not.toEqual(whole.draws);
  });

  it('adapts nothing after burn-in', () => {
    const state = advanceChain(target, start({}), 500);
    const proposal = structuredClone(state.proposal);
    expect(advanceChain(target, state, 400).proposal).toEqual(proposal);
  });

  it('thins without changing the chain', () => {
    const every = finish(start({})).logDensities;
    expect(finish(start({ thin: 7 })).logDensities).toEqual(every.filter((_, t) => t % 7 === 6));
  });

  it.each([
    [10, 5],
    [10, 0],
    [2, 1],
    [1, 1],
    [0, 0],
  ])('survives %i draws with %i dropped', (draws, burnIn) => {
    const chains = [finish(start({ draws, burnIn }))];
    const summaries = summarisePosterior(chains);
    expect(summaries.flatMap(Object.values)).not.toContain(NaN);
    expect(judgeConvergence(summaries, draws).kind).toBe('not-converged');
    expect(Object.values(modifiedHarmonicMean(chains))).not.toContain(NaN);
  });
});
