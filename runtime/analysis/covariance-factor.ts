import { type Matrix, multiply, row, transpose, zeros } from '../linalg/index.js';
import { stacked } from './quadratic-forms.js';

/** As in the filter's doubling: 2^26 periods are ample for a root of 1 - 1e-6, and a few more for a repeated one. */
const MOST_DOUBLINGS = 30;
/** The terms left out, and the directions dropped, are this small beside each state's standard deviation. */
const NEGLIGIBLE = 1e-15;

/** The transposes of A, A^2, A^4 ..., each computed when first needed. */
export class Powers {
  private readonly known: Matrix[];

  constructor(a: Matrix) {
    this.known = [transpose(a)];
  }

  transposed(doublings: number): Matrix {
    const { known } = this;
    while (known.length <= doublings) known.push(multiply(known[known.length - 1], known[known.length - 1]));
    return known[doublings];
  }
}

/** The squared length of each column. */
export function columnSquares({ rows, columns, data }: Matrix): Float64Array {
  const sums = new Float64Array(columns);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) sums[j] += data[i * columns + j] ** 2;
  return sums;
}

/** Takes the part along the unit vector out of `target`, and returns its length with what is left, squared. */
function projectOut(target: Float64Array, unit: Float64Array): [number, number] {
  let along = 0;
  let left = 0;
  for (let i = 0; i < unit.length; i++) along += unit[i] * target[i];
  for (let i = 0; i < unit.length; i++) {
    const value = target[i] - along * unit[i];
    target[i] = value;
    left += value * value;
  }
  return [along, left];
}

/** R with R' R = Z' Z and as few rows as its rank, by modified Gram-Schmidt with pivoting (Bjorck 1967). */
function compressed(z: Matrix): Matrix {
  const s = z.columns;
  const [rest, sizes, r] = [transpose(z), columnSquares(z), zeros(s, s)];
  const shares = sizes.map((size) => (size > 0 ? 1 : 0));
  let rank = 0;
  for (; rank < s; rank++) {
    const pivot = shares.indexOf(Math.max(...shares));
    if (!(shares[pivot] > NEGLIGIBLE ** 2)) break;
    const length = Math.sqrt(shares[pivot] * sizes[pivot]);
    const unit = row(rest, pivot).map((value) => value / length);
    for (let j = 0; j < s; j++) {
      if (shares[j] === 0) continue;
      const [along, left] = projectOut(row(rest, j), unit);
      r.data[rank * s + j] = along;
      shares[j] = j === pivot ? 0 : left / sizes[j];
    }
  }
  return { rows: rank, columns: s, data: r.data.subarray(0, rank * s) };
}

/**
 * Z with Z' Z = P = A P A' + B B', by doubling the factor, Z <- [Z; Z A'^(2^j)] (Smith 1968). A combination of
 * states that nearly cancels loses half as many digits through Z as through P. NaN if the sum does not settle.
 */
export function covarianceFactor(powers: Powers, b: Matrix): Matrix {
  let z = transpose(b);
  for (let j = 0; j < MOST_DOUBLINGS; j++) {
    const later = multiply(z, powers.transposed(j));
    const [sizes, added] = [columnSquares(z), columnSquares(later)];
    if (!added.every(Number.isFinite)) break;
    if (added.every((size, i) => size <= NEGLIGIBLE ** 2 * sizes[i])) return z;
    const both = stacked(z, later);
    z = both.rows > z.columns ? compressed(both) : both;
  }
  return { rows: 1, columns: b.rows, data: new Float64Array(b.rows).fill(NaN) };
}
