import { type ForesightFailure, type Matrix, solvePerfectForesight, tabulate } from '../../runtime/index.js';
import { describeEquation } from '../check/checked-model.js';
import type { Options } from '../check/options.js';
import { type Diagnostic, ModelError } from '../diagnostics/diagnostic.js';
import { modelTooLarge } from '../diagnostics/equations.js';
import { badEntry } from '../diagnostics/names.js';
import { noPath, pathEndFree } from '../diagnostics/solving.js';
import { figure, namesOf, quote } from '../diagnostics/wording.js';
import { MOST_PERIODS } from '../workspace/blocks.js';
import { known, type PlannedShock, type Value, type Values } from '../workspace/values.js';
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
  const history = withPeriodZero(values, before);
  const initial = history ? historicalValues(history, after) : before.y;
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

/** `histval`, joined by what a `shocks` block gives for period 0; undefined where there is neither. */
function withPeriodZero({ history, planned }: Values, before: Point): Values['history'] {
  const early = planned.filter(({ period }) => period === 0);
  if (early.length === 0) return history;
  const joined = new Map(
    [...(history ?? restingHistory(before))].map(([name, byPeriod]) => [name, new Map(byPeriod)]),
  );
  for (const { name, value } of early)
    joined.set(name, (joined.get(name) ?? new Map<number, Value>()).set(0, value));
  return joined;
}

function restingHistory({ model, y, shocks }: Point): NonNullable<Values['history']> {
  const { variables, shocks: shockNames } = model.module;
  const resting = (value: number) => new Map(variables.map((_, lag): [number, Value] => [0 - lag, value]));
  return new Map([
    ...model.lowered.checked.variables.map((name, i) => [name, resting(y[i])] as const),
    ...shockNames.map((name, i) => [name, resting(shocks[i])] as const),
  ]);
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
    const j = model.indexOf(name);
    if (period > 0) path.data[(period - 1) * shocks.length + j] = known(value) * (multiplies ? shocks[j] : 1);
  }
  return path;
}

/** The parameters are those of now; all else is as it was set up. */
export function solveForesight(workspace: Workspace, { keyword, options }: Step): ForesightPath {
  const earlier = keyword === 'simul' ? undefined : workspace.foresight;
  const setup =
    earlier ?? setUpForesight(workspace, keyword === 'simul' ? options : workspace.implied('simul').options);
  const { before, after, initial, shocks } = setup;
  const { model } = after;
  const { parameters } = candidatePoint(workspace, model);
  const outcome = solvePerfectForesight(model.module, {
    parameters,
    steadyState: after.y,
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
