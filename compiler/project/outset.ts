// Where a set of projections starts: from the end of the data, else from `histval`, else from the steady state.
import {
  at,
  column,
  formatPeriod,
  type Matrix,
  type ModelValues,
  type Period,
  shiftPeriod,
  tabulate,
} from '../../runtime/index.js';
import type { CompiledModel } from '../codegen/compiled-model.js';
import type { Sample } from '../data/sample.js';
import { observe, type Observed, type Varied } from '../estimation/observed.js';
import type { Order } from '../lower/lower.js';
import { perturb, skipsSteadyCheck } from '../solve/perturbation.js';
import { covarianceOf } from '../solve/point.js';
import type { Step, Workspace } from '../workspace/workspace.js';
import { type Origin, originInData, originInModel } from './origin.js';
import { smoothAt } from './smoothed.js';

/** The options of `estimation` that decide how data is read and filtered. */
const DATA_OPTIONS = [
  'datafile',
  'first_obs',
  'nobs',
  'prefilter',
  'loglinear',
  'logdata',
  'lik_init',
  'diffuse_filter',
  'noconstant',
  'heteroskedastic_filter',
];

/** A command on data filters it as the last estimation did, unless its own options say otherwise. */
export function withDataOptions(workspace: Workspace, step: Step): Step {
  const earlier = workspace.implied('estimation');
  workspace.approve(earlier, DATA_OPTIONS);
  return { ...step, options: step.options.over(earlier.options) };
}

/** Values of some estimated numbers: those to report on, and any number of posterior draws. */
export interface Draws extends Varied {
  readonly point: Float64Array;
  readonly draws: readonly Float64Array[];
}

const NO_DRAWS: Draws = { rows: [], estimated: [], point: new Float64Array(), draws: [] };

export interface Outset {
  readonly from: 'data' | 'histval' | 'steady-state';
  readonly model: CompiledModel;
  readonly values: ModelValues;
  /** At the estimates. */
  readonly central: Origin;
  /** One for each posterior draw, or just the central one. */
  readonly origins: readonly Origin[];
  readonly sample?: Sample;
  /** The date of period 1. */
  readonly first?: Period;
  /** periods x n: the data where a variable is observed, and its smoothed value otherwise. In logs under `loglinear`. */
  readonly history?: Matrix;
}

export async function outsetInData(
  workspace: Workspace,
  step: Step,
  order: Order,
  draws = NO_DRAWS,
): Promise<Outset> {
  const { options, ...command } = withDataOptions(workspace, step);
  const observed = await observe(workspace, { ...command, options }, draws, order);
  const { posterior } = observed;
  if (posterior.problem.filter.start !== 'stationary' || posterior.solve(draws.point))
    return outsetOf(workspace, observed, draws);
  // Unless the full solver finds another fault, the model has a unit root, from which only a diffuse filter can start.
  perturb(workspace, 1, options);
  const diffuse = { ...command, options: options.with({ diffuse_filter: true }) };
  return outsetOf(workspace, await observe(workspace, diffuse, draws, order), draws);
}

export function outsetOf(
  workspace: Workspace,
  observed: Observed,
  { point, draws }: Pick<Draws, 'point' | 'draws'>,
): Outset {
  const { model, sample, posterior } = observed;
  const { levels } = smoothAt(workspace, observed, point);
  const history = tabulate(levels.rows, levels.columns, (t, i) => {
    const j = posterior.problem.observations.observed.indexOf(i);
    return j < 0 || Number.isNaN(at(sample.data, t, j)) ? at(levels, t, i) : at(sample.data, t, j);
  });
  const central = originInData(workspace, observed, point);
  const origins =
    draws.length > 0 ? draws.map((theta) => originInData(workspace, observed, theta)) : [central];
  const first = sample.start && shiftPeriod(sample.start, sample.periods.length);
  return { from: 'data', model, values: posterior.problem, central, origins, sample, first, history };
}

export function outsetInModel(workspace: Workspace, order: Order): Outset {
  const { options } = workspace.implied('stoch_simul');
  const solution = perturb(workspace, order, options);
  const { model, y, shocks, parameters } = solution.point;
  const values = {
    parameters,
    guess: y,
    shockValues: shocks,
    shocks: covarianceOf(workspace, model.module.shocks),
    estimated: [],
    logged: solution.loglinear ? model.lowered.checked.variables.length : undefined,
    stabilityBound: solution.stabilityBound,
    uncheckedSteadyState: skipsSteadyCheck(workspace, options),
  };
  const central = originInModel(workspace, solution);
  return {
    from: workspace.values.history ? 'histval' : 'steady-state',
    model,
    values,
    central,
    origins: [central],
  };
}

/** The dates of the projected periods, if there are any. */
export function datesOf({ first }: Outset, periods: number): string[] | undefined {
  return first && Array.from({ length: periods }, (_, h) => formatPeriod(shiftPeriod(first, h)));
}

export function periodLabels(outset: Outset, periods: number): string[] {
  return datesOf(outset, periods) ?? Array.from({ length: periods }, (_, h) => String(h + 1));
}

/** The positions of the variables that a command lists, or of all that the file declares. */
export function listedVariables({ names }: Step, model: CompiledModel): number[] {
  const listed = names.length > 0 ? names.map(({ name }) => name) : model.lowered.checked.variables;
  return [...new Set(listed)].map((name) => model.indexOf(name));
}

export interface NamedSeries {
  readonly name: string;
  readonly values: readonly number[];
}

export function startOf({ from, sample }: Outset): { from: Outset['from']; period?: string } {
  return { from, period: sample?.periods.at(-1) };
}

/** `inLevels` undoes the logs of `loglinear`. */
export function historyOf(
  { history, sample, model, central }: Outset,
  shown: readonly number[],
  inLevels: boolean,
): { periods: readonly string[]; series: NamedSeries[] } | undefined {
  if (!history || !sample) return undefined;
  const convert = (value: number) => (inLevels && central.loglinear ? Math.exp(value) : value);
  return {
    periods: sample.periods,
    series: shown.map((i) => ({
      name: model.module.variables[i],
      values: Array.from(column(history, i), convert),
    })),
  };
}
