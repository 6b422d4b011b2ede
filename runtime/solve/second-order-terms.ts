/**
 * The second derivatives of the decision rule y = g(z, σ), z = (x[t-1], e[t]) (Schmitt-Grohé and Uribe 2004).
 * With h = g_z at the states, M = B + C g_x[forward] at the states' columns, and Q the equations' curvature along
 * the first-order solution:
 *
 *     M g_zz + C g_xx[forward] (h ⊗ h) + Q = 0
 *     M g_σσ + C (g_σσ + g_ee vec Σ)[forward] + f_{y+ y+} vec(g_e Σ g_e') = 0
 */
import { LuDecomposition } from 'ml-matrix';
import {
  add,
  at,
  copy,
  fromDense,
  identity,
  type Matrix,
  multiply,
  multiplyVector,
  row,
  select,
  toDense,
  transpose,
  zeros,
} from '../linalg/index.js';
import type { Expansion } from './expansion.js';
import { solveKroneckerSylvester, timesKroneckerSquare } from './sylvester.js';

/** A smaller pivot, in balanced units, is a zero that rounding has blurred. */
const SMALLEST_PIVOT = 1e-12;
const RESIDUAL_TOLERANCE = 1e-8;

function range(from: number, length: number): number[] {
  return Array.from({ length }, (_, i) => from + i);
}

/** Where the leading s x s block is in a row that holds an m x m matrix. */
function leadingBlock(s: number, m: number): number[] {
  return range(0, s).flatMap((i) => range(i * m, s));
}

/** -M^-1 */
function negativeInverse(matrix: Matrix): Matrix | undefined {
  const n = matrix.rows;
  if (n === 0) return matrix;
  const lu = new LuDecomposition(toDense(matrix));
  if (!lu.upperTriangularMatrix.diag().every((pivot) => Math.abs(pivot) > SMALLEST_PIVOT)) return undefined;
  const rough = fromDense(lu.solve(toDense(identity(n)).neg()));
  // A Newton step makes small entries accurate too, as leaving balanced units may magnify them.
  return add(rough, multiply(rough, add(identity(n), multiply(matrix, rough))));
}

/** `matrix` with `addition` added to the given columns. */
function addToColumns(matrix: Matrix, columns: readonly number[], addition: Matrix): Matrix {
  const result = copy(matrix);
  for (let i = 0; i < result.rows; i++) {
    columns.forEach((column, j) => (result.data[i * result.columns + column] += at(addition, i, j)));
  }
  return result;
}

/** M */
function responseMatrix({ current, leads, rule, states, forward }: Expansion): Matrix {
  return addToColumns(current, states, multiply(leads, select(rule, forward, range(0, states.length))));
}

/** The derivative of the point (y[t-1], y[t], y[t+1], e[t]) by z. */
function pointDerivative({ rule, states }: Expansion): Matrix {
  const { rows: n, columns: m } = rule;
  const s = states.length;
  const result = zeros(3 * n + m - s, m);
  for (let j = 0; j < m; j++) result.data[(j < s ? states[j] : 3 * n + j - s) * m + j] = 1;
  result.data.set(rule.data, n * m);
  result.data.set(multiply(select(rule, undefined, range(0, s)), select(rule, states)).data, 2 * n * m);
  return result;
}

/** Q, n x m^2 */
function curvature(expansion: Expansion): Matrix {
  const { rows: n, columns: m } = expansion.rule;
  const { rows, first, second } = expansion.hessianPattern;
  const point = pointDerivative(expansion);
  const result = zeros(n, m * m);
  const addOuter = (target: Float64Array, value: number, a: Float64Array, b: Float64Array) => {
    for (let i = 0; i < m; i++) {
      const weight = value * a[i];
      if (weight !== 0) for (let j = 0; j < m; j++) target[i * m + j] += weight * b[j];
    }
  };
  expansion.hessian.forEach((value, e) => {
    const [target, a, b] = [row(result, rows[e]), row(point, first[e]), row(point, second[e])];
    addOuter(target, value, a, b);
    if (first[e] !== second[e]) addOuter(target, value, b, a);
  });
  return result;
}

function largest(matrix: Matrix): number {
  return matrix.data.reduce((size, value) => Math.max(size, Math.abs(value)), 0);
}

/** g_zz, n x m^2; undefined when it has no finite value that satisfies its equation. */
export function secondDerivatives(expansion: Expansion): Matrix | undefined {
  const { rule, states, forward } = expansion;
  const inverse = negativeInverse(responseMatrix(expansion));
  if (!inverse) return undefined;
  const direct = multiply(inverse, curvature(expansion));
  const feedback = multiply(inverse, expansion.leads);
  const byStates = leadingBlock(states.length, rule.columns);
  const ofForward = solveKroneckerSylvester(
    select(direct, forward, byStates),
    select(feedback, forward),
    select(rule, states, range(0, states.length)),
  );
  if (!ofForward) return undefined;
  const result = add(direct, multiply(feedback, timesKroneckerSquare(ofForward, select(rule, states))));
  const error = largest(add(select(result, forward, byStates), ofForward, -1));
  const size = largest(result);
  return size < Infinity && error <= RESIDUAL_TOLERANCE * size ? result : undefined;
}

/** g_σσ from g_zz; undefined when a unit root in the forward-looking part lets risk accumulate without end. */
export function riskDerivative(expansion: Expansion, derivatives: Matrix): Float64Array | undefined {
  const { rule, states, forward, leads, covariance } = expansion;
  const { rows: n, columns: m } = rule;
  const shocks = range(states.length, covariance.rows);
  const byShocks = shocks.flatMap((i) => shocks.map((j) => i * m + j));
  const source = multiplyVector(
    leads,
    multiplyVector(select(derivatives, forward, byShocks), covariance.data),
  );

  const impact = select(rule, undefined, shocks);
  const surprise = multiply(impact, covariance, transpose(impact));
  const { rows, first, second } = expansion.hessianPattern;
  expansion.hessian.forEach((value, e) => {
    const [a, b] = [first[e] - 2 * n, second[e] - 2 * n];
    if (a >= 0 && b < n) source[rows[e]] += (a === b ? 1 : 2) * value * at(surprise, a, b);
  });
  if (source.every((value) => value === 0)) return source;
  const inverse = negativeInverse(addToColumns(responseMatrix(expansion), forward, leads));
  return inverse && multiplyVector(inverse, source);
}
