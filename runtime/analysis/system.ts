import {
  balancedBasis,
  cancels,
  composed,
  splitUnitRoots,
  type StateBasis,
  stationaryCovariance,
  triangularBasis,
} from '../filter/index.js';
import { type Matrix, multiply, row, select, transpose, zeros } from '../linalg/index.js';
import type { StateSpace } from '../state-space/index.js';
import { orthogonalImpulses } from './responses.js';

/** A smaller loading on a unit root, beside the variable's other coefficients, is rounding error. */
export const UNIT_LOADING = 1e-10;
/** If some A^(2^j) with j up to this has a norm below 1/2, every root is further than 1e-6 from the unit circle. */
const SQUARINGS = 19;

/** x[t] = A x[t-1] + B u[t] and d[t] = G x[t-1] + D u[t] for chosen variables d, with u ~ N(0, I). */
export interface LinearSystem {
  readonly a: Matrix;
  readonly b: Matrix;
  readonly g: Matrix;
  readonly d: Matrix;
}

/** The system in stationary combinations of the model's states. It describes the `stationary` variables. */
export interface StationarySystem extends LinearSystem, StateBasis {
  readonly stationary: readonly boolean[];
  /** Whether the transition cancels in the model's own states, so that rounding errors may be large in any. */
  readonly delicate: boolean;
  /** Absent when there is no unit root. `directions` span them in the model's states, and `a` moves them. */
  readonly unitRoots?: { readonly directions: Matrix; readonly a: Matrix };
}

export function absoluteSum(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += Math.abs(values[i]);
  return sum;
}

/** The largest absolute row sum. */
export function rowNorm(matrix: Matrix): number {
  let largest = 0;
  for (let i = 0; i < matrix.rows; i++) largest = Math.max(largest, absoluteSum(row(matrix, i)));
  return largest;
}

export function linearSystem(space: StateSpace, variables: readonly number[]): LinearSystem {
  const impact = multiply(space.impact, orthogonalImpulses(space));
  return {
    a: select(space.transition, space.states),
    b: select(impact, space.states),
    g: select(space.transition, variables),
    d: select(impact, variables),
  };
}

/** A few products settle the usual case at a fraction of a Schur decomposition's cost. */
function examinePowers(a: Matrix): 'stable' | 'cancels' | 'persistent' {
  for (let j = 0, power = a; j <= SQUARINGS; j++, power = multiply(power, power)) {
    if (rowNorm(power) < 1 / 2) return 'stable';
    if (cancels(power)) return 'cancels';
  }
  return 'persistent';
}

export function inBasis({ b, g, d }: LinearSystem, change: StateBasis): LinearSystem & StateBasis {
  return { ...change, b: multiply(change.inverse, b), g: multiply(g, change.basis), d };
}

/** Balancing comes first, so that the units of a state do not decide what counts as a loading on a unit root. */
export function stationaryPart(system: LinearSystem): StationarySystem {
  const balanced = inBasis(system, balancedBasis(system.a));
  const { a, g } = balanced;
  const verdict = examinePowers(a);
  const split = verdict === 'stable' || !a.data.every(Number.isFinite) ? undefined : splitUnitRoots(a);
  if (!split || split.unit.columns === 0) {
    const delicate = verdict === 'cancels';
    const stationary = Array<boolean>(g.rows).fill(true);
    return { ...(delicate ? inBasis(system, triangularBasis(system.a)) : balanced), stationary, delicate };
  }
  const { unit, stable } = split;
  const loadings = multiply(g, unit);
  const stationary = Array.from(
    { length: g.rows },
    (_, i) => absoluteSum(row(loadings, i)) <= UNIT_LOADING * Math.max(1, absoluteSum(row(g, i))),
  );
  const inverse = transpose(stable);
  const rest = composed(balanced, { a: multiply(inverse, a, stable), basis: stable, inverse });
  const restCancels = examinePowers(rest.a) === 'cancels';
  return {
    ...inBasis(system, restCancels ? composed(rest, triangularBasis(rest.a)) : rest),
    stationary,
    delicate: restCancels || cancels(a),
    unitRoots: { directions: multiply(balanced.basis, unit), a: multiply(transpose(unit), a, unit) },
  };
}

/** X = A X A' + W, or NaN throughout where that overflows. */
export function settledCovariance(a: Matrix, w: Matrix): Matrix {
  if (a.rows === 0) return w;
  const x = stationaryCovariance(a, w);
  return x ?? { ...w, data: zeros(w.rows, w.columns).data.fill(NaN) };
}

/** M M' */
export function gram(matrix: Matrix): Matrix {
  return multiply(matrix, transpose(matrix));
}

/** The diagonal of L R'. */
export function rowProducts(left: Matrix, right: Matrix): Float64Array {
  const { rows, columns } = left;
  const result = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    for (let j = i * columns; j < (i + 1) * columns; j++) result[i] += left.data[j] * right.data[j];
  }
  return result;
}
