import { toRows } from '../../runtime/index.js';
import { emitModule, emitStandalone, type Origin } from '../codegen/emit.js';
import { perturb, skipsSteadyCheck } from '../solve/perturbation.js';
import type { Workspace } from '../workspace/workspace.js';
import { advanceToSolution } from './advance.js';

/** The TypeScript module for the model as `solve` would take it. */
export function emitTypeScript(workspace: Workspace, standalone: boolean, origin: Origin): string {
  const { options } = advanceToSolution(workspace, true);
  const { space, point, loglinear, stabilityBound } = perturb(workspace, 1, options);
  if (standalone) return emitStandalone(space, loglinear, origin);
  const calibration = {
    parameters: [...point.parameters],
    guess: [...point.y],
    shockValues: [...point.shocks],
    covariance: toRows(space.covariance),
    loglinear,
    stabilityBound,
    unchecked: skipsSteadyCheck(workspace, options),
  };
  return emitModule(point.model.lowered, calibration, origin);
}
