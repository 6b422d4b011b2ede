// Where a scenario set starts, and at which parameters.
import path from 'node:path';
import {
  currentValue,
  dataIdentity,
  hasData,
  observe,
  type Observed,
  perturb,
  projectFromData,
  projectFromModel,
  type ScenarioSettings,
  type Step,
} from '../../compiler/index.js';
import { PATHS_PER_GROUP, type Projection } from '../../runtime/index.js';
import { fingerprint } from '../files/fingerprint.js';
import { spreadDraws } from '../fit/fit.js';
import type { History, Start } from '../results/index.js';
import { datesAfter, historyOf } from './history.js';
import type { Run } from './run.js';

/** Stored scenario sets depend on this: it decides which draw a path gets. */
const MOST_DRAWS = 1000;

export interface ScenarioStart {
  readonly projections: readonly Projection[];
  readonly outputs: readonly number[];
  readonly start: Start;
  readonly parameterSet: string;
  readonly dates?: readonly string[];
  readonly history?: History;
}

export async function startScenarios(
  run: Run,
  step: Step,
  settings: ScenarioSettings,
): Promise<ScenarioStart> {
  const { workspace } = run;
  const onData = run.withDataOptions(step);
  if (settings.parameterUncertainty && !run.estimate?.fit.chains.length) {
    step.options.fail(
      'parameter_uncertainty',
      'posterior draws: an estimation above it, with priors and mh_replic above 0',
    );
  }
  if (hasData(workspace, onData.options)) return fromData(run, onData, settings);
  if (settings.stateUncertainty) step.options.fail('state_uncertainty', 'data to estimate the state from');
  const solution = perturb(workspace, settings.order, workspace.implied('stoch_simul').options);
  const outputs = run.variablesFor(step, solution.point.model);
  return {
    projections: [
      {
        ...projectFromModel(workspace, solution, settings.periods),
        exponentiate: solution.loglinear ? outputs : undefined,
      },
    ],
    outputs,
    start: { from: workspace.values.history ? 'histval' : 'steady-state' },
    parameterSet: 'calibrated values',
  };
}

async function fromData(run: Run, step: Step, settings: ScenarioSettings): Promise<ScenarioStart> {
  const { workspace } = run;
  const { observed, point, draws } = await varyWithDraws(run, step, settings);
  const { sample, model, posterior } = observed;
  const outputs = run.variablesFor(step, model);
  // Scenarios are in the variables' own units, even where the model is solved in logs.
  const inLogs = posterior.problem.logged !== undefined;
  const history = historyOf(workspace, observed, point, outputs, inLogs ? Math.exp : undefined);
  const projections = draws.slice(0, Math.ceil(settings.paths / PATHS_PER_GROUP)).map((theta) => {
    const { startCovariance, ...projection } = projectFromData(workspace, observed, theta, settings.periods);
    return {
      ...projection,
      ...(settings.stateUncertainty && { startCovariance }),
      exponentiate: inLogs ? outputs : undefined,
    };
  });
  run.sources = {
    ...run.sources,
    dataFile: path.basename(sample.file),
    dataFingerprint: fingerprint(dataIdentity(sample)),
  };
  return {
    projections,
    outputs,
    start: { from: 'data', period: sample.periods.at(-1) },
    parameterSet: settings.parameterUncertainty
      ? `${projections.length} posterior draws`
      : (run.parameterSet() ?? 'calibrated values'),
    dates: datesAfter(sample, settings.periods),
    history,
  };
}

/** A parameter that the file has set since the estimation keeps that value, and is not drawn. */
async function varyWithDraws(
  run: Run,
  step: Step,
  { order, parameterUncertainty }: ScenarioSettings,
): Promise<{ observed: Observed; point: Float64Array; draws: Float64Array[] }> {
  const { workspace, estimate } = run;
  const drawn = parameterUncertainty ? run.stillEstimated() : [];
  const rows = drawn.flatMap((i) => estimate?.observed.rows[i] ?? []);
  const estimated = drawn.flatMap((i) => estimate?.observed.posterior.problem.estimated[i] ?? []);
  const observed = await observe(workspace, step, { rows, estimated }, order);
  const point = Float64Array.from(rows, (row) => currentValue(workspace, row) ?? NaN);
  const draws =
    estimate && parameterUncertainty
      ? spreadDraws(estimate.fit, MOST_DRAWS).map((theta) => Float64Array.from(drawn, (i) => theta[i]))
      : [point];
  return { observed, point, draws };
}
