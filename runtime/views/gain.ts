// Linear conditions C u = gap, met by moving u along given columns K: u = K (C K)^-1 gap.
import {
  addScaled,
  dot,
  largest,
  type Matrix,
  multiply,
  norm,
  row,
  transpose,
  zeros,
} from '../linalg/index.js';
import { Basis } from './basis.js';
import { type ViewFailure, viewFailure, type ViewSubject } from './failure.js';

/** With rows of length 1, an inverse larger than this leaves fewer than nine digits, or comes of explosive shocks. */
const LARGEST_INVERSE = 1e7;
/** A condition with less than this share in a combination is not named as part of it. */
const INVOLVED = 1e-6;
/** Values agree if they differ by this little beside the numbers that they come from. */
const AGREEMENT = 1e-9;

export interface Equation {
  readonly subject: ViewSubject;
  /** Of C. */
  readonly row: Float64Array;
  /** Of K. */
  readonly column: Float64Array;
  /** What the column would gain, for each unit of variance, if the named shocks that have none had a little. */
  readonly reserve?: Float64Array;
}

/** An equation that adds nothing to those before it, as far as the columns reach. */
export interface Dependent {
  readonly index: number;
  /** By independent equation: the gap that this one closes when that one's closes by 1. */
  readonly combination: Float64Array;
  readonly involved: readonly ViewSubject[];
}

export interface Gain {
  readonly kind: 'gain';
  readonly independent: readonly number[];
  /** A row for each independent equation: the move that closes a gap of 1 in it, and leaves the others alone. */
  readonly moves: Matrix;
  readonly dependent: readonly Dependent[];
}

/** What an equation must close, and the size of the numbers of which that is the difference. */
export interface Gap {
  readonly value: number;
  readonly size: number;
  /** The reported value if the gap were closed by `closed` only. */
  reported(closed: number): number;
}

/**
 * The result depends only on the span of K, so K is replaced by an orthonormal Q, which avoids squaring the
 * condition number. Then C Q = R Z with R lower triangular and Z's rows orthonormal, and the moves are Q Z' R^-1.
 * Every test compares a row or column with itself, so the units of variables and shocks do not matter.
 */
export function solveGain(equations: readonly Equation[]): Gain | ViewFailure {
  const size = equations[0].row.length;
  const q = stack(spanOf(equations), size);
  const rows = equations.map((equation) => equation.row);
  const reach = multiply(stack(rows, size), transpose(q));
  const z = new Basis();
  const independent: number[] = [];
  const dependent: Dependent[] = [];
  const lengths: number[] = [];
  const inverse: Float64Array[] = [];
  const involved = (shares: Float64Array, least: number) =>
    independent.filter((_, j) => Math.abs(shares[j]) > least).map((index) => equations[index].subject);

  for (const [index, { subject }] of equations.entries()) {
    const length = norm(row(reach, index));
    if (!(length < Infinity)) return viewFailure('views-explode', subject);
    const { along, rest } = z.add(row(reach, index), length);
    // `inverse` holds the rows of R^-1 for equations scaled to length 1.
    const shares = new Float64Array(independent.length + 1);
    if (length > 0) inverse.forEach((line, j) => addScaled(shares, line, along[j] / length));
    if (rest === 0) {
      const combination = Float64Array.from(lengths, (other, j) => (shares[j] * length) / other);
      dependent.push({ index, combination, involved: involved(shares, INVOLVED) });
      continue;
    }
    shares[independent.length] = -1;
    for (let j = 0; j < shares.length; j++) shares[j] *= -length / rest;
    if (largest(shares) > LARGEST_INVERSE)
      return viewFailure('views-explode', subject, involved(shares, INVOLVED * largest(shares)));
    inverse.push(shares);
    independent.push(index);
    lengths.push(length);
  }

  const scaled = zeros(inverse.length, inverse.length);
  inverse.forEach((line, i) => {
    for (let j = 0; j <= i; j++) scaled.data[j * inverse.length + i] = line[j] / lengths[j];
  });
  return { kind: 'gain', independent, dependent, moves: multiply(scaled, stack(z.vectors, q.rows), q) };
}

/** The span of the columns, in the limit as the variance behind the reserves goes to 0: they serve only where needed. */
function spanOf(equations: readonly Equation[]): Float64Array[] {
  const basis = new Basis();
  const reserves: (Float64Array | undefined)[] = [];
  const anyReserve = equations.some(({ reserve }) => reserve);
  for (const { column, reserve } of equations) {
    const { along, rest } = basis.add(column.slice());
    if (!anyReserve) continue;
    const left = reserve?.slice() ?? new Float64Array(column.length);
    let size = norm(left);
    reserves.forEach((other, j) => {
      if (!other) return;
      addScaled(left, other, -along[j]);
      size += Math.abs(along[j]) * norm(other);
    });
    if (rest > 0) reserves.push(left.map((value) => value / rest));
    else if (basis.add(left, size).rest > 0) reserves.push(undefined);
  }
  return basis.vectors;
}

function stack(rows: readonly Float64Array[], columns: number): Matrix {
  const matrix = zeros(rows.length, columns);
  rows.forEach((entries, i) => matrix.data.set(entries, i * columns));
  return matrix;
}

/** The move that closes the gaps, one for each equation. */
export function closingMove({ independent, moves }: Gain, gaps: readonly number[]): Float64Array {
  const move = new Float64Array(moves.columns);
  independent.forEach((index, j) => addScaled(move, row(moves, j), gaps[index]));
  return move;
}

/** The first dependent equation whose gap the others do not happen to close. */
export function firstUnmet(
  equations: readonly Equation[],
  { independent, dependent }: Gain,
  gaps: readonly Gap[],
): ViewFailure | undefined {
  const values = Float64Array.from(independent, (index) => gaps[index].value);
  const sizes = Float64Array.from(independent, (index) => gaps[index].size);
  for (const { index, combination, involved } of dependent) {
    const closed = dot(combination, values);
    const size = gaps[index].size + dot(combination.map(Math.abs), sizes);
    if (Math.abs(gaps[index].value - closed) <= AGREEMENT * size) continue;
    const kind = involved.length > 0 ? 'views-contradict' : 'view-unreachable';
    return viewFailure(kind, equations[index].subject, involved, gaps[index].reported(closed));
  }
  return undefined;
}
