import { createArena } from '../kernels/arena.js';
import binary from '../kernels/generated/filter.js';

/** The kernels that need no filter around them. Arguments are sizes and pointers. */
interface MatrixKernels {
  balance(size: number, stride: number, transposed: number, units: number): void;
  cancels(size: number, matrix: number, stride: number, weights: number): number;
  solveLyapunov(size: number, x: number, power: number, work: number, panels: number): number;
  splitUnitRoots(
    size: number,
    stride: number,
    transposed: number,
    units: number,
    basis: number,
    work: number,
  ): number;
}

const SMALLEST_SCRATCH = 1 << 14;

let scratch: { kernels: MatrixKernels; arrays: Float64Array } | undefined;

/** The numbers that a depth x columns matrix takes as panels: see the kernels' panels.ts. */
export function panelLength(depth: number, columns: number): number {
  return (columns / 4) * (2 + 6 * depth);
}

/** Zeroed arrays of the given even lengths in a shared instance, valid until the next call. */
export function borrowScratch(...lengths: number[]): { kernels: MatrixKernels; arrays: Float64Array[] } {
  const total = lengths.reduce((sum, length) => sum + length, 0);
  if (!scratch || scratch.arrays.length < total) {
    const capacity = Math.max(SMALLEST_SCRATCH, Math.ceil(1.5 * total));
    scratch = createArena<MatrixKernels, Float64Array>(binary, (allocate) => allocate.doubles(capacity));
  }
  const memory = scratch.arrays.fill(0, 0, total);
  let top = 0;
  return { kernels: scratch.kernels, arrays: lengths.map((length) => memory.subarray(top, (top += length))) };
}
