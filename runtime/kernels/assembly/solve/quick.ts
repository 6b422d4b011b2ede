// The quick solution: reduce the model, find u[t] = X x[t-1] by doubling, and expand that to the whole rule.
// The last `exogenousRank` of x are z, which nothing else moves. They stay out of the doubling, and their
// columns of X follow from a linear equation.

import { product } from '../common/product';
import { balance, isFiniteJacobian, isOrdinary } from './balance';
import { clear, copyBlock, increase, offset, scaleBlock, set } from './block';
import { BROKE_DOWN, DETERMINATE, double, judgePower, NOT_DETERMINATE, SMALLEST_PIVOT } from './doubling';
import { solveSystem } from './eliminate';
import { expandRule, inputCount, reducedModel, reduceModel, substituteLeads } from './reduction';
import { isMagnified, refine } from './refine';
import { publishRule, satisfiesModel } from './rule';
import { solveBySchur } from './schur';
import { solveStein } from './stein';
import { NOT_FINITE, SOLVED, UNDECIDED, WRONG_COUNT } from './tables';
import { exogenousRank, lagRank, leadRank } from './workspace';

/** Far stricter than the Schur method's, so that it would accept whatever passes here. */
const RESIDUAL_TOLERANCE = 1e-12;

/** Whether the model has exactly one stable solution, which is then published. */
export function solveQuickly(bound: f64): bool {
  const status = solveByDoubling(bound);
  return (status === UNDECIDED ? solveBySchur(bound) : status) === SOLVED;
}

/** UNDECIDED unless the verdict is beyond doubt. */
export function solveByDoubling(bound: f64): i32 {
  if (!isFiniteJacobian()) return NOT_FINITE;
  balance(!isOrdinary());
  let verdict = attempt(bound, false);
  if (verdict === BROKE_DOWN) verdict = attempt(bound, true);
  if (verdict !== DETERMINATE) return verdict === NOT_DETERMINATE ? WRONG_COUNT : UNDECIDED;
  publishRule();
  return SOLVED;
}

function attempt(bound: f64, shifted: bool): i32 {
  if (!reduceModel(shifted)) return BROKE_DOWN;
  const path = offset(reducedModel(), (lagRank + leadRank) * inputCount());
  const work = offset(path, leadRank * lagRank);
  let verdict = judgeExogenous(bound, work);
  if (verdict === DETERMINATE) verdict = solveEndogenous(bound, path, work);
  if (verdict !== DETERMINATE) return verdict;
  if (!solveExogenous(bound, path, work) || !substituteLeads(path, reducedModel(), work)) return BROKE_DOWN;
  expandRule();
  if (satisfiesModel(RESIDUAL_TOLERANCE) && !isMagnified(RESIDUAL_TOLERANCE)) return DETERMINATE;
  return refine(bound) && satisfiesModel(RESIDUAL_TOLERANCE) ? DETERMINATE : BROKE_DOWN;
}

function reducedAt(row: i32, column: i32): usize {
  return offset(reducedModel(), row * inputCount() + column);
}

function judgeExogenous(bound: f64, work: usize): i32 {
  const z = exogenousRank;
  scaleBlock(work, z, 1 / bound, reducedAt(lagRank - z, lagRank - z), inputCount(), z, z);
  return judgePower(work, z, z, 1, 1, offset(work, z * z));
}

/** Writes the first columns of X to `path`. Dividing every root by the bound makes the unit circle the boundary. */
function solveEndogenous(bound: f64, path: usize, h: usize): i32 {
  const s = lagRank - exogenousRank;
  const f = leadRank;
  const n = s + f;
  const inputs = inputCount();
  const x = offset(h, s * n);
  scaleBlock(h, n, 1 / bound, reducedAt(0, 0), inputs, s, s);
  scaleBlock(offset(h, s), n, bound, reducedAt(0, lagRank), inputs, s, f);
  scaleBlock(x, n, 1 / bound, reducedAt(lagRank, 0), inputs, f, s);
  scaleBlock(offset(x, s), n, bound, reducedAt(lagRank, lagRank), inputs, f, f);
  const verdict = double(h, s, f, offset(h, n * n));
  scaleBlock(path, lagRank, bound, x, n, f, s);
  return verdict;
}

/**
 * Writes the last columns of X. With z[t] = R z[t-1] entering x[t] by Ez and u[t] by Uz, and E, Y and F as in
 * doubling.ts, they solve Xz = Uz + F (I - X Y)^-1 (X Ez + Xz R).
 */
function solveExogenous(bound: f64, path: usize, system: usize): bool {
  const z = exogenousRank;
  const s = lagRank - z;
  const f = leadRank;
  const inputs = inputCount();
  const width = 2 * f + z;
  const direct = offset(system, f);
  const inverse = offset(direct, z);
  if (z === 0) return true;

  clear(system, f * width);
  product(f, f, s, -1, path, lagRank, reducedAt(0, lagRank), inputs, false, system, width);
  product(f, z, s, 1, path, lagRank, reducedAt(0, s), inputs, false, direct, width);
  for (let i = 0; i < f; i++) {
    increase(system, i * width + i, 1);
    set(inverse, i * width + i, 1);
  }
  if (!solveSystem(system, width, f, f, SMALLEST_PIVOT)) return false;

  const left = offset(system, f * width);
  const right = offset(left, f * f);
  const xz = offset(path, s);
  copyBlock(xz, lagRank, reducedAt(lagRank, s), inputs, f, z);
  product(f, z, f, 1, reducedAt(lagRank, lagRank), inputs, direct, width, true, xz, lagRank);
  product(f, f, f, bound, reducedAt(lagRank, lagRank), inputs, inverse, width, false, left, f);
  scaleBlock(right, z, 1 / bound, reducedAt(s, s), inputs, z, z);
  return solveStein(xz, lagRank, left, right, f, z, offset(right, z * z));
}
