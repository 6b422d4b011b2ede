import { SingularValueDecomposition } from 'ml-matrix';
import {
  at,
  fromDense,
  type Matrix,
  multiply,
  row,
  tabulate,
  toDense,
  transpose,
  zeros,
} from '../linalg/index.js';
import type {
  BlanchardKahnFailure,
  ModelRoot,
  NonFiniteDerivative,
  RootCount,
  SingularModel,
  SolveFailure,
} from './outcome.js';
import { Timing } from './structure.js';
import { Status, type Workspace } from './workspace.js';

/** A singular value this small, in the balanced model, marks a null direction. */
const NULL_TOLERANCE = 1e-8;
/** A variable or equation is named if it weighs at least this share of the heaviest. */
const SMALLEST_SHARE = 1e-4;
/** Weights are ranked to this many steps, so that rounding does not order equals. */
const WEIGHT_STEPS = 1e6;
/** An arbitrary point: a singular model loses rank at all of them. */
const PROBE = -0.9371;

/** Explains the status that the Schur method has just returned. */
export function diagnose(workspace: Workspace, status: number, bound: number): SolveFailure {
  switch (status) {
    case Status.notFinite:
      return findNonFinite(workspace);
    case Status.singular:
      return findCollinear(workspace);
    case Status.wrongCount:
    case Status.rankFailure:
      return findOffenders(workspace, countRoots(workspace, bound));
    default:
      return { kind: 'ill-conditioned' };
  }
}

/** The roots that the Schur method has just found. */
export function countRoots({ arrays, sizes }: Workspace, bound: number): RootCount {
  const roots: ModelRoot[] = [];
  let explosiveRoots = 0;
  for (let k = 0; k < arrays.roots.length; k += 3) {
    const [real, imaginary, divisor] = arrays.roots.subarray(k, k + 3);
    // The kernel's own arithmetic, so that a root on the bound is counted alike.
    const numerator = Math.sqrt(real * real + imaginary * imaginary);
    if (numerator > bound * Math.abs(divisor)) explosiveRoots++;
    const modulus = numerator / Math.abs(divisor);
    if (divisor === 0) roots.push({ real: Infinity, imaginary: 0, modulus });
    else roots.push({ real: real / divisor + 0, imaginary: imaginary / divisor + 0, modulus });
  }
  roots.sort((a, b) => a.modulus - b.modulus || b.imaginary - a.imaginary);
  return { roots, explosiveRoots, forwardLooking: sizes.forwardCount };
}

export function findNonFinite({ arrays, incidence }: Workspace): NonFiniteDerivative {
  const entry = arrays.jacobian.findIndex((value) => !Number.isFinite(value));
  const { equation, timing, variable, slot } = incidence.entries[entry];
  const column = timing * incidence.variables + (timing === Timing.shock ? slot : variable);
  return { kind: 'not-finite', entry, equation, column, value: arrays.jacobian[entry] };
}

/** The left null vectors of A / z + B + C z combine equations to nothing; the right ones are free directions. */
function findCollinear({ arrays, incidence }: Workspace): SingularModel {
  const n = incidence.variables;
  const matrix = zeros(n, n);
  for (const { index, equation, timing, variable } of incidence.entries) {
    if (timing === Timing.shock) continue;
    matrix.data[equation * n + variable] += arrays.balanced[index] * PROBE ** (timing - Timing.current);
  }
  const { left, right } = nullSpaces(matrix);
  return { kind: 'singular', equations: heaviest(left), variables: heaviest(right) };
}

/**
 * The stable paths are the span of [Zx; Zu]. A combination of states orthogonal to Zx is one that no stable path
 * starts from. A stable path with Zx c = 0 moves the forward-looking variables by Zu c with no cause in the states.
 */
function findOffenders({ arrays, sizes, incidence }: Workspace, count: RootCount): BlanchardKahnFailure {
  const { states, forward } = incidence;
  const stable = count.roots.length - count.explosiveRoots;
  const block = (first: number, rows: number) =>
    tabulate(rows, stable, (i, j) => arrays.pencilZ[j * sizes.pencilStride + first + i]);
  const { left, right } = nullSpaces(block(0, states.length));
  const exploding = heaviest(left).map((i) => states[i]);
  const undetermined = heaviest(multiply(block(states.length, forward.length), right)).map((i) => forward[i]);
  if (stable > states.length) return { kind: 'indeterminate', ...count, variables: undetermined };
  const failure = { kind: 'no-stable-solution', ...count, variables: exploding } as const;
  return stable < states.length ? failure : { ...failure, rankFailure: { undetermined } };
}

/** Vectors that span both null spaces of a matrix that is known to have one. */
function nullSpaces(matrix: Matrix): { left: Matrix; right: Matrix } {
  const { rows, columns } = matrix;
  if (rows < columns) {
    const { left, right } = nullSpaces(transpose(matrix));
    return { left: right, right: left };
  }
  const square = tabulate(rows, rows, (i, j) => (j < columns ? at(matrix, i, j) : 0));
  const svd = new SingularValueDecomposition(toDense(square));
  const rank = Math.min(rows - 1, svd.diagonal.filter((value) => value > NULL_TOLERANCE).length);
  const [u, v] = [fromDense(svd.leftSingularVectors), fromDense(svd.rightSingularVectors)];
  return {
    left: tabulate(rows, rows - rank, (i, j) => at(u, i, rank + j)),
    right: tabulate(columns, rows - rank, (i, j) => at(v, i, rank + j)),
  };
}

/** The rows that matter in a basis, by descending length. */
function heaviest(basis: Matrix): number[] {
  const weights = Array.from({ length: basis.rows }, (_, i) => Math.hypot(...row(basis, i)));
  const largest = Math.max(...weights);
  const steps = weights.map((weight) => Math.round((WEIGHT_STEPS * weight) / largest));
  return [...weights.keys()]
    .filter((i) => weights[i] > SMALLEST_SHARE * largest)
    .sort((a, b) => steps[b] - steps[a]);
}
