import { solveByHomotopy, SteadyStateSolver } from '../../runtime/index.js';
import type { Options } from '../check/options.js';
import type { CompiledModel } from '../codegen/compiled-model.js';
import { ModelError } from '../diagnostics/diagnostic.js';
import { homotopyStopped } from '../diagnostics/solving.js';
import { known } from '../workspace/values.js';
import type { Workspace } from '../workspace/workspace.js';
import { checkBalancedGrowth } from './balanced-growth.js';
import { currentPoint, type Point } from './point.js';
import { describeSteadyFailure } from './steady-failures.js';

const DEFAULT_HOMOTOPY_STEPS = 10;

/** The steady state at the workspace's values. Only parameters that `steady_state_model` sets are written back. */
export function findSteadyState(workspace: Workspace, model: CompiledModel, unchecked: boolean): Point {
  const point = currentPoint(workspace, model);
  const start = { ...point, y: point.y.slice(), parameters: point.parameters.slice() };
  const outcome = new SteadyStateSolver(model.module).solve(point.y, point.shocks, point.parameters, {
    unchecked,
    tolerance: model.module.closedForm && workspace.settings.steadyTolerance,
    nearest: model.lowered.checked.declaredLinear,
  });
  if (outcome.kind !== 'solved') throw new ModelError(...describeSteadyFailure(outcome, start));
  checkBalancedGrowth(point);
  adoptParameters(workspace, point);
  return point;
}

export function adoptParameters(workspace: Workspace, { model, parameters }: Point): void {
  for (const name of model.lowered.checked.closedForm?.parameters.keys() ?? [])
    workspace.values.levels.set(name, parameters[model.indexOf(name)]);
}

/** The `steady` command: the steady state becomes the variables' current values. */
export function runSteady(workspace: Workspace, options: Options): Point {
  const model = workspace.program.model(1);
  if (workspace.homotopy && options.text('homotopy_mode') !== '0') followHomotopy(workspace, model, options);
  const point = findSteadyState(workspace, model, options.flag('nocheck'));
  adoptVariables(workspace, point);
  return point;
}

export function adoptVariables(workspace: Workspace, { model, y }: Point): void {
  model.lowered.checked.variables.forEach((name, i) => workspace.values.levels.set(name, y[i]));
}

/** Leaves the workspace at the final values of `homotopy_setup`, with their steady state as the guess. */
function followHomotopy(workspace: Workspace, model: CompiledModel, options: Options): void {
  const { levels } = workspace.values;
  const legs = (workspace.homotopy ?? []).map(({ name, from, to }) => ({
    name: name.name,
    from: known(
      from ??
        levels.get(name.name) ??
        (model.module.shocks.includes(name.name) ? 0 : workspace.unset(name, 'homotopy_setup')),
    ),
    to: workspace.overrides.get(name.name) ?? known(to),
  }));
  const pointAt = (share: number) => {
    for (const { name, from, to } of legs) levels.set(name, share === 1 ? to : from + share * (to - from));
    return currentPoint(workspace, model);
  };
  const point = pointAt(0);
  const steps = options.integer('homotopy_steps', 1) ?? DEFAULT_HOMOTOPY_STEPS;
  const outcome = solveByHomotopy(new SteadyStateSolver(model.module), point.y, pointAt, steps);
  if (outcome.kind === 'stopped') {
    const stopped = outcome.reached === undefined ? [] : [homotopyStopped(options.home, outcome.reached)];
    throw new ModelError(
      ...stopped,
      ...describeSteadyFailure(outcome.failure, { ...pointAt(outcome.reached ?? 0), y: point.y }),
    );
  }
  adoptVariables(workspace, point);
  workspace.homotopy = undefined;
}

/** The workspace's values, with those of `steady_state_model` where there is one, right or wrong. */
export function candidatePoint(workspace: Workspace, model: CompiledModel): Point {
  const point = currentPoint(workspace, model);
  const { closedForm, completeSteadyState } = model.module;
  (closedForm ?? completeSteadyState)(point.y, point.shocks, point.parameters);
  return point;
}
