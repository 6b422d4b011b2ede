// Gaussian elimination with partial pivoting on an augmented matrix [A | B] whose rows are `width` long.
// Zeros are skipped, so a sparse system in a good column order costs little more than its entries.

import { addRow, get, offset, setRow, swapRows } from './block';

/**
 * Makes the first `columns` columns upper triangular, and leaves what is under the diagonal undefined.
 * False when a pivot is no larger than `tolerance`.
 */
export function eliminate(a: usize, width: i32, rows: i32, columns: i32, tolerance: f64): bool {
  const step = (<usize>width) << 3;
  for (let k = 0; k < columns; k++) {
    const diagonal = offset(a, k * width + k);
    const end = offset(a, rows * width + k);
    let best = diagonal;
    let largest = abs(load<f64>(diagonal));
    let last = diagonal;
    for (let at = diagonal + step; at < end; at += step) {
      if (load<u64>(at) << 1 === 0) continue;
      last = at;
      const size = abs(load<f64>(at));
      if (size > largest) {
        largest = size;
        best = at;
      }
    }
    if (!(largest > tolerance)) return false;
    const toPair = (<usize>(k & 1)) << 3;
    if (best !== diagonal) swapRows(diagonal - toPair, best - toPair, width - (k & ~1));
    const factor = -1 / load<f64>(diagonal);
    const rest = width - ((k + 1) & ~1);
    for (let at = diagonal + step; at <= last; at += step) {
      if (load<u64>(at) << 1 === 0) continue;
      inline.always(addRow(at + toPair, factor * load<f64>(at), diagonal + toPair, rest));
    }
  }
  return true;
}

/** Overwrites B, which starts at the even column `from`, with A^-1 B. False when A is singular. */
export function solveSystem(a: usize, width: i32, size: i32, from: i32, tolerance: f64): bool {
  if (!eliminate(a, width, size, size, tolerance)) return false;
  for (let i = size - 1; i >= 0; i--) {
    const row = offset(a, i * width);
    const x = offset(row, from);
    for (let j = i + 1; j < size; j++) {
      if (load<u64>(offset(row, j)) << 1 === 0) continue;
      inline.always(addRow(x, -get(row, j), offset(a, j * width + from), width - from));
    }
    inline.always(setRow(x, 1 / get(row, i), x, width - from));
  }
  return true;
}
