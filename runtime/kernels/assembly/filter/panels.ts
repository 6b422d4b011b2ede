// The right-hand factor of a product is stored in panels four columns wide, without the rows that are
// zero there. Exogenous processes, lags and unused states then cost almost nothing.
//
// A panel is a header, holding the address where it ends, and then entries of four values and a row number.

import { at } from './vectors';

const HEADER_BYTES: usize = 16;
const ENTRY_BYTES: usize = 48;
const ROW_NUMBER: usize = 32;

/** Stores B, which is depth x columns, as panels. */
export function packPanels(panels: usize, b: usize, stride: i32, depth: i32, columns: i32): void {
  const zero = f64x2.splat(0);
  const row = (<usize>stride) << 3;
  for (let j = 0; j < columns; j += 4) {
    let entry = panels + HEADER_BYTES;
    for (let i = 0, from = at(b, j); i < depth; i++, from += row) {
      const left = v128.load(from);
      const right = v128.load(from, 16);
      if (!v128.any_true(f64x2.ne(v128.or(left, right), zero))) continue;
      v128.store(entry, left);
      v128.store(entry, right, 16);
      store<i32>(entry, i, ROW_NUMBER);
      entry += ENTRY_BYTES;
    }
    store<usize>(panels, entry);
    panels = entry;
  }
}

/** out = X B, for X with `rows` rows and B in panels. */
export function multiply(out: usize, x: usize, stride: i32, rows: i32, panels: usize, columns: i32): void {
  multiplyTiles(out, 0, 0, x, stride, 1, rows, panels, columns, false);
}

/**
 * The upper triangle of out = base + X' B, which is size x size and known to be symmetric.
 * `base` may be `out` itself, or 0 for none.
 */
export function addSymmetric(
  out: usize,
  base: usize,
  strideBase: i32,
  x: usize,
  stride: i32,
  panels: usize,
  size: i32,
): void {
  multiplyTiles(out, base, strideBase, x, 1, stride, size, panels, size, true);
}

/** out = base + X B in 4 x 4 tiles, where X[i, j] is element i * down + j * across. */
function multiplyTiles(
  out: usize,
  base: usize,
  strideBase: i32,
  x: usize,
  down: i32,
  across: i32,
  rows: i32,
  panels: usize,
  columns: i32,
  upperOnly: bool,
): void {
  const rowX = (<usize>down) << 3;
  const columnX = (<usize>across) << 3;
  const rowOut = (<usize>columns) << 3;
  const rowBase = (<usize>strideBase) << 3;
  for (let j = 0; j < columns; j += 4) {
    const end = load<usize>(panels);
    const height = upperOnly ? j + 4 : rows;
    for (let i = 0; i < height; i += 4) {
      let left0 = f64x2.splat(0);
      let right0 = left0;
      let left1 = left0;
      let right1 = left0;
      let left2 = left0;
      let right2 = left0;
      let left3 = left0;
      let right3 = left0;
      if (base) {
        const from = at(base, i * strideBase + j);
        left0 = v128.load(from);
        right0 = v128.load(from, 16);
        left1 = v128.load(from + rowBase);
        right1 = v128.load(from + rowBase, 16);
        left2 = v128.load(from + 2 * rowBase);
        right2 = v128.load(from + 2 * rowBase, 16);
        left3 = v128.load(from + 3 * rowBase);
        right3 = v128.load(from + 3 * rowBase, 16);
      }
      const top = x + <usize>i * rowX;
      for (let entry = panels + HEADER_BYTES; entry < end; entry += ENTRY_BYTES) {
        const left = v128.load(entry);
        const right = v128.load(entry, 16);
        let from = top + load<usize>(entry, ROW_NUMBER) * columnX;
        const x0 = v128.load64_splat(from);
        left0 = f64x2.add(left0, f64x2.mul(x0, left));
        right0 = f64x2.add(right0, f64x2.mul(x0, right));
        const x1 = v128.load64_splat((from += rowX));
        left1 = f64x2.add(left1, f64x2.mul(x1, left));
        right1 = f64x2.add(right1, f64x2.mul(x1, right));
        const x2 = v128.load64_splat((from += rowX));
        left2 = f64x2.add(left2, f64x2.mul(x2, left));
        right2 = f64x2.add(right2, f64x2.mul(x2, right));
        const x3 = v128.load64_splat(from + rowX);
        left3 = f64x2.add(left3, f64x2.mul(x3, left));
        right3 = f64x2.add(right3, f64x2.mul(x3, right));
      }
      let to = at(out, i * columns + j);
      v128.store(to, left0);
      v128.store(to, right0, 16);
      v128.store((to += rowOut), left1);
      v128.store(to, right1, 16);
      v128.store((to += rowOut), left2);
      v128.store(to, right2, 16);
      v128.store((to += rowOut), left3);
      v128.store(to, right3, 16);
    }
    panels = end;
  }
}
