import { ModelError } from '../diagnostics/diagnostic.js';
import { driftDropped, driftLeftOut } from '../diagnostics/views.js';
import type { Point } from '../solve/point.js';
import type { Workspace } from '../workspace/workspace.js';

/** Beside the largest steady value, a residual this small is the error of the steady state's own solution. */
const AT_REST = 1e-5;

/**
 * A steady state that was taken unchecked, or from `[static]` equations, may leave an equation with a constant.
 * The first-order solution drops it, as Dynare's does, so the paths do not obey that equation. That is
 * refused unless the user has `stated` a drift in another way.
 */
export function checkDrift(
  workspace: Workspace,
  scenario: string,
  { model, y, shocks, parameters }: Point,
  stated: boolean,
): void {
  const residuals = new Float64Array(y.length);
  model.module.residuals(Float64Array.from([...y, ...y, ...y, ...shocks]), parameters, y, residuals);
  const size = y.reduce((largest, value) => Math.max(largest, Math.abs(value)), 1);
  model.lowered.checked.equations.forEach(({ span }, row) => {
    if (Math.abs(residuals[row]) <= AT_REST * size) return;
    if (!stated) throw new ModelError(driftDropped(span, scenario, -residuals[row]));
    workspace.report(driftLeftOut(span, scenario, -residuals[row]));
  });
}
