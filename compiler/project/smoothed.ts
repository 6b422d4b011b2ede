import { at, type Matrix, smooth, type SmoothedHistory, tabulate } from '../../runtime/index.js';
import { filterError, solveAt } from '../estimation/failures.js';
import type { Observed } from '../estimation/observed.js';
import type { Workspace } from '../workspace/workspace.js';

export interface Smoothed extends SmoothedHistory {
  /** periods x n: steady state, trend and deviation together. In logs under `loglinear`. */
  readonly levels: Matrix;
}

/** Every variable and shock given all the data, at these values of what `observed` varies. */
export function smoothAt(workspace: Workspace, observed: Observed, theta: Float64Array): Smoothed {
  solveAt(workspace, observed, theta);
  const { space, problem, measurement } = observed.posterior;
  const outcome = smooth(space, problem.observations, measurement, problem.filter);
  if (outcome.kind !== 'smoothed') throw filterError(workspace, observed, outcome);
  const { deviations } = outcome;
  const centre = centreLine(observed);
  return {
    ...outcome,
    levels: tabulate(deviations.rows, deviations.columns, (t, i) => centre(i, t + 1) + at(deviations, t, i)),
  };
}

/**
 * What a variable moves around in a period of the sample (from 1) or after it, as last solved: its steady state,
 * or for an observable its trend or its mean in the data.
 */
export function centreLine({
  posterior: { space, problem, measurement },
}: Observed): (variable: number, period: number) => number {
  const level = space.steadyState.slice();
  const slope = new Float64Array(level.length);
  problem.observations.observed.forEach((variable, j) => {
    level[variable] = measurement.mean[j];
    slope[variable] = measurement.trend[j];
  });
  return (variable, period) => level[variable] + slope[variable] * period;
}
