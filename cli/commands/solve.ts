import {
  advanceToSolution,
  type ForesightPath,
  illConditioned,
  listedVariables,
  ModelError,
  type Order,
  perturb,
  requireModel,
  type Solution,
  solveForesight,
  type Step,
  unsupported,
} from '../../compiler/index.js';
import {
  accurateVariances,
  at,
  column,
  type Matrix,
  multiply,
  select,
  type StateSpace,
  theoreticalMoments,
} from '../../runtime/index.js';
import { decisionRuleSection } from '../run/decision-rule.js';
import { foresightSection } from '../run/foresight.js';
import { momentsSection } from '../run/moments.js';
import { Run } from '../run/run.js';
import { stabilitySection, steadyStateSection } from '../run/steady.js';
import type { Job } from './job.js';

const RESPONSE_PERIODS = 20;

export async function solve(job: Job): Promise<object> {
  requireModel(job.workspace);
  const { workspace, flags } = job;
  if ((flags.order ?? 1) > 2)
    throw new ModelError(
      unsupported(workspace.program.start, 'third order or higher', 'Use --order 1 or --order 2.'),
    );
  const step = advanceToSolution(workspace, flags.order !== undefined);
  const run = new Run(job);
  if (step.keyword !== 'stoch_simul') {
    const found = solveForesight(workspace, step);
    if (flags.json) return foresightFields(found);
    await run.add(foresightSection(found));
    return {};
  }
  const solution = perturb(workspace, (flags.order ?? 1) as Order, step.options);
  if (flags.json) return solutionFields(solution, step);
  const shown = listedVariables(step, solution.point.model);
  await run.add(steadyStateSection(solution.point));
  await run.add(stabilitySection(solution));
  await run.add(decisionRuleSection(solution, shown));
  await run.add(momentsSection(run, step, solution, { lags: 1, decomposition: true, correlations: false }));
  return {};
}

/** `Object.fromEntries` makes own properties, so that a variable named `__proto__` is kept. */
function byName<T>(names: readonly string[], value: (index: number, name: string) => T): Record<string, T> {
  return Object.fromEntries(names.map((name, index) => [name, value(index, name)]));
}

function foresightFields({ after, path }: ForesightPath): object {
  const { variables } = after.model.lowered.checked;
  return {
    steadyState: byName(variables, (i) => after.y[i]),
    path: byName(variables, (i) => Array.from(column(path, i))),
  };
}

/** n x k for each period: all shocks advance together, as one matrix product. */
function unitResponses({ transition, impact, states }: StateSpace): Matrix[] {
  const periods = [impact];
  while (periods.length < RESPONSE_PERIODS)
    periods.push(multiply(transition, select(periods[periods.length - 1], states)));
  return periods;
}

function solutionFields({ point, space }: Solution, step: Step): object {
  const { variables, shocks } = point.model.lowered.checked;
  const variance = accurateVariances(space);
  if (!variance) throw new ModelError(illConditioned(step.span, 'The variances'));
  const responses = unitResponses(space);
  const fields = {
    steadyState: byName(variables, (i) => point.y[i]),
    response: byName(shocks, (j) => byName(variables, (i) => responses.map((period) => at(period, i, j)))),
    variance: byName(variables, (i) => variance[i]),
  };
  const { secondOrder } = space;
  if (!secondOrder) return fields;
  const { mean } = theoreticalMoments(space, { variables: [...variables.keys()], lags: 0, decompose: false });
  return {
    ...fields,
    riskCorrection: byName(variables, (i) => secondOrder.riskCorrection[i]),
    mean: byName(variables, (i) => mean[i]),
  };
}
