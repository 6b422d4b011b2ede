// Scales equations and variables by powers of two, so that tolerances mean the same in any units.
//
// The exponents r and c minimise the sum of loss(log2|a[i][j]| + r[i] + c[j]) over non-zero entries (Curtis and
// Reid 1972; Ward 1981). The loss is quadratic, but only linear for small entries: rounding noise where a
// derivative should be zero then cannot drag its row and column with it.

import { clear, get, increase, offset, set } from './block';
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
/** A Jacobian whose entries all lie in this range needs no sweeps. */
const SMALLEST_ORDINARY = 1e-4;
const LARGEST_ORDINARY = 1e2;
const LARGEST_EXPONENT: f64 = 500;

/** Fills `balanced`, `rowScales` and `columnScales`. False when an entry is not finite. */
export function balance(): bool {
  const n = variableCount;
  let ordinary = true;
  for (let e = 0; e < entryCount; e++) {
    const size = abs(get(jacobian, e));
    if (size >= SMALLEST_ORDINARY && size <= LARGEST_ORDINARY) continue;
    if (!isFinite(size)) return false;
    if (size !== 0 && timingOf(e) !== SHOCK) ordinary = false;
  }
  clear(rowScales, n);
  clear(columnScales, n + shockCount);
  for (let sweep = 0; !ordinary && sweep < MOST_SWEEPS; sweep++) {
    if (max(relax(true), relax(false)) < SETTLED_BITS) break;
  }
  for (let i = 0; i < n; i++) set(rowScales, i, powerOfTwo(get(rowScales, i)));
  for (let j = 0; j < n + shockCount; j++) set(columnScales, j, powerOfTwo(get(columnScales, j)));
  normalise(true);
  normalise(false);
  for (let e = 0; e < entryCount; e++) set(balanced, e, inline.always(scaled(e)));
  return true;
}

/** One reweighted least-squares step on the exponents of all rows, or of all columns. Returns the largest move. */
function relax(rows: bool): f64 {
  const n = variableCount;
  const sums = scratch;
  const weights = offset(scratch, n);
  clear(scratch, 2 * n);
  for (let e = 0; e < entryCount; e++) {
    const value = get(jacobian, e);
    const j = variableOf(e);
    if (value === 0 || j >= n) continue;
    const i = equationOf(e);
    const bits = roughLog2(value) + get(rowScales, i) + get(columnScales, j);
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
    const size = f64x2.splat(abs(inline.always(scaled(e))));
    const at = offset(scratch, i);
    v128.store64_lane(at, f64x2.pmax(v128.load64_splat(at), size), 0);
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
