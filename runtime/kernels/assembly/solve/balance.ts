// Scales equations and variables by powers of two, so that tolerances mean the same in any units.
//
// The exponents r and c minimise the sum of loss(log2|a[i][j]| + r[i] + c[j]) over non-zero entries (Curtis and
// Reid 1972; Ward 1981). The loss is quadratic, but only linear for small entries, so that a derivative which
// happens to be nearly zero pulls little on its row and column.

import { clear, get, increase, offset, raise, set } from './block';
import { equationOf, SHOCK, timingOf, variableOf } from './tables';
import {
  balanced,
  columnScales,
  entryCount,
  jacobian,
  rowScales,
  scratch,
  shockCount,
  variableCount,
} from './workspace';

/** The loss is linear for entries more than this many bits under 1. */
const SMALL_BITS: f64 = 2;
/** Sweeps end when no exponent moves by more than this. */
const SETTLED_BITS = 0.25;
const MOST_SWEEPS = 100;
const SMALLEST_ORDINARY = 1e-7;
const LARGEST_ORDINARY = 1e3;
/** An entry this small beside the largest of both its row and its column is what rounding left of a zero. */
const NOISE = 1e-14;
const LARGEST_EXPONENT: f64 = 500;

export function isFiniteJacobian(): bool {
  for (let e = 0; e < entryCount; e++) if (!isFinite(get(jacobian, e))) return false;
  return true;
}

/** Whether the model's own units are good enough to solve it in. */
export function isOrdinary(): bool {
  for (let e = 0; e < entryCount; e++) {
    const size = abs(get(jacobian, e));
    if (size >= SMALLEST_ORDINARY && size <= LARGEST_ORDINARY) continue;
    if (size !== 0 && timingOf(e) !== SHOCK) return false;
  }
  return true;
}

/**
 * Fills `balanced`, `rowScales` and `columnScales` from a finite Jacobian. Unless `fit`, it stays as near the
 * model's own units as it can, and only brings the largest entry of each row and column near 1.
 */
export function balance(fit: bool): void {
  const n = variableCount;
  clear(rowScales, n);
  clear(columnScales, n + shockCount);
  if (fit) fitExponents();
  for (let i = 0; i < n; i++) set(rowScales, i, powerOfTwo(get(rowScales, i)));
  for (let j = 0; j < n + shockCount; j++) set(columnScales, j, powerOfTwo(get(columnScales, j)));
  normalise(true);
  normalise(false);
  for (let e = 0; e < entryCount; e++) set(balanced, e, inline.always(scaled(e)));
}

/** The largest ratio of two variables' scales: by this much an error can grow on the way back to their units. */
export function scaleSpread(): f64 {
  let smallest = Infinity;
  let largest: f64 = 0;
  for (let j = 0; j < variableCount; j++) {
    const scale = get(columnScales, j);
    if (scale < smallest) smallest = scale;
    if (scale > largest) largest = scale;
  }
  return largest / smallest;
}

function fitExponents(): void {
  takeLogarithms();
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    if (max(relax(true), relax(false)) < SETTLED_BITS) return;
  }
}

/** Keeps each entry's log2 in `balanced`, or NaN if it has no say: a shock's entry, a zero or rounding noise. */
function takeLogarithms(): void {
  const n = variableCount;
  clear(scratch, 2 * n);
  for (let e = 0; e < entryCount; e++) {
    if (variableOf(e) >= n) continue;
    raise(offset(scratch, equationOf(e)), abs(get(jacobian, e)));
    raise(offset(scratch, n + variableOf(e)), abs(get(jacobian, e)));
  }
  for (let e = 0; e < entryCount; e++) {
    const size = abs(get(jacobian, e));
    const j = variableOf(e);
    const counts =
      j < n && (size > NOISE * get(scratch, equationOf(e)) || size > NOISE * get(scratch, n + j));
    set(balanced, e, counts ? roughLog2(size) : NaN);
  }
}

/** One reweighted least-squares step on the exponents of all rows, or of all columns. Returns the largest move. */
function relax(rows: bool): f64 {
  const n = variableCount;
  const sums = scratch;
  const weights = offset(scratch, n);
  clear(scratch, 2 * n);
  for (let e = 0; e < entryCount; e++) {
    if (isNaN(get(balanced, e))) continue;
    const i = equationOf(e);
    const j = variableOf(e);
    const bits = get(balanced, e) + get(rowScales, i) + get(columnScales, j);
    const small = bits < -SMALL_BITS;
    increase(sums, rows ? i : j, small ? -SMALL_BITS : bits);
    increase(weights, rows ? i : j, small ? -SMALL_BITS / bits : 1);
  }
  let largest: f64 = 0;
  for (let i = 0; i < n; i++) {
    if (get(weights, i) === 0) continue;
    const move = get(sums, i) / get(weights, i);
    increase(rows ? rowScales : columnScales, i, -move);
    if (abs(move) > largest) largest = abs(move);
  }
  return largest;
}

/** Brings the largest entry of each row (shocks aside), or of each column, near 1. */
function normalise(rows: bool): void {
  const count = rows ? variableCount : variableCount + shockCount;
  const scales = rows ? rowScales : columnScales;
  clear(scratch, count);
  for (let e = 0; e < entryCount; e++) {
    if (variableOf(e) >= count) continue;
    const i = rows ? equationOf(e) : variableOf(e);
    raise(offset(scratch, i), abs(inline.always(scaled(e))));
  }
  for (let i = 0; i < count; i++) {
    const largest = get(scratch, i);
    if (largest > 0) set(scales, i, get(scales, i) * powerOfTwo(-roughLog2(largest)));
  }
}

function scaled(e: i32): f64 {
  return get(jacobian, e) * get(rowScales, equationOf(e)) * get(columnScales, variableOf(e));
}

/** log2|x| within 0.09, read from the number's bits. */
function roughLog2(x: f64): f64 {
  return <f64>(<i32>(reinterpret<u64>(abs(x)) >> 32)) / <f64>(1 << 20) - 1023;
}

function powerOfTwo(exponent: f64): f64 {
  const bounded = abs(exponent) < LARGEST_EXPONENT ? exponent : copysign(LARGEST_EXPONENT, exponent);
  return reinterpret<f64>((<u64>(<i32>nearest(bounded) + 1023)) << 52);
}
