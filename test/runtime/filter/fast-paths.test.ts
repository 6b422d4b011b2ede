import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FilterWorkspace, STATUS, TASK } from '../../../runtime/filter/workspace.js';
import { fromRows, identity, tabulate } from '../../../runtime/linalg/index.js';
import { expectClose } from '../../support/numbers.js';
import { problems } from './problems.js';
import { exactMeasurement, randomProblem, shapeOf, simulate } from './systems.js';

/** Checks the fast paths against the plain filter, and returns the number of periods that took none. */
function plainPeriods({ space, observations, measurement, options }, tolerance = 1e-9) {
  const workspace = new FilterWorkspace(shapeOf(space), observations, options);
  const { kernels, arrays } = workspace;
  const run = (task) => {
    expect(workspace.run(space, measurement, task)).toBe(STATUS.done);
    return { value: kernels.logLikelihood(), end: [arrays.mean.slice(), arrays.covariance.slice()] };
  };
  const plain = run(TASK.plainLikelihood);
  expectClose(run(TASK.endOfData).end, plain.end, 1000 * tolerance);
  expectClose(run(TASK.likelihood).value, plain.value, tolerance);
  return kernels.plainPeriods();
}

/** y = e + theta e(-1), with the lagged shock as the state. */
function movingAverage(theta, isMissing = undefined) {
  const space = {
    states: [0],
    transition: fromRows([[0], [theta]]),
    impact: fromRows([[1], [1]]),
    covariance: identity(1),
  };
  const measurement = exactMeasurement(1);
  const observations = simulate(space, [1], measurement, 200, 1, isMissing);
  return { space, observations, measurement, options: { start: 'stationary', presample: 0 } };
}

const LARGE = { seed: 7, periods: 240, start: 'stationary', states: 14, shocks: 6, p: 3 };

describe('the fast paths', () => {
  it('equal the plain filter on random problems, with roots up to 0.9999', () => {
    const long = problems({ periods: 150, mostStates: 13, radii: [0.5, 0.99, 0.9999], presamples: [0, 4] });
    fc.assert(
      fc.property(long, (problem) => void plainPeriods(problem, 1e-8)),
      { seed: 2, numRuns: 150 },
    );
  });

  it('take over after two periods of a stationary start', () => {
    expect(plainPeriods(randomProblem(LARGE))).toBe(2);
  });

  it('take over from a wide start, and again after gaps', () => {
    expect(plainPeriods(randomProblem({ ...LARGE, start: 'wide', errorRank: 3 }))).toBeLessThan(40);
    expect(plainPeriods(randomProblem({ ...LARGE, gaps: 'ragged' }))).toBeLessThan(60);
    expect(plainPeriods(randomProblem({ ...LARGE, gaps: 'blackout' }))).toBeLessThan(60);
  });

  it.each([0.5, -1, 1.01, 3])('handle a moving average with coefficient %d', (theta) => {
    expect(plainPeriods(movingAverage(theta))).toBe(2);
    expect(plainPeriods(movingAverage(theta, (t) => t === 80 || t > 197))).toBeLessThan(10);
  });

  it('carry a hidden unit root to the period that reveals it', () => {
    const transition = fromRows([
      [0.5, 0, 0],
      [0.2, 1, 1],
      [0, 0, 1],
    ]);
    const space = { states: [0, 1, 2], transition, impact: identity(3), covariance: identity(3) };
    const measurement = exactMeasurement(2);
    const observations = simulate(space, [0, 1], measurement, 100, 1, (t, i) => i === 1 && t < 50);
    const options = { start: 'diffuse', presample: 0 };
    expect(plainPeriods({ space, observations, measurement, options })).toBeLessThan(30);
  });

  it('stay accurate, or stand aside, when some shocks are tiny', () => {
    for (let seed = 1; seed <= 20; seed++) {
      const problem = randomProblem({ ...LARGE, seed, states: 6, shocks: 4, radius: 0.9999 });
      const covariance = tabulate(4, 4, (i, j) => (i === j ? 10 ** (-3 * i) : 0));
      const space = { ...problem.space, covariance };
      const observations = simulate(space, problem.observations.observed, problem.measurement, 200, seed);
      plainPeriods({ ...problem, space, observations }, 1e-7);
    }
  });
});
