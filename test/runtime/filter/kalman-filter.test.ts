import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromRows, identity, select, zeros } from '../../../runtime/linalg/index.js';
import { expectClose } from '../../support/numbers.js';
import { bruteForce } from './brute-force.js';
import { smallProblems } from './problems.js';
import {
  exactMeasurement,
  filterFor,
  inUnits,
  likelihoodOf,
  randomProblem,
  scaled,
  simulate,
  withRoots,
} from './systems.js';

const SIZES = { seed: 3, periods: 20, start: 'stationary', states: 4, shocks: 3 };

/** An AR(1) state, then the variables whose rows of (transition, impact) are given. */
function autoregression(rows, observed, root = 0.5) {
  const table = fromRows([[root, 1, 0], ...rows]);
  const space = {
    states: [0],
    transition: select(table, undefined, [0]),
    impact: select(table, undefined, [1, 2]),
    covariance: identity(2),
  };
  const measurement = exactMeasurement(observed.length);
  const observations = simulate(space, observed, measurement, 10, 1);
  return { space, observations, measurement, options: { start: 'stationary', presample: 0 } };
}

function failureOf(problem) {
  const filter = filterFor(problem);
  expect(filter.logLikelihood(problem.space, problem.measurement)).toBe(-Infinity);
  return filter.failure;
}

describe('KalmanFilter', () => {
  it('agrees with the joint Gaussian distribution of the sample', () => {
    const agrees = (problem) => {
      const expected = bruteForce(problem);
      const filter = filterFor(problem);
      expectClose(filter.logLikelihood(problem.space, problem.measurement), expected.logLikelihood, 1e-8);
      const { mean, covariance } = filter.endOfData(problem.space, problem.measurement);
      expectClose(mean, expected.lastMean, 1e-7);
      expectClose(covariance, expected.lastCovariance, 1e-7);
    };
    fc.assert(fc.property(smallProblems, agrees), { seed: 1, numRuns: 60 });
  });

  it.each(['stationary', 'wide'])('handles many correlated errors with gaps, from a %s start', (start) => {
    const problem = randomProblem({
      ...SIZES,
      start,
      periods: 10,
      states: 9,
      p: 10,
      errorRank: 8,
      gaps: 'scattered',
    });
    expectClose(likelihoodOf(problem), bruteForce(problem).logLikelihood, 1e-8);
  });

  it('conditions on the presample', () => {
    const problem = randomProblem({ ...SIZES, presample: 5 });
    const head = { ...problem.observations, data: select(problem.observations.data, [0, 1, 2, 3, 4]) };
    const expected =
      bruteForce(problem).logLikelihood - bruteForce({ ...problem, observations: head }).logLikelihood;
    expectClose(likelihoodOf(problem), expected);
  });

  it.each([
    ['stationary', undefined],
    [
      'diffuse',
      withRoots(
        [
          [1, 1],
          [0, 1],
        ],
        2,
        5,
      ),
    ],
  ])('changes only by the Jacobian with units from 1e-5 to 1e3, from a %s start', (start, dynamics) => {
    const problem = randomProblem({ ...SIZES, start, dynamics, presample: 4, errorRank: 1 });
    const units = [1e3, 1e-5, 1e3, 1e-5, 1, 1e-5, 1e3];
    const jacobian = 16 * problem.observations.observed.reduce((sum, i) => sum + Math.log(units[i]), 0);
    expectClose(likelihoodOf(inUnits(problem, units)) + jacobian, likelihoodOf(problem), 1e-8);
  });

  it('accepts a tiny observed state under the wide start', () => {
    const problem = { ...autoregression([], [0]), options: { start: 'wide', presample: 1 } };
    expectClose(likelihoodOf(inUnits(problem, [1e-6])) + 9 * Math.log(1e-6), likelihoodOf(problem));
  });

  it('does not depend on earlier calls', () => {
    const problem = randomProblem({
      ...SIZES,
      periods: 90,
      gaps: 'ragged',
      start: 'diffuse',
      p: 6,
      shocks: 6,
      errorRank: 2,
    });
    const { space, measurement } = problem;
    const filter = filterFor(problem);
    const first = filter.logLikelihood(space, measurement);
    for (const factor of [0.5, 1e200, NaN]) {
      filter.logLikelihood({ ...space, transition: scaled(space.transition, factor) }, measurement);
      filter.logLikelihood({ ...space, covariance: scaled(space.covariance, factor) }, measurement);
      filter.logLikelihood(space, {
        ...measurement,
        errorCovariance: scaled(measurement.errorCovariance, factor),
      });
      expect(filter.logLikelihood(space, measurement)).toBe(first);
      expect(filter.failure).toBeUndefined();
    }
  });

  it.each(['stationary', 'diffuse'])('handles a model without states from a %s start', (start) => {
    const space = { states: [], transition: zeros(1, 0), impact: fromRows([[2]]), covariance: identity(1) };
    const observations = { observed: [0], data: fromRows(Array.from({ length: 10 }, () => [1])) };
    const value = likelihoodOf({
      space,
      observations,
      measurement: exactMeasurement(1),
      options: { start, presample: 0 },
    });
    expectClose(value, -5 * (Math.log(8 * Math.PI) + 0.25));
  });

  it('names collinear observables and leaves out the innocent one', () => {
    const problem = autoregression(
      [
        [0, 0, 1],
        [1.5, 3, 0],
      ],
      [0, 1, 2],
    );
    expect(failureOf(problem)).toEqual({
      kind: 'singular',
      period: 0,
      cause: 'collinear',
      observables: [0, 2],
    });
  });

  it('names an observable that the past determines', () => {
    const problem = autoregression([[0.3, 0, 0]], [1, 0]);
    expect(failureOf(problem)).toEqual({
      kind: 'singular',
      period: 1,
      cause: 'no-variance',
      observables: [0],
    });
  });

  it('finds every model with too few shocks singular', () => {
    for (let seed = 1; seed <= 20; seed++) {
      const start = seed % 2 ? 'stationary' : 'wide';
      expect(failureOf(randomProblem({ ...SIZES, seed, start, p: 3, shocks: 2 })).kind).toBe('singular');
    }
  });

  it('reports unit roots and numbers that are not finite', () => {
    const problem = autoregression([], [0]);
    expect(failureOf(autoregression([], [0], 1))).toEqual({ kind: 'not-stationary' });
    expect(failureOf(autoregression([], [0], NaN))).toEqual({ kind: 'not-finite' });
    const measurement = { ...problem.measurement, mean: Float64Array.of(NaN) };
    expect(failureOf({ ...problem, measurement })).toEqual({ kind: 'not-finite' });
    problem.observations.data.data[7] = Infinity;
    expect(failureOf(problem)).toEqual({ kind: 'not-finite' });
  });

  it('throws for arguments of the wrong shape, and for the end of data it cannot filter', () => {
    const problem = autoregression([], [0], 1);
    const filter = filterFor(problem);
    expect(() => filter.logLikelihood(problem.space, exactMeasurement(2))).toThrow(RangeError);
    expect(() => filterFor({ ...problem, observations: { ...problem.observations, observed: [1] } })).toThrow(
      RangeError,
    );
    expect(() => filter.endOfData(problem.space, problem.measurement)).toThrow('not-stationary');
  });
});
