import { LuDecomposition } from 'ml-matrix';
import {
  add,
  fromDense,
  type Matrix,
  multiply,
  multiplyVector,
  row,
  toDense,
  zeros,
} from '../linalg/index.js';
import type { ModelModule } from '../model/index.js';
import type { StateSpace } from '../state-space/index.js';
import { propagate } from './responses.js';

/** The derivatives by y[t], y[t+1] and e[t] at the steady state. */
function derivatives(
  model: ModelModule,
  steady: Float64Array,
  parameters: Float64Array,
  shocks: Float64Array,
) {
  const n = model.variables.length;
  const { rows, columns } = model.jacobianPattern;
  const entries = new Float64Array(rows.length);
  model.jacobian(
    Float64Array.from([...steady, ...steady, ...steady, ...shocks]),
    parameters,
    steady,
    entries,
  );
  const blocks = [zeros(n, n), zeros(n, n), zeros(n, shocks.length)];
  columns.forEach((column, k) => {
    const part = Math.min(3, Math.floor(column / n));
    if (part > 0) row(blocks[part - 1], rows[k])[column - part * n] = entries[k];
  });
  return blocks;
}

/**
 * periods x n: the first-order effect of shocks that deviate from `shockValues` by the rows of `path`, all known
 * in period 1, and not at all after its last row. `space` is the model's solution. With the model as
 * A- d[t-1] + A0 d[t] + A+ d[t+1] + B e[t] = 0, the effect is d[t] = transition * x[t-1] + v[t], where
 *
 *     (A0 + A+ transition) v[t] = -(A+ v[t+1] + B e[t])
 */
export function anticipatedEffect(
  model: ModelModule,
  space: StateSpace,
  parameters: Float64Array,
  shockValues: Float64Array,
  path: Matrix,
  periods: number,
): Matrix {
  const n = model.variables.length;
  const [current, lead, shock] = derivatives(model, space.steadyState, parameters, shockValues);
  const rule = zeros(n, n);
  for (let i = 0; i < n; i++)
    space.states.forEach((j, a) => (rule.data[i * n + j] = row(space.transition, i)[a]));
  const factors = new LuDecomposition(toDense(add(current, multiply(lead, rule))));
  const solved = (side: Matrix) => (side.columns === 0 ? side : fromDense(factors.solve(toDense(side))));
  const [ahead, direct] = [solved(lead), solved(shock)];
  const news = zeros(path.rows + 1, n);
  for (let t = path.rows - 1; t >= 0; t--) {
    const later = multiplyVector(ahead, row(news, t + 1));
    row(news, t).set(multiplyVector(direct, row(path, t)).map((value, i) => -value - later[i]));
  }
  return propagate(space, new Float64Array(space.states.length), periods, (t) =>
    t < path.rows ? row(news, t) : undefined,
  );
}
