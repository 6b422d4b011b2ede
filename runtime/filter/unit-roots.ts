import { padded } from '../kernels/arena.js';
import { type Matrix, pack, tabulate, transpose } from '../linalg/index.js';
import { borrowScratch } from './scratch.js';

/** With U = `unit` and V = `stable`, [U V] is orthogonal and V' A U = 0: V' x is stationary, with V' A V. */
export interface UnitRootSplit {
  /** s x r: its columns span the invariant subspace of the roots with modulus above 1 - 1e-6. */
  readonly unit: Matrix;
  /** s x (s - r): its columns span the orthogonal complement. */
  readonly stable: Matrix;
}

/**
 * Separates the unit (and explosive) roots of the s x s `transition` A by an ordered Schur decomposition.
 * Repeated roots, as in a local linear trend, stay together. A must be finite.
 */
export function splitUnitRoots(transition: Matrix): UnitRootSplit {
  const size = transition.rows;
  const n = padded(size);
  const { kernels, arrays } = borrowScratch(n * n, n, n * n, 5 * n * n);
  const [transposed, units, basis, work] = arrays;
  pack(transpose(transition), transposed, n);
  const count = kernels.splitUnitRoots(
    size,
    n,
    transposed.byteOffset,
    units.byteOffset,
    basis.byteOffset,
    work.byteOffset,
  );
  if (count < 0) throw new RangeError('cannot find the roots of a matrix that is not finite');
  return {
    unit: tabulate(size, count, (i, j) => basis[j * n + i]),
    stable: tabulate(size, size - count, (i, j) => basis[(count + j) * n + i]),
  };
}
