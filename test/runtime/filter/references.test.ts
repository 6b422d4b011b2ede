import { describe, expect, it } from 'vitest';
import { decomposeHistory } from '../../../runtime/filter/index.js';
import { fromRows, multiply, select, toRows } from '../../../runtime/linalg/index.js';
import { expectClose } from '../../support/numbers.js';
import dynare from './fixtures/dynare.json';
import statsmodels from './fixtures/statsmodels_diffuse.json';
import { exactMeasurement, filterFor, likelihoodOf, smoothedOf } from './systems.js';

const withGaps = (rows) => fromRows(rows.map((values) => values.map((value) => value ?? NaN)));

describe.each(Object.entries(dynare))('as Dynare, with %s', (_, found) => {
  const problem = {
    space: {
      states: found.states[0],
      transition: fromRows(found.transition),
      impact: fromRows(found.impact),
      covariance: fromRows(found.covariance),
    },
    observations: { observed: [3, 2], data: withGaps(found.data) },
    measurement: {
      ...exactMeasurement(2),
      mean: Float64Array.from(found.mean[0]),
      errorCovariance: fromRows(found.errorCovariance),
    },
    options: found.options,
  };

  it('finds the likelihood, to the four decimals that Dynare prints', () => {
    expect(likelihoodOf(problem)).toBeCloseTo(found.logLikelihood, 4);
  });

  it('smooths variables, shocks and measurement errors', () => {
    const smoothed = smoothedOf(problem);
    expectClose(smoothed.deviations, found.deviations, 1e-9);
    expectClose(smoothed.shocks, found.shocks, 1e-9);
    found.measurementErrors?.flat().forEach((error, i) => {
      if (error === null) expect(smoothed.measurementErrors.data[i]).toBeNaN();
      else expectClose(smoothed.measurementErrors.data[i], error, 1e-9);
    });
  });

  it('decomposes the history', () => {
    const [{ contributions, initial, smoothed }] = decomposeHistory(problem.space, smoothedOf(problem), [4]);
    const table = toRows(contributions).map((parts, t) => [...parts, initial[t], smoothed[t]]);
    expectClose(table, found.decompositionOfQ, 1e-9);
  });

  it('ends at the last smoothed states', () => {
    const { mean } = filterFor(problem).endOfData(problem.space, problem.measurement);
    expectClose(
      mean,
      problem.space.states.map((variable) => found.deviations.at(-1)[variable]),
      1e-9,
    );
  });
});

describe.each(Object.entries(statsmodels))('as statsmodels, with %s', (_, found) => {
  const states = found.transition.map((_row, i) => i);
  const withSignal = (rows) => fromRows([...rows, multiply(fromRows(found.design), fromRows(rows)).data]);
  const problem = {
    space: {
      states,
      transition: withSignal(found.transition),
      impact: withSignal(found.selection),
      covariance: fromRows(found.state_cov),
    },
    observations: { observed: [states.length], data: withGaps(found.data.map((value) => [value])) },
    measurement: { ...exactMeasurement(1), errorCovariance: fromRows(found.obs_cov) },
    options: { start: 'diffuse', presample: 0 },
  };

  it('finds the exact diffuse likelihood and smoothed states', () => {
    expectClose(likelihoodOf(problem), found.logLikelihood, 1e-9);
    expectClose(select(smoothedOf(problem).deviations, undefined, states), found.states, 1e-9);
  });
});
