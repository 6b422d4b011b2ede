import { type ForesightFailure, type Matrix, solvePerfectForesight, tabulate } from '../../runtime/index.js';
import { describeEquation } from '../check/checked-model.js';
import type { Options } from '../check/options.js';
import { type Diagnostic, ModelError } from '../diagnostics/diagnostic.js';
import { modelTooLarge } from '../diagnostics/equations.js';
import { badEntry } from '../diagnostics/names.js';
import { noPath, pathEndFree } from '../diagnostics/solving.js';
import { figure, namesOf, quote } from '../diagnostics/wording.js';
import { leavesOf } from '../symbolic/walk.js';
import { MOST_PERIODS } from '../workspace/blocks.js';
import { known, type PlannedShock, type Value } from '../workspace/values.js';
import type { Step, Workspace } from '../workspace/workspace.js';
import { historicalValues } from './history.js';
import { currentPoint, type Point } from './point.js';
import { adoptVariables, candidatePoint } from './steady-state.js';

const MOST_UNKNOWNS = 20_000_000;

/** The conditions of a perfect-foresight path, as they stood at `perfect_foresight_setup`. */
export interface ForesightSetup {
  readonly before: Point;
  readonly after: Point;
  readonly initial: Float64Array;
  /** periods x k */
  readonly shocks: Matrix;
}

export interface ForesightPath extends ForesightSetup {
  /** periods x n, from period 1. */
  readonly path: Matrix;
}

export function setUpForesight(workspace: Workspace, options: Options): ForesightSetup {
  const { values, program } = workspace;
  const model = program.model(1);
  const periods =
    options.integer('periods', 1, MOST_PERIODS) ??
    options.fail('periods', 'the number of periods, as in periods = 200');
  const unknowns = periods * model.module.variables.length;
  if (unknowns > MOST_UNKNOWNS)
    throw new ModelError(
      modelTooLarge(options.span('periods'), 'Periods times variables', unknowns, MOST_UNKNOWNS),
    );

  // As in Dynare, steady_state_model gives the terminal values even without a `steady`.
  const after = candidatePoint(workspace, model);
  adoptVariables(workspace, after);
  const before = values.beforeEndval ? restingAt(workspace, after, values.beforeEndval) : after;
  const initial = values.history ? historicalValues(values.history, after) : before.y;
  return { before, after, initial, shocks: plannedShocks(values.planned, after, periods) };
}

function restingAt(
  workspace: Workspace,
  { model, parameters }: Point,
  levels: ReadonlyMap<string, Value>,
): Point {
  const named = model.module.parameters.map((name, i) => [name, parameters[i]] as const);
  const point = currentPoint(workspace, model, new Map([...levels, ...named]));
  model.module.completeSteadyState(point.y, point.shocks, parameters);
  return point;
}

/** periods x k: each shock's level at `point`, except where a `shocks` block gives another. */
export function plannedShocks(
  planned: readonly PlannedShock[],
  { model, shocks }: Point,
  periods: number,
): Matrix {
  const path = tabulate(periods, shocks.length, (_, j) => shocks[j]);
  for (const { name, period, value, multiplies, span } of planned) {
    if (period > periods) {
      const message = `${quote(name)} is given a value in period ${period}, but only ${periods} are simulated.`;
      throw new ModelError(badEntry(span, message, 'Simulate more periods, or shorten the path.'));
    }
    if (period === 0 && isLagged(model, name)) {
      const message = `${quote(name)} is given a value in period 0, which Dynare 5.3 drops although the model has its lag.`;
      throw new ModelError(badEntry(span, message, `Give it in histval, as ${name}(0), or remove it.`));
    }
    const j = model.indexOf(name);
    if (period > 0) path.data[(period - 1) * shocks.length + j] = known(value) * (multiplies ? shocks[j] : 1);
  }
  return path;
}

function isLagged({ lowered }: Point['model'], shock: string): boolean {
  const residuals = lowered.checked.equations.map(({ residual }) => residual);
  return leavesOf(residuals, 'shock').some(({ name, shift }) => name === shock && shift < 0);
}

/** As in Dynare, a parameter that `steady_state_model` computes keeps the value that it has, if it has one. */
function presentPoint(workspace: Workspace, model: Point['model']): Point {
  const computed = candidatePoint(workspace, model);
  const point = currentPoint(workspace, model);
  const parameters = point.parameters.map((value, i) =>
    Number.isNaN(value) ? computed.parameters[i] : value,
  );
  model.module.completeSteadyState(point.y, point.shocks, parameters);
  return { ...point, parameters };
}

/** The parameters and `steady_state()` are those of now; all else is as it was set up. */
export function solveForesight(workspace: Workspace, { keyword, options }: Step): ForesightPath {
  const earlier = keyword === 'simul' ? undefined : workspace.foresight;
  const setup =
    earlier ?? setUpForesight(workspace, keyword === 'simul' ? options : workspace.implied('simul').options);
  const { before, after, initial, shocks } = setup;
  const { model } = after;
  const { parameters, y: steadyState } = presentPoint(workspace, model);
  const outcome = solvePerfectForesight(model.module, {
    parameters,
    steadyState,
    initial,
    terminal: after.y,
    shocks,
    guess: tabulate(shocks.rows, after.y.length, (_, j) => after.y[j]),
    baseline: { initial: before.y, terminal: before.y, shocks: before.shocks },
  });
  if (outcome.kind !== 'solved') throw new ModelError(describeFailure(outcome, after));
  const free = model.declaredNames(outcome.freeAtEnd);
  if (free.length > 0) workspace.report(pathEndFree(model.spanOf(free[0]), free, shocks.rows));
  return { ...setup, path: outcome.path };
}

function describeFailure(failure: ForesightFailure, { model }: Point): Diagnostic {
  const when = `in period ${failure.period}`;
  if (failure.kind === 'singular') {
    const names = model.declaredNames([failure.variable]);
    return noPath(
      model.spanOf(names[0]),
      `the equations do not determine ${namesOf(names)} ${when}`,
      failure.reached,
    );
  }
  const equation = model.lowered.dynamic.origins[failure.equation];
  const fault =
    failure.kind === 'not-finite'
      ? 'cannot be evaluated'
      : `is left with a residual of ${figure(failure.residual)}`;
  return noPath(equation.span, `${describeEquation(equation)} ${fault} ${when}`, failure.reached);
}
