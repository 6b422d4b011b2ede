import { LuDecomposition } from 'ml-matrix';
import {
  fromDense,
  type Matrix,
  multiply,
  multiplyVector,
  row,
  select,
  toDense,
  zeros,
} from '../linalg/index.js';
import type { ModelModule } from '../model/index.js';
import { logarithmicUnit, type StateSpace } from '../state-space/index.js';
import { propagate } from './responses.js';

/** The derivatives by y[t] and y[t+1] at the steady state, or by their logs. */
function derivatives(
  model: ModelModule,
  steady: Float64Array,
  parameters: Float64Array,
  shocks: Float64Array,
  inLogs: boolean,
) {
  const n = model.variables.length;
  const { rows, columns } = model.jacobianPattern;
  const entries = new Float64Array(rows.length);
  const point = Float64Array.from([...steady, ...steady, ...steady, ...shocks]);
  model.jacobian(point, parameters, steady, entries);
  const blocks = [zeros(n, n), zeros(n, n)];
  columns.forEach((column, k) => {
    if (column < n || column >= 3 * n) return;
    const unit = inLogs ? logarithmicUnit(steady[column % n]) : 1;
    row(blocks[Math.floor(column / n) - 1], rows[k])[column % n] = entries[k] * unit;
  });
  return blocks;
}

/**
 * The model's solution `space`, with how it responds to shocks known in advance. With the model as
 * A- d[t-1] + A0 d[t] + A+ d[t+1] + B e[t] = 0,
 *
 *     feedback = -(A0 + A+ transition)^-1 A+
 *
 * For a space that is already in logs, give `levels`, its steady state before `takeLogarithms`.
 */
export function withAnticipation(
  model: ModelModule,
  space: StateSpace,
  parameters: Float64Array,
  shockValues: Float64Array,
  levels?: Float64Array,
): StateSpace {
  const n = model.variables.length;
  const steady = levels ?? space.steadyState;
  const [current, leads] = derivatives(model, steady, parameters, shockValues, levels !== undefined);
  const led = model.jacobianPattern.columns.filter((column) => column >= 2 * n && column < 3 * n);
  const forward = [...new Set(led.map((column) => column - 2 * n))].sort((a, b) => a - b);
  if (forward.length === 0) return space;
  const lead = select(leads, undefined, forward);
  const expected = multiply(lead, select(space.transition, forward));
  for (let i = 0; i < n; i++)
    space.states.forEach((j, a) => (current.data[i * n + j] += row(expected, i)[a]));
  const feedback = fromDense(new LuDecomposition(toDense(current)).solve(toDense(lead)).neg());
  return { ...space, anticipation: { forward, feedback } };
}

/** A row for each of `path`'s: v[t] = impact * e[t] + feedback * v[t+1], with no shocks after the last. */
export function foreseenInputs({ impact, anticipation }: StateSpace, path: Matrix): Matrix {
  const inputs = zeros(path.rows, impact.rows);
  for (let t = path.rows - 1; t >= 0; t--) {
    const v = row(inputs, t);
    v.set(multiplyVector(impact, row(path, t)));
    if (!anticipation || t === path.rows - 1) continue;
    const next = row(inputs, t + 1);
    const later = anticipation.forward.map((i) => next[i]);
    multiplyVector(anticipation.feedback, later).forEach((value, i) => (v[i] += value));
  }
  return inputs;
}

/** periods x n: the first-order effect of the shocks in the rows of `path`, all known in period 1. */
export function foreseenEffect(space: StateSpace, path: Matrix, periods: number): Matrix {
  const inputs = foreseenInputs(space, path);
  return propagate(space, new Float64Array(space.states.length), periods, (t) =>
    t < path.rows ? row(inputs, t) : undefined,
  );
}
