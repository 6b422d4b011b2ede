import { padded } from '../kernels/arena.js';
import {
  at,
  identity,
  type Matrix,
  multiply,
  pack,
  select,
  tabulate,
  transpose,
  unpack,
  zeros,
} from '../linalg/index.js';
import { triangularBlocks } from '../steady/index.js';
import { realSchur } from './real-schur.js';
import { borrowScratch } from './scratch.js';
import { splitUnitRoots } from './unit-roots.js';

/** A few units of rounding: about what the coefficients of a solved model are uncertain by at best. */
const JITTER = 4 * Number.EPSILON;

/** New states z = `inverse` x, with x = `basis` z, that follow the transition `a`. */
export interface StateBasis {
  readonly a: Matrix;
  readonly basis: Matrix;
  readonly inverse: Matrix;
}

/** Whether the square A is large in any units of the states, so that products with it lose many digits. */
export function cancels(a: Matrix): boolean {
  const n = padded(a.rows);
  const { kernels, arrays } = borrowScratch(n * n, n);
  pack(a, arrays[0], n);
  return kernels.cancels(n, arrays[0].byteOffset, n, arrays[1].byteOffset) !== 0;
}

/** The matrix with each entry moved by a few units of rounding. A result that this changes is not to be trusted. */
export function jittered(matrix: Matrix): Matrix {
  return { ...matrix, data: matrix.data.map((value, i) => value * (1 + JITTER * Math.sin(1 + i * i))) };
}

/** One change of states after another. */
export function composed(first: StateBasis, second: StateBasis): StateBasis {
  return {
    a: second.a,
    basis: multiply(first.basis, second.basis),
    inverse: multiply(second.inverse, first.inverse),
  };
}

/** The states in units, powers of 2, that bring the rows and columns of A to like sizes. */
export function balancedBasis(a: Matrix): StateBasis {
  const [s, n] = [a.rows, padded(a.rows)];
  const { kernels, arrays } = borrowScratch(n * n, n);
  const [transposed, units] = arrays;
  pack(transpose(a), transposed, n);
  kernels.balance(s, n, transposed.byteOffset, units.byteOffset);
  return {
    a: transpose(unpack(transposed, s, s, n)),
    basis: tabulate(s, s, (i, j) => (i === j ? units[i] : 0)),
    inverse: tabulate(s, s, (i, j) => (i === j ? 1 / units[i] : 0)),
  };
}

/** The groups of states that feed back on each other. */
function feedbackGroups(a: Matrix): (readonly number[])[] {
  const s = a.rows;
  const places = [...a.data.keys()].filter((k) => a.data[k] !== 0 || k % (s + 1) === 0);
  const pattern = { rows: places.map((k) => Math.floor(k / s)), columns: places.map((k) => k % s) };
  return triangularBlocks(pattern, s).map(({ variables }) => variables);
}

function place(target: Matrix, indices: readonly number[], block: Matrix): void {
  indices.forEach((i, r) =>
    indices.forEach((j, c) => (target.data[i * target.columns + j] = at(block, r, c))),
  );
}

/**
 * States in which A has no feedback beyond its roots: the real Schur vectors of each group of states that feed
 * back on each other. Other states are not mixed, so a small variance stays apart from a large one.
 */
export function triangularBasis(transition: Matrix): StateBasis {
  const balanced = balancedBasis(transition);
  const forms = feedbackGroups(balanced.a).map((group) => ({
    group,
    ...realSchur(select(balanced.a, group, group)),
  }));
  const basis = zeros(transition.rows, transition.rows);
  for (const { group, q } of forms) place(basis, group, q);
  const inverse = transpose(basis);
  const a = multiply(inverse, balanced.a, basis);
  for (const { group, t } of forms) place(a, group, t);
  return composed(balanced, { a, basis, inverse });
}

/** The same with the unit roots as states of their own, so that taking them away leaves a triangle. */
export function separatedBasis(transition: Matrix): StateBasis {
  const balanced = balancedBasis(transition);
  const { unit, stable } = splitUnitRoots(balanced.a);
  const [s, r] = [unit.rows, unit.columns];
  const basis =
    r === 0 ? identity(s) : tabulate(s, s, (i, j) => (j < r ? at(unit, i, j) : at(stable, i, j - r)));
  const inverse = transpose(basis);
  const a = multiply(inverse, balanced.a, basis);
  for (let i = r; i < s; i++) a.data.fill(0, i * s, i * s + r);
  return composed(composed(balanced, { a, basis, inverse }), triangularBasis(a));
}
