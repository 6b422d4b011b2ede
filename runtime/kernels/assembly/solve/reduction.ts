// Between the model and the small system that doubling solves. The plan factors the lag and lead matrices as
// A = La Ra and C = Lc Rc, with as few columns in La and Lc as their patterns allow. With x = Ra y and u = Rc y,
// one sparse solve removes every other variable:
//
//     y[t] = -B^-1 [La Lc D] (x[t-1], u[t+1], e[t]).
//
// Multiplying by [Ra; Rc] gives the reduced model: (x[t], u[t]) in terms of the same inputs.

import { product } from '../common/product';
import { addRow, clear, get, increase, integer, offset, padded, set, setRow } from './block';
import { SMALLEST_PIVOT } from './doubling';
import { solveSystem } from './eliminate';
import { ruleWidth } from './tables';
import {
  balanced,
  entryCount,
  lagRank,
  leadRank,
  leftCount,
  leftFactors,
  positions,
  rightCount,
  rightFactors,
  rightLagCount,
  rule,
  scratch,
  shockCount,
  stateCount,
  variableCount,
} from './workspace';

/** The columns of [La Lc D], and so of the reduced model. */
export function inputCount(): i32 {
  return lagRank + leadRank + padded(shockCount);
}

/** The columns of [B La Lc D], which is at the start of `scratch`. */
function systemWidth(): i32 {
  return padded(variableCount) + inputCount();
}

export function reducedModel(): usize {
  return offset(scratch, padded(variableCount) * systemWidth());
}

/**
 * Writes the reduced model; false if B is nearly singular. When `shifted`, u[t] stands for u[t] - X0 x[t-1] with
 * a fixed, arbitrary X0. That replaces B by B + Lc X0 Ra, which is regular even if some variable or equation has
 * nothing dated t.
 */
export function reduceModel(shifted: bool): bool {
  const n = variableCount;
  const reduced = reducedModel();
  clear(scratch, padded(n) * systemWidth() + (lagRank + leadRank) * inputCount());
  set(balanced, entryCount, 1);
  for (let e = 0; e < leftCount; e++) {
    set(scratch, integer(leftFactors, 2 * e), get(balanced, integer(leftFactors, 2 * e + 1)));
  }
  if (shifted) shift(reduced);
  if (!solveSystem(scratch, systemWidth(), n, padded(n), SMALLEST_PIVOT)) return false;
  reduce(reduced);
  return true;
}

/** An entry of X0: a hash of its place, between -1/2 and 1/2. */
function arbitrary(lead: i32, lag: i32): f64 {
  let mixed = <u32>(lead * lagRank + lag + 1) * 0x9e3779b1;
  mixed = (mixed ^ (mixed >> 15)) * 0x85ebca6b;
  return <f64>(mixed ^ (mixed >> 13)) / <f64>u32.MAX_VALUE - 0.5;
}

function shift(reduced: usize): void {
  for (let lead = 0; lead < leadRank; lead++) {
    for (let lag = 0; lag < lagRank; lag++) {
      set(reduced, (lagRank + lead) * inputCount() + lag, -arbitrary(lead, lag));
    }
    for (let i = 0; i < variableCount; i++) {
      const row = offset(scratch, i * systemWidth());
      const weight = get(row, padded(variableCount) + lagRank + lead);
      if (weight === 0) continue;
      for (let e = 0; e < rightLagCount; e++) {
        increase(row, positionOf(e), weight * arbitrary(lead, factorOf(e)) * valueOf(e));
      }
    }
  }
}

/** Adds -[Ra; Rc] B^-1 [La Lc D]. */
function reduce(reduced: usize): void {
  const inputs = inputCount();
  const width = systemWidth();
  const solved = offset(scratch, padded(variableCount));
  for (let e = 0; e < rightCount; e++) {
    addRow(offset(reduced, factorOf(e) * inputs), -valueOf(e), offset(solved, positionOf(e) * width), inputs);
  }
}

/** Solves u[t+1] = X x[t] for u[t+1] in terms of x[t-1] and e[t], and puts that into B^-1 [La Lc D]. */
export function substituteLeads(x: usize, reduced: usize, work: usize): bool {
  const s = lagRank;
  const f = leadRank;
  const k = padded(shockCount);
  const inputs = inputCount();
  const leads = offset(work, f);
  product(f, f, s, -1, x, s, offset(reduced, s), inputs, false, work, inputs);
  for (let i = 0; i < f; i++) increase(work, i * inputs + i, 1);
  product(f, s, s, 1, x, s, reduced, inputs, false, leads, inputs);
  product(f, k, s, 1, x, s, offset(reduced, s + f), inputs, false, offset(leads, s), inputs);
  if (!solveSystem(work, inputs, f, f, SMALLEST_PIVOT)) return false;

  const n = padded(variableCount);
  const width = systemWidth();
  const byLead = offset(scratch, n + s);
  product(n, s, f, 1, byLead, width, leads, inputs, true, offset(scratch, n), width);
  product(n, k, f, 1, byLead, width, offset(leads, s), inputs, true, offset(byLead, f), width);
  return true;
}

/** Turns the response to x = Ra y into the response to the states themselves. */
export function expandRule(): void {
  const width = ruleWidth();
  const stride = systemWidth();
  const solved = offset(scratch, padded(variableCount));
  clear(rule, variableCount * width);
  for (let e = 0; e < rightLagCount; e++) {
    const to = offset(rule, integer(rightFactors, 4 * e + 3));
    const from = offset(solved, factorOf(e));
    const weight = -valueOf(e);
    for (let i = 0; i < variableCount; i++)
      increase(to, i * width, weight * get(from, integer(positions, i) * stride));
  }
  for (let i = 0; i < variableCount; i++) {
    const from = offset(solved, integer(positions, i) * stride + lagRank + leadRank);
    setRow(offset(rule, i * width + padded(stateCount)), -1, from, padded(shockCount));
  }
}

// An entry of [Ra; Rc] is its row, its variable's position, the index of its value, and its state.

function factorOf(entry: i32): i32 {
  return integer(rightFactors, 4 * entry);
}

function positionOf(entry: i32): i32 {
  return integer(rightFactors, 4 * entry + 1);
}

function valueOf(entry: i32): f64 {
  return get(balanced, integer(rightFactors, 4 * entry + 2));
}
