// Solves A x[t-1] + B y[t] + C u[t+1] + D e[t] = 0, where x are the states and u the forward-looking variables,
// by the generalised Schur method (Klein 2000). With static variables eliminated and w[t] = (x[t-1], u[t]),
//
//     T w[t+1] = S w[t].
//
// The stable roots' columns of Z give u[t] = X x[t-1] with X = Z21 Z11^-1, and then the whole rule is
// [G H] = -(B + C X at the states' columns)^-1 [A D].

import { balance, isFiniteJacobian } from './balance';
import { clear, gatherRows, get, increase, integer, offset, padded, set, setRow } from './block';
import { eliminate, solveSystem } from './eliminate';
import { decompose } from './qz';
import { divisorOf, numeratorOf, reorder } from './reorder';
import { refine } from './refine';
import { publishRule, satisfiesModel, writeResponseMatrix } from './rule';
import {
  equationOf,
  LAG,
  LEAD,
  NOT_FINITE,
  RANK_FAILURE,
  ruleColumnOf,
  ruleWidth,
  SHOCK,
  SINGULAR,
  SOLVED,
  timingOf,
  UNDECIDED,
  variableOf,
  WRONG_COUNT,
} from './tables';
import {
  balanced,
  entryCount,
  forward,
  forwardCount,
  pencilColumns,
  pencilS,
  pencilStride,
  pencilT,
  pencilZ,
  positions,
  roots,
  rule,
  scratch,
  stateCount,
  states,
  staticCount,
  variableCount,
} from './workspace';

/** In the balanced model, a pivot or both halves of a root this small count as zero. */
const SINGULAR_TOLERANCE = 1e-9;
/** A pivot of Z11 this small fails the rank condition. */
const RANK_TOLERANCE = 1e-9;
const RESIDUAL_TOLERANCE = 1e-8;
/** Arbitrary points, near the unit circle so that long chains of lags do not make their powers extreme. */
const FIRST_PROBE = -0.9371;
const SECOND_PROBE = -1.0613;

export function solveBySchur(bound: f64): i32 {
  if (!isFiniteJacobian()) return NOT_FINITE;
  const status = solveBalanced(bound, true);
  if (status === SOLVED || status === WRONG_COUNT) return status;
  // The other verdicts rest on something being small, which a fit misled by tiny derivatives can bring about.
  const second = solveBalanced(bound, false);
  if (second === SOLVED || status === UNDECIDED || (status === SINGULAR && second !== UNDECIDED))
    return second;
  // The first verdict stands, and its explanation needs the first decomposition back.
  return solveBalanced(bound, true);
}

/** Fills `roots` alone. */
export function findRoots(): bool {
  return isFiniteJacobian() && (decomposeModel(true) === SOLVED || decomposeModel(false) === SOLVED);
}

function decomposeModel(fit: bool): i32 {
  balance(fit);
  // Rounding can hide the 0/0 roots of a singular pencil, but not its loss of rank at every point.
  if (!isRegularAt(FIRST_PROBE) && !isRegularAt(SECOND_PROBE)) return SINGULAR;
  if (!buildPencil()) return SINGULAR;
  const order = stateCount + forwardCount;
  if (!decompose(order, pencilStride, pencilS, pencilT, pencilZ, 0, roots)) return UNDECIDED;
  for (let k = 0; k < order; k++) {
    if (max(numeratorOf(roots, k), divisorOf(roots, k)) < SINGULAR_TOLERANCE) return SINGULAR;
  }
  return SOLVED;
}

function solveBalanced(bound: f64, fit: bool): i32 {
  const status = decomposeModel(fit);
  if (status !== SOLVED) return status;
  const stable = reorder(roots, bound);
  if (stable < 0) return UNDECIDED;
  if (stable !== stateCount) return WRONG_COUNT;
  if (!findSaddlePath()) return RANK_FAILURE;
  if (!findRule() || !refine(bound) || !satisfiesModel(RESIDUAL_TOLERANCE)) return UNDECIDED;
  publishRule();
  return SOLVED;
}

/** Whether A / z + B + C z has full rank. */
function isRegularAt(z: f64): bool {
  const n = variableCount;
  const width = padded(n);
  clear(scratch, n * width);
  for (let e = 0; e < entryCount; e++) {
    const timing = timingOf(e);
    if (timing === SHOCK) continue;
    const weight = timing === LAG ? 1 / z : timing === LEAD ? z : 1;
    increase(scratch, equationOf(e) * width + integer(positions, variableOf(e)), weight * get(balanced, e));
  }
  return eliminate(scratch, width, n, n, SINGULAR_TOLERANCE);
}

/** Lays the equations out as [static | -S | T] and keeps those that eliminating the static variables leaves. */
function buildPencil(): bool {
  const n = variableCount;
  const stride = pencilStride;
  const width = padded(staticCount) + 2 * stride;
  clear(scratch, n * width);
  for (let e = 0; e < entryCount; e++) {
    if (timingOf(e) !== SHOCK)
      set(scratch, equationOf(e) * width + integer(pencilColumns, e), get(balanced, e));
  }
  if (!eliminate(scratch, width, n, staticCount, SINGULAR_TOLERANCE)) return false;
  clear(pencilS, (stateCount + forwardCount) * stride);
  clear(pencilT, (stateCount + forwardCount) * stride);
  let row = 0;
  for (; row < n - staticCount; row++) {
    const from = offset(scratch, (staticCount + row) * width + padded(staticCount));
    setRow(offset(pencilS, row * stride), -1, from, stride);
    setRow(offset(pencilT, row * stride), 1, offset(from, stride), stride);
  }
  // A variable with both a lag and a lead is in w twice: one more equation says that the two are the same.
  for (let i = 0; i < stateCount; i++) {
    for (let j = 0; j < forwardCount; j++) {
      if (integer(states, i) !== integer(forward, j)) continue;
      set(pencilT, row * stride + i, 1);
      set(pencilS, row++ * stride + stateCount + j, 1);
    }
  }
  return true;
}

/** Solves Z11' X' = Z21' and writes X to the forward-looking variables' rows of the rule. */
function findSaddlePath(): bool {
  const s = stateCount;
  const width = padded(s) + padded(forwardCount);
  clear(scratch, s * width);
  for (let i = 0; i < s; i++) {
    const from = offset(pencilZ, i * pencilStride);
    for (let j = 0; j < s; j++) set(scratch, i * width + j, get(from, j));
    for (let j = 0; j < forwardCount; j++) set(scratch, i * width + padded(s) + j, get(from, s + j));
  }
  if (!solveSystem(scratch, width, s, padded(s), RANK_TOLERANCE)) return false;
  for (let j = 0; j < forwardCount; j++) {
    const row = offset(rule, integer(forward, j) * ruleWidth());
    for (let i = 0; i < s; i++) set(row, i, get(scratch, i * width + padded(s) + j));
  }
  return true;
}

function findRule(): bool {
  const n = variableCount;
  const width = padded(n) + ruleWidth();
  const right = offset(scratch, padded(n));
  writeResponseMatrix(scratch, width);
  for (let e = 0; e < entryCount; e++) {
    const timing = timingOf(e);
    if (timing === LAG || timing === SHOCK)
      set(right, equationOf(e) * width + ruleColumnOf(e), -get(balanced, e));
  }
  if (!solveSystem(scratch, width, n, padded(n), 0)) return false;
  gatherRows(rule, ruleWidth(), right, width, positions, n);
  return true;
}
