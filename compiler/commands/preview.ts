// What an editor draws while the file is being edited: quick, in one thread, and never estimating.
import {
  column,
  impulseResponse,
  at,
  orthogonalImpulses,
  type PathFan,
  summariseScenarios,
} from '../../runtime/index.js';
import { adoptEstimates, fillFromInitialValues } from '../estimation/estimated.js';
import { describePoint, type Fit } from '../fit/fit.js';
import { historyOf, type NamedSeries, periodLabels } from '../project/outset.js';
import { perturb } from '../solve/perturbation.js';
import { scenarioError } from '../views/failures.js';
import { planScenarios } from '../views/plan.js';
import type { Step, Workspace } from '../workspace/workspace.js';
import { advanceTo, FORESIGHT_COMMANDS } from './advance.js';
import { requireModel } from './diagnose.js';
import { readScenarios, readSimulation } from './settings.js';

const RESPONSE_PERIODS = { usual: 20, most: 200 };
const MOST_PATHS = 1000;
const PROBABILITIES = [0.05, 0.25, 0.5, 0.75, 0.95];

export interface PreviewOptions {
  /** Its estimates take the place of the file's values, by name. */
  readonly fit?: Fit;
}

export interface ResponsesPreview {
  /** The values used, in words. */
  readonly parameterSet: string;
  readonly inLogs: boolean;
  /** The variables that the command lists, if it lists any. `series` has all of them. */
  readonly listed: readonly string[];
  readonly shocks: readonly {
    readonly name: string;
    readonly sd: number;
    readonly series: readonly NamedSeries[];
  }[];
}

export interface ScenariosPreview {
  readonly parameterSet: string;
  readonly periods: readonly string[];
  readonly probabilities: readonly number[];
  readonly history?: { readonly periods: readonly string[]; readonly series: readonly NamedSeries[] };
  readonly scenarios: readonly { readonly name: string; readonly fans: readonly PathFan[] }[];
}

/** Both previews use up a fresh workspace, and throw a ModelError for a fault in the file. */
function advance(
  workspace: Workspace,
  stops: readonly string[],
  { fit }: PreviewOptions,
): { step: Step; parameterSet: string } {
  requireModel(workspace);
  const reached = advanceTo(workspace, stops);
  const step = reached?.keyword === stops[0] ? reached : workspace.implied(stops[0]);
  fillFromInitialValues(workspace, { shocksToo: true });
  const fitted = new Map(fit?.parameters.map(({ name, mean }) => [name, mean]));
  const rows = workspace.estimated.rows.filter(({ name }) => fitted.has(name));
  adoptEstimates(
    workspace,
    rows,
    rows.map(({ name }) => fitted.get(name) as number),
  );
  workspace.approve(step, []);
  return { step, parameterSet: fit ? describePoint(fit) : "the file's values" };
}

/** First-order responses to one standard deviation of each shock that has one. */
export function previewResponses(workspace: Workspace, options: PreviewOptions = {}): ResponsesPreview {
  const { step, parameterSet } = advance(workspace, ['stoch_simul', ...FORESIGHT_COMMANDS], options);
  const { space, point, loglinear } = perturb(workspace, 1, step.options);
  const asked = step.options.has('irf') ? readSimulation(step.options.with({ order: 1 })).horizon : 0;
  const periods = Math.min(asked || RESPONSE_PERIODS.usual, RESPONSE_PERIODS.most);
  const impulses = orthogonalImpulses(space);
  const shocks = space.shocks.flatMap((name, j) => {
    if (!(at(impulses, j, j) > 0)) return [];
    const response = impulseResponse(space, column(impulses, j), periods);
    const series = point.model.lowered.checked.variables.map((variable, i) => ({
      name: variable,
      values: Array.from(column(response, i)),
    }));
    return [{ name, sd: Math.sqrt(at(space.covariance, j, j)), series }];
  });
  return { parameterSet, inLogs: loglinear, listed: step.names.map(({ name }) => name), shocks };
}

/** The file's scenarios on fewer paths, without parameter uncertainty. */
export async function previewScenarios(
  workspace: Workspace,
  options: PreviewOptions = {},
): Promise<ScenariosPreview> {
  const { step, parameterSet } = advance(workspace, ['scenarios'], options);
  const settings = readScenarios(step.options);
  const { outset, outputs, scenarios } = await planScenarios(workspace, step, settings);
  const { periods, seed = 1 } = settings;
  const unweighted = scenarios.map((scenario) => ({ ...scenario, weight: undefined }));
  const outcome = summariseScenarios(unweighted, {
    outputs,
    paths: Math.min(settings.paths, MOST_PATHS),
    periods,
    seed,
    probabilities: PROBABILITIES,
  });
  if (outcome.kind !== 'summarised') throw scenarioError(outcome, scenarios, step.span);
  return {
    parameterSet,
    periods: periodLabels(outset, periods),
    probabilities: PROBABILITIES,
    history: historyOf(outset, outputs, true),
    scenarios: outcome.scenarios.map(({ name, fans }) => ({ name, fans })),
  };
}
