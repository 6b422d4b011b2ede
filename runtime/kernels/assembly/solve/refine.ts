// Newton's method on the decision rule. A solver's error is small beside the rule's largest entries in balanced
// units, but going back to the model's units can magnify a small entry, and its error with it. The residual is
// accurate entry by entry, so a correction computed from it makes the rule so too (Skeel 1980).
//
// With R the residual and [K W] = -M^-1 [C R], the correction is W + K P [G H][states], where P, the correction
// to G[forward], solves P = W[forward] + K[forward] P G[states].

import { product } from '../common/product';
import { scaleSpread } from './balance';
import { addRow, clear, get, integer, offset, padded, raise, set, setRow } from './block';
import { solveSystem } from './eliminate';
import { findResidual, writeResponseMatrix } from './rule';
import { solveStein } from './stein';
import { equationOf, LEAD, ruleWidth, slotOf, timingOf, variableOf } from './tables';
import {
  balanced,
  columnScales,
  entryCount,
  forward,
  forwardCount,
  positions,
  rule,
  scratch,
  stateCount,
  states,
  variableCount,
} from './workspace';

/** An error may be magnified this much and stay harmless. */
const HARMLESS_SPREAD = 1e4;
/** The least that a step divides the error of small entries by. */
const GAIN_PER_STEP = 1e10;
const MOST_STEPS = 4;

/** Whether the residual just found, taken back to the model's units, exceeds `tolerance` of the rule there. */
export function isMagnified(tolerance: f64): bool {
  if (scaleSpread() <= HARMLESS_SPREAD) return false;
  const n = variableCount;
  const width = ruleWidth();
  const rowSizes = offset(scratch, n * width);
  clear(rowSizes, n);
  for (let e = 0; e < entryCount; e++) {
    const j = variableOf(e);
    if (j < n) raise(offset(rowSizes, equationOf(e)), abs(get(balanced, e)) / get(columnScales, j));
  }
  for (let i = 0; i < n; i++) set(rowSizes, i, 1 / get(rowSizes, i));
  for (let j = 0; j < width; j++) {
    let error: f64 = 0;
    let size: f64 = 0;
    for (let i = 0; i < n; i++) {
      error += abs(get(scratch, i * width + j)) * get(rowSizes, i);
      size += abs(get(rule, i * width + j)) * get(columnScales, i);
    }
    if (!(error <= tolerance * size)) return true;
  }
  return false;
}

/** Takes as many steps as the scales call for: none for most models. False if a step fails. */
export function refine(bound: f64): bool {
  let spread = scaleSpread();
  for (let step = 0; step < MOST_STEPS && spread > HARMLESS_SPREAD; step++, spread /= GAIN_PER_STEP) {
    const system = offset(scratch, variableCount * ruleWidth());
    if (!solveResidual(system) || !correct(system, bound)) return false;
  }
  return true;
}

function systemWidth(): i32 {
  return padded(variableCount) + padded(forwardCount) + ruleWidth();
}

/** Leaves [K W] after M in `system`. */
function solveResidual(system: usize): bool {
  const n = variableCount;
  const width = systemWidth();
  const k = offset(system, padded(n));
  const w = offset(k, padded(forwardCount));
  findResidual();
  writeResponseMatrix(system, width);
  for (let i = 0; i < n; i++) setRow(offset(w, i * width), -1, offset(scratch, i * ruleWidth()), ruleWidth());
  for (let e = 0; e < entryCount; e++) {
    if (timingOf(e) === LEAD) set(k, equationOf(e) * width + slotOf(e), -get(balanced, e));
  }
  return solveSystem(system, width, n, padded(n), 0);
}

function correct(system: usize, bound: f64): bool {
  const n = padded(variableCount);
  const s = padded(stateCount);
  const f = padded(forwardCount);
  const width = systemWidth();
  const columns = ruleWidth();
  const k = offset(system, n);
  const w = offset(k, f);
  const p = offset(system, n * width);
  const left = offset(p, f * s);
  const right = offset(left, f * f);
  const ofStates = offset(right, s * s);
  const work = offset(ofStates, s * columns);

  clear(p, f * s + f * f + s * s);
  for (let i = 0; i < forwardCount; i++) {
    const row = integer(positions, integer(forward, i)) * width;
    setRow(offset(p, i * s), 1, offset(w, row), s);
    setRow(offset(left, i * f), bound, offset(k, row), f);
  }
  for (let i = 0; i < stateCount; i++) {
    const row = offset(rule, integer(states, i) * columns);
    setRow(offset(right, i * s), 1 / bound, row, s);
    setRow(offset(ofStates, i * columns), 1, row, columns);
  }
  if (!solveStein(p, s, left, right, f, s, work)) return false;
  product(f, columns, stateCount, 1, p, s, ofStates, columns, false, work, columns);
  product(n, columns, forwardCount, 1, k, width, work, columns, true, w, width);
  for (let i = 0; i < variableCount; i++) {
    addRow(offset(rule, i * columns), 1, offset(w, integer(positions, i) * width), columns);
  }
  return true;
}
