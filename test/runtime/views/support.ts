import { expect } from 'vitest';
import {
  fromRows,
  simulatePath,
  solveFirstOrder,
  summariseScenarios,
  tabulate,
  withAnticipation,
} from '../../../runtime/index.js';
import { writtenModel } from '../steady/written-model.js';

export const path = (view, index, period, value, more = {}) => ({
  view,
  of: 'variable',
  index,
  period,
  value,
  anticipated: false,
  ...more,
});
export const shock = (view, index, period, value, more = {}) =>
  path(view, index, period, value, { of: 'shock', ...more });
export const level = (view, variable, value, using?) => ({ view, kind: 'level', variable, value, using });
export const growth = (view, variable, value, using?) => ({ view, kind: 'growth', variable, value, using });

export function viewed(projection, views) {
  return { ...projection, views: { hard: [], longRun: [], bounds: [], ...views } };
}

export function planOf(projection, more = {}) {
  return { name: 'test', projections: [projection], soft: [], ...more };
}

/** A linear model at rest. `sds` may be a covariance instead. */
export function solved(variables, equations, shocks, sds, steady?) {
  const model = writtenModel(variables, equations, { shocks });
  const k = model.shocks.length;
  const covariance = Array.isArray(sds[0])
    ? fromRows(sds)
    : tabulate(k, k, (i, j) => (i === j ? sds[i] ** 2 : 0));
  const [none, rest] = [new Float64Array(0), new Float64Array(k)];
  const steadyState = Float64Array.from(steady ?? model.variables.map(() => 0));
  const solution = solveFirstOrder(model, steadyState, none, rest, covariance);
  expect(solution.kind).toBe('solved');
  const space = withAnticipation(model, solution.space, none, rest);
  return { space, start: new Float64Array(space.states.length) };
}

export function trace(projection, periods, which = 1) {
  return simulatePath(projection, { seed: 1, path: which, periods });
}

/** The one scenario's summary, or the failure. */
export function summary(plan, periods, paths = 8) {
  const outputs = [...plan.projections[0].space.variables.keys()];
  const outcome = summariseScenarios([plan], { outputs, paths, periods, seed: 1, probabilities: [0.1, 0.9] });
  return outcome.scenarios?.[0] ?? outcome;
}
