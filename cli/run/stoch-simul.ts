import {
  illConditioned,
  ModelError,
  noShocks,
  pathNotFinite,
  perturb,
  readSimulation,
  type SimulationSettings,
  type Solution,
  startingStates,
  type Step,
  unsupported,
} from '../../compiler/index.js';
import type { Span } from '../../grammar/index.js';
import {
  sampleMoments,
  select,
  simulatePath,
  type SimulationFailure,
  type StateSpace,
} from '../../runtime/index.js';
import { decisionRuleSection } from './decision-rule.js';
import { momentsSection } from './moments.js';
import { responsesSection } from './responses.js';
import type { Run } from './run.js';

export async function stochSimul(run: Run, step: Step): Promise<void> {
  const { workspace } = run;
  const { options } = step;
  const settings = readSimulation(options);
  const order = workspace.program.model(1).lowered.linear ? 1 : settings.order;
  if (order === 2 && settings.pruned && settings.filter && settings.periods === 0 && settings.moments) {
    const hint = 'Remove pruning to get the first-order filtered moments, or add periods to simulate them.';
    throw new ModelError(
      unsupported(options.span('pruning'), 'filtered theoretical moments of the pruned system', hint),
    );
  }
  const solution = perturb(workspace, order, options);
  const shown = run.variablesFor(step, solution.point.model);
  const quiet = options.flag('noprint');
  warnIfStill(run, step, solution.space);
  if (!options.flag('nofunctions')) await run.add(decisionRuleSection(solution, shown), { quiet });
  if (settings.moments) {
    const simulated = settings.periods > 0 ? simulate(run, step, solution, settings) : undefined;
    await run.add(momentsSection(run, step, solution, settings, simulated), { quiet });
  }
  if (settings.horizon > 0)
    await run.add(responsesSection(solution, shown, settings, run.parameterSet()), { quiet });
}

export function warnIfStill({ workspace }: Run, { keyword, span }: Step, { covariance }: StateSpace): void {
  if (covariance.data.every((value) => value === 0)) workspace.report(noShocks(span, keyword));
}

function simulate(
  run: Run,
  step: Step,
  solution: Solution,
  { periods, drop, lags, filter }: SimulationSettings,
) {
  const projection = { space: solution.space, start: startingStates(run.workspace, solution) };
  const outcome = simulatePath(projection, { seed: run.job.seed(), path: 1, periods });
  if (outcome.kind !== 'path') throw simulationError(outcome, step.span);
  const kept = Array.from({ length: periods - drop }, (_, t) => drop + t);
  return {
    ...sampleMoments(
      select(outcome.values, kept, run.variablesFor(step, solution.point.model)),
      lags,
      filter,
    ),
    periods: kept.length,
  };
}

export function simulationError(failure: SimulationFailure, span: Span): ModelError {
  if (failure.kind === 'not-finite')
    return new ModelError(pathNotFinite(span, failure.variable, failure.path, failure.period));
  return new ModelError(
    illConditioned(span, `The covariance of the ${failure.of === 'start' ? 'starting state' : 'shocks'}`),
  );
}
