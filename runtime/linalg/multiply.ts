import { createArena, padded } from '../kernels/arena.js';
import binary from '../kernels/generated/dense.js';
import { type Matrix, pack, unpack } from './matrix.js';

interface DenseKernels {
  product(...operands: number[]): void;
}

const SMALLEST_SCRATCH = 1 << 16;

let scratch: { kernels: DenseKernels; arrays: Float64Array } | undefined;

function scratchFor(length: number): NonNullable<typeof scratch> {
  if (!scratch || scratch.arrays.length < length) {
    const capacity = Math.max(SMALLEST_SCRATCH, Math.ceil(1.5 * length));
    scratch = createArena<DenseKernels, Float64Array>(binary, (allocate) => allocate.doubles(capacity));
  }
  return scratch;
}

function multiplyTwo(left: Matrix, right: Matrix): Matrix {
  if (left.columns !== right.rows) {
    throw new RangeError(
      `cannot multiply ${left.rows} x ${left.columns} by ${right.rows} x ${right.columns}`,
    );
  }
  const [m, k, n] = [padded(left.rows), left.columns, padded(right.columns)];
  const { kernels, arrays } = scratchFor(m * k + k * n + m * n);
  const a = arrays.subarray(0, m * k);
  const b = arrays.subarray(m * k, m * k + k * n);
  const c = arrays.subarray(m * k + k * n);
  // Stale padding only reaches rows and columns of C that are never read.
  pack(left, a, k);
  pack(right, b, n);
  kernels.product(m, n, k, 1, a.byteOffset, k, b.byteOffset, n, 0, c.byteOffset, n);
  return unpack(c, left.rows, right.columns, n);
}

/** The product of the factors, left to right. It allocates: loops that run per draw own an arena instead. */
export function multiply(first: Matrix, ...others: Matrix[]): Matrix {
  return others.reduce(multiplyTwo, first);
}
