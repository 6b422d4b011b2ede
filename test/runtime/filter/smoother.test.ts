import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decomposeHistory } from '../../../runtime/filter/index.js';
import {
  column,
  fromRows,
  identity,
  multiplyVector,
  select,
  tabulate,
} from '../../../runtime/linalg/index.js';
import { expectClose } from '../../support/numbers.js';
import { bruteForce } from './brute-force.js';
import { smallProblems } from './problems.js';
import { exactMeasurement, randomProblem, simulate, smoothedOf } from './systems.js';

const STATIONARY = { start: 'stationary', presample: 0 };

/** Two states, their sum, and the lag of the first. */
function withIdentities(observed) {
  const space = {
    states: [0, 1],
    transition: fromRows([
      [0.8, 0.1],
      [0, 0.5],
      [0.8, 0.6],
      [1, 0],
    ]),
    impact: fromRows([
      [1, 0],
      [0.3, 1],
      [1.3, 1],
      [0, 0],
    ]),
    covariance: identity(2),
  };
  const { data } = simulate(space, [0, 1, 2, 3], exactMeasurement(4), 30, 1);
  const observations = { observed, data: select(data, undefined, observed) };
  return { space, observations, measurement: exactMeasurement(observed.length), options: STATIONARY };
}

describe('smooth', () => {
  it('gives the conditional expectations of the joint Gaussian distribution', () => {
    const agrees = (problem) => {
      const [smoothed, expected] = [smoothedOf(problem), bruteForce(problem)];
      const present = (_, i) => !Number.isNaN(problem.observations.data.data[i]);
      expectClose(smoothed.deviations, expected.deviations, 1e-7);
      expectClose(
        smoothed.measurementErrors.data.filter(present),
        expected.measurementErrors.flat().filter(present),
        1e-7,
      );
      // The wide start replaces the first period's equations, which brute force takes literally.
      const skipped = problem.options.start === 'wide' ? problem.space.impact.columns : 0;
      expectClose(smoothed.shocks.data.slice(skipped), expected.shocks.flat().slice(skipped), 1e-7);
      if (problem.options.start !== 'wide') expectClose(smoothed.initialStates, expected.initialStates, 1e-7);
    };
    fc.assert(fc.property(smallProblems, agrees), { seed: 3, numRuns: 60 });
  });

  it('skips observations that the others determine', () => {
    const all = withIdentities([0, 1, 2, 3]);
    const smoothed = smoothedOf(all);
    expectClose(smoothed.deviations, all.observations.data);
    expectClose(smoothed.shocks.data.slice(2), smoothedOf(withIdentities([0, 1])).shocks.data.slice(2));
  });

  it.each([
    [2, { cause: 'collinear', observables: [0, 1, 2] }],
    [3, { cause: 'no-variance', observables: [3] }],
  ])('fails when redundant observable %i contradicts them', (i, expected) => {
    const problem = withIdentities([0, 1, 2, 3]);
    problem.observations.data.data[7 * 4 + i] += 0.01;
    expect(smoothedOf(problem)).toEqual({
      kind: 'contradicted',
      period: 7,
      discrepancy: expect.closeTo(0.01, 9),
      ...expected,
    });
  });

  it('uses a redundant observation that keeps the filter stable', () => {
    const space = {
      states: [0],
      transition: fromRows([[0], [3], [0.2]]),
      impact: fromRows([[1], [1], [1]]),
      covariance: identity(1),
    };
    const { data } = simulate(space, [0, 1, 2], exactMeasurement(3), 200, 1);
    const observations = { observed: [1, 2], data: select(data, undefined, [1, 2]) };
    const smoothed = smoothedOf({
      space,
      observations,
      measurement: exactMeasurement(2),
      options: STATIONARY,
    });
    expectClose(smoothed.shocks, column(data, 0), 1e-7);
  });

  it('refuses a history that an explosive root has ruined', () => {
    const space = {
      states: [0],
      transition: fromRows([[1.7]]),
      impact: fromRows([[0.3]]),
      covariance: identity(1),
    };
    const observations = { observed: [0], data: tabulate(200, 1, Math.sin) };
    const options = { start: 'wide', presample: 0 };
    expect(smoothedOf({ space, observations, measurement: exactMeasurement(1), options })).toEqual({
      kind: 'inaccurate',
    });
  });
});

describe('decomposeHistory', () => {
  it('leaves to the initial condition the decay of the initial states', () => {
    const problem = randomProblem({
      seed: 1,
      periods: 15,
      start: 'stationary',
      states: 5,
      shocks: 3,
      gaps: 'scattered',
    });
    const smoothed = smoothedOf(problem);
    const variables = [7, 0, 2];
    const parts = decomposeHistory(problem.space, smoothed, variables);
    let states = smoothed.initialStates;
    for (let t = 0; t < 15; t++) {
      const decayed = multiplyVector(problem.space.transition, states);
      expectClose(
        parts.map(({ initial }) => initial[t]),
        variables.map((variable) => decayed[variable]),
      );
      states = problem.space.states.map((variable) => decayed[variable]);
    }
  });
});
