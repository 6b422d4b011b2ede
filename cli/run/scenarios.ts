import {
  datesOf,
  fewEffectivePaths,
  figure,
  historyOf,
  listedVariables,
  ModelError,
  modelTooLarge,
  periodLabels,
  perturb,
  type PlannedScenario,
  quote,
  scenarioError,
  startOf,
  type Step,
  unsupported,
  withDataOptions,
} from '../../compiler/index.js';
import { column, type ScenarioSummary, type StateSpace } from '../../runtime/index.js';
import type { Scenario, ScenariosSection } from '../results/index.js';
import { generateScenarios, type ScenarioFailure } from '../scenarios/index.js';
import { withProgress } from '../terminal/progress.js';
import { momentsSection } from './moments.js';
import { orNull, seriesOf } from './numbers.js';
import { responsesSection } from './responses.js';
import type { Run } from './run.js';
import { prepareScenarios, type SeededSet } from './scenario-set.js';
import { warnIfStill } from './stoch-simul.js';

const RESPONSE_PERIODS = 20;
/** With fewer effective paths than this, and than a tenth of all, a tail quantile rests on a handful. */
const FEW_EFFECTIVE_PATHS = 500;
/** In standard deviations: a smaller implied shock is rounding error. */
const NO_SHOCK = 1e-9;

export async function scenarios(run: Run, step: Step): Promise<void> {
  if (run.ordinal('scenarios') > 1) {
    const hint = 'Keep one, and state the differences as views, each in a named block.';
    throw new ModelError(
      unsupported(step.span, "a second scenarios command, whose files would replace the first one's", hint),
    );
  }
  const set = await prepareScenarios(run, step);
  const { settings, outset, outputs, seed, parameterSet } = set;
  const { paths, periods } = settings;
  warnIfStill(run, step, outset.central.space);
  run.showWarnings();
  const outcome = await simulate(run, set);
  run.files.push(...outcome.files);

  const section: ScenariosSection = {
    kind: 'scenarios',
    start: startOf(outset),
    paths,
    seed,
    order: settings.order,
    parameterSet,
    periods: periodLabels(outset, periods),
    probabilities: outcome.probabilities,
    scenarios: outcome.scenarios.map((summary, k) =>
      describeScenario(summary, set.scenarios[k], outset.central.space),
    ),
    weighted: outcome.mixture,
    history: historyOf(outset, outputs, true),
    files: outcome.files,
  };
  warnOfFewPaths(run, set, section.scenarios);
  const facts = section.scenarios.map(({ variables: _fans, ...rest }) => rest);
  Object.assign(run.fields, { start: section.start, paths, periods, seed, parameterSet, scenarios: facts });
  await run.add(section);
}

async function simulate({ job, batch }: Run, set: SeededSet) {
  const { settings, outset, outputs, seed } = set;
  const { paths, periods, summaryOnly, quantiles } = settings;
  const history = historyOf(outset, outputs, true);
  const request = {
    plans: set.scenarios.map(({ name, weight, projections, soft }) => ({ name, weight, projections, soft })),
    outputs,
    paths,
    periods,
    seed,
    summaryOnly,
    probabilities: quantiles,
    dates: datesOf(outset, periods),
    format: job.flags.format ?? settings.format,
    initial: history?.series.map(({ values }) => values[values.length - 1]),
  };
  const outcome = await withProgress('Simulating scenarios', (onProgress) =>
    generateScenarios(request, batch, { threads: job.threads, onProgress }),
  );
  if (outcome.kind !== 'generated') throw describeFailure(outcome, set);
  return outcome;
}

function describeFailure(failure: ScenarioFailure, { scenarios: planned, step }: SeededSet): ModelError {
  if (failure.kind !== 'export-limit') return scenarioError(failure, planned, step.span);
  const { kind, needed, limit } = failure.limit;
  const what = `In the format ${failure.format}, the ${kind === 'file-size' ? 'size in bytes' : `number of ${kind}`}`;
  return new ModelError({
    ...modelTooLarge(step.span, what, needed, limit),
    hint: 'Ask for fewer paths or variables, or use --format parquet.',
  });
}

export function describeScenario(
  summary: ScenarioSummary,
  { views }: PlannedScenario,
  { variables, shocks }: StateSpace,
): Scenario {
  const { name, weight, fans, impliedShocks, plausibility, calibration, reweighting, movedConstants } =
    summary;
  const moving = [...shocks.keys()].filter(
    (j) => impliedShocks && column(impliedShocks, j).some((value) => Math.abs(value) > NO_SHOCK),
  );
  return {
    name,
    weight,
    variables: fans,
    views: views.map(({ text }) => text),
    impliedShocks: impliedShocks && seriesOf(impliedShocks, shocks, moving),
    inOwnUnits: summary.shocksWithoutVariance.filter((j) => moving.includes(j)).map((j) => shocks[j]),
    plausibility: plausibility && {
      distance: orNull(plausibility.distance),
      conditions: plausibility.degrees,
      tailProbability: plausibility.tailProbability,
    },
    calibration,
    reweighting,
    notes: movedConstants.map(
      ({ variable, by }) =>
        `No shock can move the long-run level of ${quote(variables[variable])}, so its own constant is moved by ${figure(by)}.`,
    ),
  };
}

function warnOfFewPaths(
  { workspace }: Run,
  { settings: { paths }, scenarios: planned }: SeededSet,
  found: readonly Scenario[],
): void {
  found.forEach(({ name, reweighting }, k) => {
    if (!reweighting || reweighting.effectivePaths >= Math.min(FEW_EFFECTIVE_PATHS, paths / 10)) return;
    const { views, soft } = planned[k];
    workspace.report(fewEffectivePaths(views[soft[0].view].span, name, reweighting.effectivePaths, paths));
  });
}

/** What drives the scenarios, for a report that no `stoch_simul` contributes to. */
export async function describeDynamics(run: Run, step: Step): Promise<void> {
  const solution = perturb(run.workspace, 1, withDataOptions(run.workspace, step).options);
  const shown = listedVariables(step, solution.point.model);
  const quiet = { quiet: true };
  await run.add(responsesSection(solution, shown, { horizon: RESPONSE_PERIODS }, run.parameterSet()), quiet);
  await run.add(
    momentsSection(run, step, solution, { lags: 1, decomposition: true, correlations: false }),
    quiet,
  );
}
