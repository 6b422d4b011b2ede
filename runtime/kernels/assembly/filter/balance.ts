import { get, set } from './vectors';

/** A state is rescaled only when its row and column differ in size by more than this factor. */
const IMBALANCE: f64 = 64;
const MOST_SWEEPS = 30;

/**
 * Replaces A, given as A', by D^-1 A D, with the diagonal of D in `units` (Parlett and Reinsch 1969).
 * Large entries that come from the states' units would otherwise move the roots. Each row and column is
 * taken to be at least 1 in size, so that rounding noise in place of a zero is never magnified.
 */
export function balance(size: i32, stride: i32, transposed: usize, units: usize): void {
  for (let i = 0; i < stride; i++) set(units, i, 1);
  for (let sweep = 0, changed = true; changed && sweep < MOST_SWEEPS; sweep++) {
    changed = false;
    for (let i = 0; i < size; i++) {
      const factor = balancingFactor(size, stride, transposed, i);
      if (factor === 1) continue;
      changed = true;
      set(units, i, get(units, i) * factor);
      for (let j = 0; j < size; j++) {
        set(transposed, i * stride + j, get(transposed, i * stride + j) * factor);
        set(transposed, j * stride + i, get(transposed, j * stride + i) / factor);
      }
    }
  }
}

/** A power of 2, which scales without rounding. */
function balancingFactor(size: i32, stride: i32, transposed: usize, i: i32): f64 {
  let row: f64 = 1;
  let column: f64 = 1;
  for (let j = 0; j < size; j++) {
    if (j === i) continue;
    row += Math.abs(get(transposed, j * stride + i));
    column += Math.abs(get(transposed, i * stride + j));
  }
  const ratio = row / column;
  if (!(ratio > IMBALANCE || ratio < 1 / IMBALANCE) || !isFinite(row + column)) return 1;
  let factor: f64 = 1;
  while (2 * factor * factor < ratio) factor *= 2;
  while (factor * factor > 2 * ratio) factor /= 2;
  return factor;
}
