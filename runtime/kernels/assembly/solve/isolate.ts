// Permutes a pencil towards triangular form (Ward 1981). The roots that this isolates, such as those of exogenous
// processes, are never touched by rounding. That matters for repeated ones: a triple unit root would otherwise
// split by the cube root of epsilon, and cross the stability bound.

import { at, exchangeColumns, exchangeRows, s, size, t } from './pencil';

export function isolateRoots(): void {
  let first = 0;
  let last = size - 1;
  for (let i = last; i >= 0 && last > 0; i--) {
    const j = loneEntry(i, true, 0, last);
    if (j < 0) continue;
    exchangeRows(i, last);
    exchangeColumns(j, last);
    i = last--;
  }
  for (let j = first; j <= last && first < last; j++) {
    const i = loneEntry(j, false, first, last);
    if (i < 0) continue;
    exchangeRows(i, first);
    exchangeColumns(j, first);
    j = first++;
  }
}

/** The only place from `first` to `last` where a row, or a column, of S or T is not zero; -1 if there are more. */
function loneEntry(line: i32, isRow: bool, first: i32, last: i32): i32 {
  let found = -1;
  for (let k = first; k <= last; k++) {
    const i = isRow ? line : k;
    const j = isRow ? k : line;
    if (at(s, i, j) === 0 && at(t, i, j) === 0) continue;
    if (found >= 0) return -1;
    found = k;
  }
  return max(found, first);
}
