import {
  historyOf,
  listedVariables,
  type Outset,
  outsetInData,
  outsetInModel,
  outsetOf,
  periodLabels,
  planConditionalForecast,
  type PlannedScenario,
  readConditionalForecast,
  scenarioError,
  startOf,
  type Step,
} from '../../compiler/index.js';
import {
  at,
  diagonal,
  type ScenarioSetting,
  type ScenarioSummary,
  type StateSpace,
  summariseScenarios,
  tabulate,
  zeros,
} from '../../runtime/index.js';
import { atParameterSet } from './parameter-set.js';
import type { Run } from './run.js';
import { describeScenario } from './scenarios.js';

export async function conditionalForecast(run: Run, step: Step): Promise<void> {
  const { periods, paths, coverage } = readConditionalForecast(step.options);
  const { outset, parameterSet } = await chooseOutset(run, step);
  const planned = planConditionalForecast(run.workspace, step, outset, periods);
  const outputs = listedVariables(step, outset.model);
  const probabilities = [(1 - coverage) / 2, 0.5, (1 + coverage) / 2].map((value) =>
    Number(value.toPrecision(12)),
  );
  const setting = { outputs, paths, periods, seed: run.job.seed(), probabilities };
  const simulated = summarise(planned, setting, step);
  // A linear model's mean is its path without random shocks, which has no sampling error.
  const exact = outset.central.loglinear
    ? simulated
    : summarise(planned.map(withoutRandomness), { ...setting, paths: 1 }, step);
  await run.add({
    kind: 'scenarios',
    title: 'Conditional forecast',
    start: startOf(outset),
    paths,
    seed: setting.seed,
    order: 1,
    parameterSet,
    periods: periodLabels(outset, periods),
    probabilities,
    scenarios: simulated.map((summary, k) => {
      const fans = summary.fans.map((fan, i) => ({ ...fan, mean: exact[k].fans[i].mean }));
      // The controlled shocks have been given no variance, so there is no plausibility to measure.
      const facts = {
        ...summary,
        ...inDeviations(summary, outset.central.space),
        fans,
        plausibility: undefined,
        calibration: undefined,
      };
      return describeScenario(facts, planned[k], outset.central.space);
    }),
    history: historyOf(outset, outputs, true),
    files: [],
  });
}

/** As in Dynare, estimates start from the end of the data, and a calibration as `forecast` does. */
async function chooseOutset(run: Run, step: Step): Promise<{ outset: Outset; parameterSet: string }> {
  const { workspace } = run;
  const set = step.options.text('parameter_set')?.toLowerCase();
  if (set !== undefined && set !== 'calibration') {
    const { observed, theta, parameterSet } = await atParameterSet(run, step);
    return { outset: outsetOf(workspace, observed, { point: theta, draws: [] }), parameterSet };
  }
  const onData =
    (workspace.data && workspace.program.observables.length > 0) || (set === undefined && run.estimate);
  const outset = onData ? await outsetInData(workspace, step, 1) : outsetInModel(workspace, 1);
  return { outset, parameterSet: run.parameterSet() ?? 'calibrated values' };
}

function summarise(planned: readonly PlannedScenario[], setting: ScenarioSetting, { span }: Step) {
  const outcome = summariseScenarios(planned, setting);
  if (outcome.kind !== 'summarised') throw scenarioError(outcome, planned, span);
  return outcome.scenarios;
}

/** The controlled shocks were simulated without their variance, and so were measured in their own units. */
function inDeviations({ impliedShocks, shocksWithoutVariance }: ScenarioSummary, { covariance }: StateSpace) {
  const deviations = diagonal(covariance).map(Math.sqrt);
  const unit = (j: number) => (shocksWithoutVariance.includes(j) && deviations[j]) || 1;
  return {
    impliedShocks:
      impliedShocks &&
      tabulate(impliedShocks.rows, impliedShocks.columns, (t, j) => at(impliedShocks, t, j) / unit(j)),
    shocksWithoutVariance: shocksWithoutVariance.filter((j) => deviations[j] === 0),
  };
}

function withoutRandomness(scenario: PlannedScenario): PlannedScenario {
  const projections = scenario.projections.map(({ space, ...rest }) => ({
    ...rest,
    space: { ...space, covariance: zeros(space.shocks.length, space.shocks.length) },
  }));
  return { ...scenario, projections };
}
