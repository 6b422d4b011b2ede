import { cholesky, type Matrix, multiplyVector, row, zeros } from '../linalg/index.js';
import type { StateSpace } from '../state-space/index.js';

/**
 * k x k: column j is the impulse of one standard deviation in orthogonalised shock j, from the Cholesky factor
 * of the covariance in declaration order. A shock without variance of its own has a zero column.
 */
export function orthogonalImpulses(space: StateSpace): Matrix {
  const factor = cholesky(space.covariance);
  if (!factor) throw new RangeError('the covariance of the shocks is not positive semidefinite');
  return factor;
}

/** periods x n: d[t] = transition * x[t-1] + input(t), from x[0] = `start`, with t counted from 0. */
export function propagate(
  space: StateSpace,
  start: Float64Array,
  periods: number,
  input: (period: number) => Float64Array | undefined,
): Matrix {
  const path = zeros(periods, space.variables.length);
  let x = start;
  for (let t = 0; t < periods; t++) {
    const d = row(path, t);
    d.set(multiplyVector(space.transition, x));
    input(t)?.forEach((value, i) => (d[i] += value));
    x = statesOf(space, d);
  }
  return path;
}

function statesOf(space: StateSpace, deviations: Float64Array): Float64Array {
  return Float64Array.from(space.states, (i) => deviations[i]);
}

/** periods x n deviations from the steady state after the k shocks `impulse` in period 1, at first order. */
export function impulseResponse(space: StateSpace, impulse: Float64Array, periods: number): Matrix {
  const impact = multiplyVector(space.impact, impulse);
  return propagate(space, new Float64Array(space.states.length), periods, (t) =>
    t === 0 ? impact : undefined,
  );
}

/**
 * periods x n: E[y | e + impulse] - E[y | e] over the ergodic distribution of the pruned system (Andreasen,
 * Fernandez-Villaverde and Rubio-Ramirez 2018), which Dynare estimates by averaging simulations. The impulse
 * moves the first-order z by a known dz, and E[z] = 0, so the quadratic term moves by its value at dz.
 */
export function prunedImpulseResponse(space: StateSpace, impulse: Float64Array, periods: number): Matrix {
  const first = impulseResponse(space, impulse, periods);
  if (!space.secondOrder) return first;
  const { quadratic } = space.secondOrder;
  const s = space.states.length;
  const second = propagate(space, new Float64Array(s), periods, (t) => {
    const z = new Float64Array(s + impulse.length);
    if (t === 0) z.set(impulse, s);
    else z.set(statesOf(space, row(first, t - 1)));
    const pairs = new Float64Array(quadratic.columns);
    for (let i = 0, pair = 0; i < z.length; i++)
      for (let j = i; j < z.length; j++) pairs[pair++] = z[i] * z[j];
    return multiplyVector(quadratic, pairs);
  });
  second.data.forEach((value, i) => (first.data[i] += value));
  return first;
}
