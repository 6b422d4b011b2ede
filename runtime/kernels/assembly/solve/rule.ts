// The decision rule [G H] in balanced units: y[t] = G x[t-1] + H e[t].

import { product } from '../common/product';
import { addRow, clear, gatherRows, get, increase, integer, offset, padded, set } from './block';
import { CURRENT, equationOf, LEAD, ruleColumnOf, ruleWidth, slotOf, timingOf, variableOf } from './tables';
import {
  balanced,
  columnScales,
  entryCount,
  forward,
  forwardCount,
  impact,
  positions,
  rule,
  scratch,
  shockCount,
  stateCount,
  states,
  transition,
  variableCount,
} from './workspace';

/** Writes [A D] + B [G H] + C G[forward] [G H][states] at the start of `scratch`. */
export function findResidual(): void {
  const width = ruleWidth();
  const s = stateCount;
  const f = padded(forwardCount);
  const expected = offset(scratch, variableCount * width);
  const ofForward = offset(expected, f * width);
  const ofStates = offset(ofForward, f * width);
  gatherRows(ofStates, width, rule, width, states, s);
  gatherRows(ofForward, width, rule, width, forward, forwardCount);
  product(f, width, s, 1, ofForward, width, ofStates, width, false, expected, width);
  clear(scratch, variableCount * width);
  for (let e = 0; e < entryCount; e++) {
    const row = offset(scratch, equationOf(e) * width);
    const timing = timingOf(e);
    if (timing === CURRENT || timing === LEAD) {
      const values =
        timing === LEAD ? offset(expected, slotOf(e) * width) : offset(rule, variableOf(e) * width);
      inline.always(addRow(row, get(balanced, e), values, width));
    } else increase(row, ruleColumnOf(e), get(balanced, e));
  }
}

/** Whether each column of the residual is within `tolerance` of the size of that column of the rule. */
export function satisfiesModel(tolerance: f64): bool {
  const width = ruleWidth();
  findResidual();
  for (let j = 0; j < width; j += 2) {
    const error = columnSums(offset(scratch, j), width);
    const size = f64x2.add(f64x2.splat(1), columnSums(offset(rule, j), width));
    if (!i64x2.all_true(f64x2.lt(error, f64x2.mul(f64x2.splat(tolerance), size)))) return false;
  }
  return true;
}

/** Starts an augmented system with M = B + C G[forward] at the states' columns, in the order of elimination. */
export function writeResponseMatrix(system: usize, width: i32): void {
  clear(system, variableCount * width);
  for (let e = 0; e < entryCount; e++) {
    const row = offset(system, equationOf(e) * width);
    const value = get(balanced, e);
    if (timingOf(e) === CURRENT) increase(row, integer(positions, variableOf(e)), value);
    if (timingOf(e) !== LEAD) continue;
    const path = offset(rule, variableOf(e) * ruleWidth());
    for (let j = 0; j < stateCount; j++)
      increase(row, integer(positions, integer(states, j)), value * get(path, j));
  }
}

function columnSums(top: usize, width: i32): v128 {
  let sum = f64x2.splat(0);
  for (let i = 0; i < variableCount; i++) sum = f64x2.add(sum, f64x2.abs(v128.load(offset(top, i * width))));
  return sum;
}

/** Writes `transition` and `impact`, in the model's own units. */
export function publishRule(): void {
  const s = stateCount;
  const k = shockCount;
  for (let j = 0; j < s; j++) set(scratch, j, 1 / get(columnScales, integer(states, j)));
  for (let j = 0; j < k; j++) set(scratch, s + j, 1 / get(columnScales, variableCount + j));
  unscale(transition, rule, scratch, s);
  unscale(impact, offset(rule, padded(s)), offset(scratch, s), k);
}

function unscale(to: usize, from: usize, factors: usize, columns: i32): void {
  const width = ruleWidth();
  for (let i = 0; i < variableCount; i++, to = offset(to, columns), from = offset(from, width)) {
    const scale = get(columnScales, i);
    // Adding zero turns -0 into 0.
    for (let j = 0; j < columns; j++) set(to, j, scale * get(from, j) * get(factors, j) + 0);
  }
}
