import { type Block, RESIDUAL_TOLERANCE } from './block.js';
import type { StaticSystem } from './static-system.js';

/** Further passes refine a solution that a distant guess or poor conditioning has left inexact. */
const PASSES = 3;

/**
 * Solves linear static equations, J (y - guess) = -f(guess), by substitution through `blocks`. A block that
 * already holds is not factorised, and a singular one moves as little as it can. `change` is workspace.
 * False if residuals remain. Allocates nothing.
 */
export function solveLinear(
  system: StaticSystem,
  blocks: readonly Block[],
  y: Float64Array,
  change: Float64Array,
): boolean {
  system.evaluate(y);
  if (system.holdsWithin(0)) return true;
  system.differentiate(y);
  for (let pass = 0; pass < PASSES; pass++) {
    change.fill(0);
    for (let b = 0; b < blocks.length; b++) if (!substitute(blocks[b], change)) return false;
    for (let j = 0; j < y.length; j++) y[j] += change[j];
    system.evaluate(y);
    system.rescale(y);
    if (system.holdsToScale(RESIDUAL_TOLERANCE)) return true;
  }
  return false;
}

function substitute(block: Block, change: Float64Array): boolean {
  const { system, residuals, outerEntries, outerRows } = block;
  const { columns } = system.model.staticPattern;
  for (let i = 0; i < block.m; i++) residuals[i] = system.residuals[block.members.equations[i]];
  for (let k = 0; k < outerEntries.length; k++) {
    residuals[outerRows[k]] += system.jacobian[outerEntries[k]] * change[columns[outerEntries[k]]];
  }
  let total = 0;
  for (let i = 0; i < block.m; i++) total += Math.abs(residuals[i]);
  if (total === 0) return true;
  if (!Number.isFinite(total) || !block.gatherJacobian()) return false;
  block.newtonStep();
  block.write(change, block.step);
  return true;
}
