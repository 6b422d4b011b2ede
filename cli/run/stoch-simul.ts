import {
  listedVariables,
  ModelError,
  modelTooLarge,
  noShocks,
  perturb,
  readSimulation,
  simulationError,
  type SimulationSettings,
  type Solution,
  startingStates,
  type Step,
  unsupported,
} from '../../compiler/index.js';
import { sampleMoments, select, simulatePath, type StateSpace } from '../../runtime/index.js';
import { decisionRuleSection } from './decision-rule.js';
import { momentsSection } from './moments.js';
import { responsesSection } from './responses.js';
import type { Run } from './run.js';

/** The simulated series is held in memory. */
const MOST_SIMULATED_VALUES = 200_000_000;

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
  const shown = listedVariables(step, solution.point.model);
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
  const values = periods * (solution.space.variables.length + solution.space.shocks.length);
  if (values > MOST_SIMULATED_VALUES)
    throw new ModelError(
      modelTooLarge(
        step.options.span('periods'),
        'Periods times variables and shocks',
        values,
        MOST_SIMULATED_VALUES,
      ),
    );
  const projection = { space: solution.space, start: startingStates(run.workspace, solution) };
  const outcome = simulatePath(projection, { seed: run.job.seed(), path: 1, periods });
  if (outcome.kind !== 'path') throw simulationError(outcome, step.span);
  const kept = Array.from({ length: periods - drop }, (_, t) => drop + t);
  return {
    ...sampleMoments(select(outcome.values, kept, listedVariables(step, solution.point.model)), lags, filter),
    periods: kept.length,
  };
}
