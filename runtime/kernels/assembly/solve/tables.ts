import { integer, padded } from './block';
import { entries, shockCount, stateCount } from './workspace';

export const LAG = 0;
export const CURRENT = 1;
export const LEAD = 2;
export const SHOCK = 3;

/** How a solve ends; runtime/solve/workspace.ts has the same list. */
export const SOLVED = 0;
export const NOT_FINITE = 1;
export const SINGULAR = 2;
export const WRONG_COUNT = 3;
export const RANK_FAILURE = 4;
export const UNDECIDED = 5;

export function equationOf(entry: i32): i32 {
  return integer(entries, 4 * entry);
}

export function timingOf(entry: i32): i32 {
  return integer(entries, 4 * entry + 1);
}

/** The entry's variable; shocks are numbered on from the variables. */
export function variableOf(entry: i32): i32 {
  return integer(entries, 4 * entry + 2);
}

/** The entry's place among the states, the forward-looking variables or the shocks, by its timing. */
export function slotOf(entry: i32): i32 {
  return integer(entries, 4 * entry + 3);
}

/** A row of the decision rule holds the states' coefficients and then the shocks', each padded. */
export function ruleWidth(): i32 {
  return padded(stateCount) + padded(shockCount);
}

/** The column of the decision rule that a lag or a shock entry belongs to. */
export function ruleColumnOf(entry: i32): i32 {
  return slotOf(entry) + (timingOf(entry) === SHOCK ? padded(stateCount) : 0);
}
