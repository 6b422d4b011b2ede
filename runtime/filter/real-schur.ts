import { at, copy, identity, type Matrix } from '../linalg/index.js';

const SWEEPS_PER_ROOT = 100;
/** Shifts that have stalled for this many sweeps are replaced by arbitrary ones. */
const STALLED = 10;

/** A = Q T Q', with Q orthogonal. */
export interface RealSchur {
  readonly t: Matrix;
  readonly q: Matrix;
}

function rotatePairs(
  data: Float64Array,
  first: number,
  gap: number,
  step: number,
  n: number,
  [c, s]: readonly number[],
): void {
  for (let k = 0, i = first; k < n; k++, i += step) {
    const x = data[i];
    data[i] = c * x + s * data[i + gap];
    data[i + gap] = c * data[i + gap] - s * x;
  }
}

/** The similarity in coordinates i and i + 1 that turns (x, y) into (r, 0). */
function rotate({ t, q }: RealSchur, i: number, x: number, y: number): number {
  if (y === 0) return x;
  const [n, r] = [t.rows, Math.hypot(x, y)];
  const turn = [x / r, y / r];
  rotatePairs(t.data, i * n, n, 1, n, turn);
  rotatePairs(t.data, i, 1, n, n, turn);
  rotatePairs(q.data, i, 1, n, n, turn);
  return r;
}

/** Zeroes column j below its subdiagonal, from row `last` up. */
function clearColumn(form: RealSchur, j: number, last: number): void {
  const { t } = form;
  for (let i = last; i > j + 1; i--) {
    rotate(form, i - 1, at(t, i - 1, j), at(t, i, j));
    t.data[i * t.rows + j] = 0;
  }
}

/** Where the unreduced block that ends at `last` starts. */
function blockStart(t: Matrix, last: number, negligible: number): number {
  let first = last;
  while (first > 0 && Math.abs(at(t, first, first - 1)) > negligible) first--;
  if (first > 0) t.data[first * t.rows + first - 1] = 0;
  return first;
}

/** One double-shift step on rows f to l, with the roots of the trailing 2 x 2 block as shifts. */
function francisStep(form: RealSchur, f: number, l: number, stalled: boolean): void {
  const h = (i: number, j: number) => at(form.t, i, j);
  const nudge = stalled ? Math.abs(h(l, l - 1)) + Math.abs(h(l - 1, l - 2)) : 0;
  const [u, v] = [h(l - 1, l - 1) + nudge - h(f, f), h(l, l) + nudge - h(f, f)];
  const x = (u * v - h(l - 1, l) * h(l, l - 1)) / h(f + 1, f) + h(f, f + 1);
  const y = h(f + 1, f + 1) - h(f, f) - u - v;
  rotate(form, f, x, rotate(form, f + 1, y, h(f + 2, f + 1)));
  for (let j = f; j < l - 1; j++) clearColumn(form, j, Math.min(j + 3, l));
}

/** Makes the diagonal of the 2 x 2 block at i equal, so that nothing cancels in its trace or its determinant. */
function standardise(form: RealSchur, i: number): void {
  const { t } = form;
  const [gap, sum] = [at(t, i, i) - at(t, i + 1, i + 1), at(t, i, i + 1) + at(t, i + 1, i)];
  rotate(form, i, Math.abs(sum) + Math.hypot(gap, sum), sum < 0 ? gap : -gap);
}

/**
 * T is upper triangular but for 2 x 2 blocks, by Givens rotations and Francis's QR algorithm (Golub and Van Loan
 * 2013, 7.4 and 7.5). A block that does not converge stays Hessenberg, and the similarity still holds.
 */
export function realSchur(a: Matrix): RealSchur {
  const n = a.rows;
  const form = { t: copy(a), q: identity(n) };
  for (let j = 0; j < n - 2; j++) clearColumn(form, j, n - 1);
  for (let last = n - 1, sweep = 1; last > 0; sweep++) {
    // Roots are judged against 1, however large the entries.
    const first = blockStart(form.t, last, Number.EPSILON);
    if (first < last - 1 && sweep <= SWEEPS_PER_ROOT) {
      francisStep(form, first, last, sweep % STALLED === 0);
      continue;
    }
    if (first === last - 1) standardise(form, first);
    [last, sweep] = [first - 1, 0];
  }
  return form;
}
