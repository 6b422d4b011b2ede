import { LuDecomposition, Matrix as Dense } from 'ml-matrix';
import {
  add,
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
import type { SecondOrderTerms, StateSpace } from '../state-space/index.js';
import type { Covariances } from './covariances.js';
import { blockDiagonal, congruent, resized, stacked, symmetricForms } from './quadratic-forms.js';
import { orthogonalImpulses } from './responses.js';
import { absoluteSum, rowNorm, settledCovariance, type StationarySystem } from './system.js';

/** Second-order coefficients are less exact than first-order ones, so more of a loading is rounding error. */
const QUADRATIC_LOADING = 1e-8;
/** Doubling stops when the power of A is this small: what remains is of the order of its cube. */
const NEGLIGIBLE_POWER = 1e-6;
const MAXIMUM_DOUBLINGS = 40;

/**
 * What second order adds under pruning, to the s stationary states and then the v chosen variables:
 *
 *     w[t] = [A; G] (w[t-1] at the states) + risk + z' H z,   z = (x[t-1], u[t]) from the first-order system
 */
export interface PrunedSystem {
  readonly first: StationarySystem;
  readonly risk: Float64Array;
  /** (s + v) x (s + k)^2 */
  readonly forms: Matrix;
  /** The covariance of z. */
  readonly spread: Matrix;
  /** Which variables depend on no unit root at second order either. */
  readonly stationary: readonly boolean[];
}

const range = (from: number, to: number) => Array.from({ length: to - from }, (_, i) => from + i);

/** `p` is the covariance of the states of `first`. */
export function prunedSystem(
  space: StateSpace,
  terms: SecondOrderTerms,
  variables: readonly number[],
  first: StationarySystem,
  p: Matrix,
): PrunedSystem {
  const { unitRoots } = first;
  const chosen = (all: Matrix) => {
    const states = select(all, space.states);
    return stacked(multiply(first.inverse, states), select(all, variables));
  };
  const own = symmetricForms(chosen(terms.quadratic), space.states.length + space.shocks.length);
  const basis = blockDiagonal(first.basis, orthogonalImpulses(space));
  return {
    first,
    risk: chosen({ rows: space.variables.length, columns: 1, data: terms.riskCorrection }).data,
    forms: congruent(own, transpose(basis)),
    spread: blockDiagonal(p, identity(space.shocks.length)),
    stationary: unitRoots ? freeOfUnitRoots(first, own, unitRoots.directions) : first.stationary,
  };
}

/** Probes the forms with one arbitrary direction among the unit roots, and follows it through the states. */
function freeOfUnitRoots({ a, b, g, stationary }: StationarySystem, forms: Matrix, unit: Matrix): boolean[] {
  const [s, m] = [a.rows, unit.rows + b.columns];
  const direction = multiplyVector(
    unit,
    range(0, unit.columns).map((j) => 2 + Math.sin(j + 1)),
  );
  const largest = Math.max(...direction.map(Math.abs));
  const probe = new Float64Array(m * m);
  direction.forEach((value, i) =>
    range(0, m).forEach((j) => (probe[i * m + j] = (value / largest) * Math.cos(j + 1))),
  );
  const touched = multiplyVector(forms, probe).map((value, r) =>
    Math.abs(value) > QUADRATIC_LOADING * Math.max(1, absoluteSum(row(forms, r))) ? value : 0,
  );
  const loadings = touched.slice(s).map(Math.abs);
  let x: Float64Array = touched.slice(0, s);
  for (let lag = 0; lag < s; lag++, x = multiplyVector(a, x)) {
    multiplyVector(g, x).forEach((value, i) => (loadings[i] = Math.max(loadings[i], Math.abs(value))));
  }
  const noise = QUADRATIC_LOADING * Math.max(1, absoluteSum(touched.subarray(0, s)));
  return stationary.map((firstOrder, i) => firstOrder && loadings[i] <= noise);
}

/** E[w] for the variables: c + G (I - A)^-1 (c at the states), with c = risk + E[z' H z]. */
export function prunedMeanShift({ first: { a, g }, risk, forms, spread }: PrunedSystem): Float64Array {
  const s = a.rows;
  const c = multiplyVector(forms, spread.data).map((value, i) => value + risk[i]);
  if (s === 0) return c;
  const states = new LuDecomposition(toDense(add(identity(s), a, -1))).solve(
    Dense.columnVector([...c.subarray(0, s)]),
  );
  return multiplyVector(g, states.to1DArray()).map((value, i) => value + c[s + i]);
}

/** K = A (A K A' for each form) + W, by doubling. */
function settledForms(a: Matrix, w: Matrix): Matrix {
  let [sum, power] = [w, a];
  for (let j = 0; j < MAXIMUM_DOUBLINGS && rowNorm(power) > NEGLIGIBLE_POWER; j++) {
    sum = add(sum, multiply(power, congruent(sum, power)));
    power = multiply(power, power);
  }
  return sum;
}

/**
 * The covariances of w, which add to the first-order ones as normal shocks leave the two uncorrelated. They are
 * those of Andreasen, Fernandez-Villaverde and Rubio-Ramirez (2018), in s^4 operations rather than s^6: with S
 * the covariance of z, Cov(z' H z, z' M z) = <2 S H S, M>, and likewise Cov(w[t], x[t]' M x[t]) = <K, M> for
 * forms K that follow a recursion of their own.
 */
export function prunedCovariances(
  { first: { a, b, g }, forms, spread }: PrunedSystem,
  lags: number,
): Covariances {
  const [s, m] = [a.rows, spread.rows];
  const [states, variables] = [range(0, s), range(s, forms.rows)];
  const loading = stacked(a, g);
  const advance = transpose(stacked(transpose(a), transpose(b)));
  const direct = congruent(add(forms, forms), spread);
  const k = settledForms(a, congruent(select(direct, states), advance));
  const onStates = transpose(resized(forms, m, s));

  const cross = multiply(loading, multiply(k, onStates));
  const innovation = add(multiply(direct, transpose(forms)), add(cross, transpose(cross)));
  const settled = settledCovariance(a, select(innovation, states, states));
  const all = add(innovation, multiply(loading, settled, transpose(loading)));

  // Row i holds variable i's covariances with later states: their products in `ahead`, their w in `later`.
  let ahead = congruent(add(select(direct, variables), resized(multiply(g, k), s, m)), advance);
  let later = select(all, variables, states);
  const own = zeros(lags, g.rows);
  for (let lag = 0; lag < lags; lag++) {
    const next = add(multiply(later, transpose(loading)), multiply(ahead, onStates));
    row(own, lag).set(variables.map((column, i) => row(next, i)[column]));
    [later, ahead] = [select(next, undefined, states), congruent(ahead, a)];
  }
  return { covariance: select(all, variables, variables), own };
}
