import {
  column,
  type CovarianceSpec,
  DEFAULT_STABILITY_BOUND,
  type Estimated,
  type FilterOptions,
  type ObservedModel,
  Posterior,
  SteadyStateSolver,
} from '../../runtime/index.js';
import type { Options } from '../check/options.js';
import type { CompiledModel } from '../codegen/compiled-model.js';
import { readFilterOptions } from '../commands/settings.js';
import { loadSample, type Sample } from '../data/sample.js';
import { meanOf } from '../data/series.js';
import { badSample } from '../diagnostics/data.js';
import { diagnosticsOf, faultsOf, ModelError } from '../diagnostics/diagnostic.js';
import { count } from '../diagnostics/wording.js';
import type { Order } from '../lower/lower.js';
import { readStabilityBound, skipsSteadyCheck } from '../solve/perturbation.js';
import { checkBalancedGrowth } from '../solve/balanced-growth.js';
import { covarianceOf, currentPoint } from '../solve/point.js';
import type { Step, Workspace } from '../workspace/workspace.js';
import type { EstimatedRow } from './rows.js';

/** A stationary filter cannot start from a unit root, so there such a root counts as explosive. */
const STATIONARY_BOUND = 1 - 1e-6;

/** A model at the workspace's values, joined to its data. */
export interface Observed {
  readonly step: Step;
  readonly model: CompiledModel;
  readonly sample: Sample;
  /** The lines of what `posterior` varies, in the order of its argument. */
  readonly rows: readonly EstimatedRow[];
  readonly posterior: Posterior;
}

export interface Varied {
  readonly rows: readonly EstimatedRow[];
  readonly estimated: readonly Estimated[];
}

/** The model need not have a solution at these values: a search for the mode may still find where it does. */
export async function observe(
  workspace: Workspace,
  step: Step,
  varied: Varied = { rows: [], estimated: [] },
  order: Order = 1,
): Promise<Observed> {
  const { options } = step;
  const model = workspace.program.model(order);
  const filter = readFilterOptions(options);
  const sample = await loadSample(workspace, step).catch((error: unknown) => {
    throw new ModelError(...diagnosticsOf(error), ...faultsOf(() => currentPoint(workspace, model)));
  });
  if (filter.presample >= sample.data.rows) {
    throw new ModelError(
      badSample(
        options.span('presample'),
        `presample leaves none of the ${count(sample.data.rows, 'period')}.`,
      ),
    );
  }
  const point = currentPoint(workspace, model);
  const steady = { ...point, y: point.y.slice(), parameters: point.parameters.slice() };
  const unchecked = skipsSteadyCheck(workspace, options) || filter.start === 'diffuse';
  const { kind } = new SteadyStateSolver(model.module).solve(steady.y, steady.shocks, steady.parameters, {
    unchecked,
  });
  if (kind === 'solved') checkBalancedGrowth(steady);

  const problem: ObservedModel = {
    parameters: point.parameters,
    guess: kind === 'solved' ? steady.y : point.y,
    shockValues: point.shocks,
    shocks: held(covarianceOf(workspace, model.module.shocks), 'shocks', varied),
    errors: held(covarianceOf(workspace, sample.names), 'errors', varied),
    estimated: varied.estimated,
    observations: { observed: sample.names.map((name) => model.indexOf(name)), data: sample.data },
    firstRow: sample.firstRow,
    sampleMeans: options.flag('prefilter')
      ? Float64Array.from(sample.names, (_, j) => meanOf(column(sample.data, j)))
      : undefined,
    filter,
    logged: options.flag('loglinear') ? model.lowered.checked.variables.length : undefined,
    stabilityBound: boundFor(filter, options),
    uncheckedSteadyState: unchecked,
  };
  return { step, model, sample, rows: varied.rows, posterior: new Posterior(model.module, problem) };
}

/** As in Dynare, the given correlations take the place of the covariances only if part of the matrix is estimated. */
function held(spec: CovarianceSpec, group: 'shocks' | 'errors', { estimated }: Varied): CovarianceSpec {
  const varies = estimated.some(({ role }) => role.kind !== 'parameter' && role.of === group);
  return varies ? spec : { ...spec, correlations: [] };
}

function boundFor({ start }: FilterOptions, options: Options): number {
  const given = readStabilityBound(options);
  return start === 'stationary' ? Math.min(given ?? 1, STATIONARY_BOUND) : (given ?? DEFAULT_STABILITY_BOUND);
}
