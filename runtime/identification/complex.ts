// A complex matrix X + iY is held as the real [X -Y; Y X]. Sums, products and inverses carry over, and the
// transpose is the conjugate transpose.
import { at, type Matrix, tabulate } from '../linalg/index.js';

/** (re + i im) X, for real X. */
export function embed(x: Matrix, re = 1, im = 0): Matrix {
  const { rows, columns } = x;
  return tabulate(2 * rows, 2 * columns, (i, j) => {
    const [lower, right] = [i >= rows, j >= columns];
    return (lower === right ? re : lower ? im : -im) * at(x, i % rows, j % columns);
  });
}

export function realPart(z: Matrix): Matrix {
  return tabulate(z.rows / 2, z.columns / 2, (i, j) => at(z, i, j));
}

export function imaginaryPart(z: Matrix): Matrix {
  return tabulate(z.rows / 2, z.columns / 2, (i, j) => at(z, z.rows / 2 + i, j));
}
