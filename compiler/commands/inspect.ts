// `resid`, `model_diagnostics` and `model_info`.
import { singularDirections } from '../../runtime/index.js';
import { type CheckedEquation, describeEquation } from '../check/checked-model.js';
import type { Options } from '../check/options.js';
import { count, listOf, namesOf } from '../diagnostics/wording.js';
import { skipsSteadyCheck } from '../solve/perturbation.js';
import { adoptParameters, candidatePoint, findSteadyState } from '../solve/steady-state.js';
import { leavesOf } from '../symbolic/walk.js';
import type { Workspace } from '../workspace/workspace.js';

/** The static equations' residuals at the current values, or at those of `steady_state_model`. */
export function staticResiduals(workspace: Workspace): { equation: CheckedEquation; value: number }[] {
  const point = candidatePoint(workspace, workspace.program.model(1));
  const { model, y, shocks, parameters } = point;
  adoptParameters(workspace, point);
  const values = new Float64Array(y.length);
  model.module.staticResiduals(y, shocks, parameters, values);
  return model.lowered.checked.staticEquations.map((equation, row) => ({ equation, value: values[row] }));
}

export function examineModel(workspace: Workspace, options: Options): string[] {
  const { model, y, shocks, parameters } = findSteadyState(
    workspace,
    workspace.program.model(1),
    skipsSteadyCheck(workspace, options),
  );
  const { checked, static: steady } = model.lowered;
  const found = singularDirections(model.module, y, shocks, parameters);
  const describe = (rows: readonly number[]) =>
    listOf([...new Set(rows.map((row) => describeEquation(steady.origins[row])))]);
  const current = new Set(
    leavesOf(
      checked.equations.map(({ residual }) => residual),
      'variable',
    )
      .filter(({ shift }) => shift === 0)
      .map(({ name }) => name),
  );
  const absent = checked.variables.filter((name) => !current.has(name));
  const lines = [
    ...(absent.length ? [`No equation has ${namesOf(absent)} in the current period: check the timing.`] : []),
    ...(found.notFinite.length
      ? [`A derivative is not finite at the steady state in ${describe(found.notFinite)}.`]
      : []),
    ...found.variables.map(
      (group) =>
        `The steady state does not determine ${namesOf(model.declaredNames(group))}: they can move together.`,
    ),
    ...found.equations.map((group) => `In the steady state these are not independent: ${describe(group)}.`),
    ...(found.equations.length
      ? ['That is expected of a unit root. Otherwise one equation repeats others and one is missing.']
      : []),
  ];
  return lines.length > 0 ? lines : ['No problem was found: the steady state exists and is locally unique.'];
}

export function describeModel(workspace: Workspace): string[] {
  const { checked, variables } = workspace.program.model(1).lowered;
  const leaves = leavesOf(
    checked.equations.map(({ residual }) => residual),
    'variable',
  );
  const named = (test: (shifts: number[]) => boolean) =>
    checked.variables
      .filter((name) => test(leaves.filter((leaf) => leaf.name === name).map(({ shift }) => shift)))
      .join(', ') || 'none';
  return [
    `${count(checked.variables.length, 'variable')}, ${count(variables.length - checked.variables.length, 'auxiliary variable')}, ${count(checked.shocks.length, 'shock')}.`,
    `With a lag: ${named((shifts) => shifts.some((shift) => shift < 0))}.`,
    `With a lead: ${named((shifts) => shifts.some((shift) => shift > 0))}.`,
    `Static: ${named((shifts) => shifts.every((shift) => shift === 0))}.`,
  ];
}
