import { faultsOf } from '../diagnostics/diagnostic.js';
import { estimationNotRun } from '../diagnostics/estimation.js';
import { adoptEstimates, fillFromInitialValues } from '../estimation/estimated.js';
import { estimatedPoint } from '../estimation/identified.js';
import { setUpForesight } from '../solve/foresight.js';
import { runSteady } from '../solve/steady-state.js';
import type { Step, Workspace } from '../workspace/workspace.js';
import { staticResiduals } from './inspect.js';

export const FORESIGHT_COMMANDS = ['simul', 'perfect_foresight_solver'];

/** Options that change the solution itself, and not just what is reported of it. */
const SOLUTION_OPTIONS = ['partial_information', 'loglinear', 'qz_criterium'];

/**
 * Goes to the next command with one of these keywords, or to the end of the file. On the way it runs only what
 * later commands build on, and does not estimate.
 */
export function advanceTo(workspace: Workspace, keywords: readonly string[]): Step | undefined {
  for (let step = workspace.next(); step; step = workspace.next()) {
    if (keywords.includes(step.keyword)) return step;
    passOver(workspace, step);
  }
  return undefined;
}

export function passOver(workspace: Workspace, step: Step): void {
  if (step.keyword === 'estimation') {
    workspace.report(estimationNotRun(step.span));
    fillFromInitialValues(workspace);
  } else if (step.keyword === 'steady') {
    workspace.approve(step);
    runSteady(workspace, step.options);
  } else if (step.keyword === 'identification') {
    adoptExaminedPoint(workspace, step);
  } else if (step.keyword === 'resid') {
    // It is run for the parameters that steady_state_model sets. Whatever needs a missing value reports it.
    faultsOf(() => staticResiduals(workspace));
  } else if (step.keyword === 'perfect_foresight_setup') {
    workspace.approve(step);
    workspace.foresight = setUpForesight(workspace, step.options);
  }
}

/** Dynare goes on from the prior mean that `identification` examined. So do we, unless that would discard a fit. */
function adoptExaminedPoint(workspace: Workspace, step: Step): void {
  const set = step.options.text('parameter_set')?.toLowerCase() ?? 'prior_mean';
  if (set !== 'prior_mean' || workspace.isPastEstimation) return;
  const { rows, parameters } = estimatedPoint(workspace, step, workspace.estimated.rows, 'prior');
  adoptEstimates(
    workspace,
    rows,
    parameters.map(({ value }) => value),
  );
}

/** Where `solve` and `compile` take the model as it stands: the first simulation, else the end of the file. */
export function advanceToSolution(workspace: Workspace, perturbing: boolean): Step {
  let step = advanceTo(workspace, ['stoch_simul', ...FORESIGHT_COMMANDS]);
  if (!step) fillFromInitialValues(workspace);
  if (!step || (perturbing && step.keyword !== 'stoch_simul')) step = workspace.implied('stoch_simul');
  workspace.approve(step, step.keyword === 'stoch_simul' ? SOLUTION_OPTIONS : undefined);
  return step;
}
