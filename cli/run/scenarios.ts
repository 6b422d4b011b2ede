import {
  illConditioned,
  ModelError,
  modelTooLarge,
  perturb,
  quote,
  readScenarios,
  type Step,
  unsupported,
} from '../../compiler/index.js';
import { generateScenarios, type ScenarioFailure } from '../scenarios/index.js';
import { withProgress } from '../terminal/progress.js';
import { periodNumbers } from './history.js';
import { momentsSection } from './moments.js';
import { responsesSection } from './responses.js';
import type { Run } from './run.js';
import { startScenarios } from './scenario-start.js';
import { simulationError, warnIfStill } from './stoch-simul.js';

const BASELINE = 'baseline';
const RESPONSE_PERIODS = 20;

export async function scenarios(run: Run, written: Step): Promise<void> {
  const { workspace, job } = run;
  const { paths, periods, summaryOnly, parameterUncertainty } = job.flags;
  const options = written.options.with({
    paths,
    periods,
    summary_only: summaryOnly,
    parameter_uncertainty: parameterUncertainty,
  });
  const step = { ...written, options };
  workspace.approve(step);
  if (run.ordinal('scenarios') > 1) {
    throw new ModelError(
      unsupported(
        step.span,
        "a second scenarios command, whose files would replace the first one's",
        'Keep one, and vary it with -D or --set and --out.',
      ),
    );
  }
  const settings = readScenarios(options);
  const { projections, outputs, dates, ...origin } = await startScenarios(run, step, settings);
  warnIfStill(run, step, projections[0].space);
  const seed = job.seed(settings.seed);
  const request = {
    ...settings,
    plans: [{ name: BASELINE, projections, soft: [] }],
    outputs,
    seed,
    dates,
    probabilities: settings.quantiles,
  };
  run.showWarnings();
  const outcome = await withProgress('Simulating scenarios', (onProgress) =>
    generateScenarios(request, run.batch, { threads: job.threads, onProgress }),
  );
  if (outcome.kind !== 'generated') throw scenarioError(outcome, step);

  run.files.push(...outcome.files);
  Object.assign(run.fields, {
    start: origin.start,
    paths: settings.paths,
    periods: settings.periods,
    seed,
    parameterSet: origin.parameterSet,
  });
  await run.add({
    kind: 'scenarios',
    ...origin,
    paths: settings.paths,
    seed,
    order: settings.order,
    periods: dates ?? periodNumbers(settings.periods),
    probabilities: outcome.probabilities,
    scenarios: [{ name: BASELINE, variables: outcome.scenarios[0].fans }],
    files: outcome.files,
  });
}

function scenarioError(failure: ScenarioFailure, { span }: Step): ModelError {
  if (failure.kind === 'path-too-long')
    return new ModelError(modelTooLarge(span, 'Periods times variables', failure.values, failure.limit));
  if ('views' in failure || failure.kind === 'export-limit')
    return new ModelError(illConditioned(span, 'The scenario set'));
  if (failure.kind !== 'variance-overflow') return simulationError(failure, span);
  return new ModelError(
    illConditioned(span, `The variance of ${quote(failure.variable)} in period ${failure.period}`),
  );
}

/** What drives the scenarios, for a report that no `stoch_simul` contributes to. */
export async function describeDynamics(run: Run, step: Step): Promise<void> {
  const solution = perturb(run.workspace, 1, run.withDataOptions(step).options);
  const shown = run.variablesFor(step, solution.point.model);
  await run.add(responsesSection(solution, shown, { horizon: RESPONSE_PERIODS }, run.parameterSet()), {
    quiet: true,
  });
  await run.add(momentsSection(run, step, solution, { lags: 1, decomposition: true, correlations: false }), {
    quiet: true,
  });
}
