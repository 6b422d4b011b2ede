// `calib_smoother` and `shock_decomposition`.
import {
  groupShocks,
  listedVariables,
  namesOf,
  type Observed,
  type ShockGroup,
  shockGroupsIn,
  smoothAt,
  type Step,
} from '../../compiler/index.js';
import { at, decomposeHistory } from '../../runtime/index.js';
import type { DecompositionSection, SmootherSection } from '../results/index.js';
import { seriesOf } from './numbers.js';
import { atParameterSet } from './parameter-set.js';
import type { Run } from './run.js';

export function smootherSection(
  run: Run,
  observed: Observed,
  theta: Float64Array,
  parameterSet: string,
  step = observed.step,
): SmootherSection {
  const { sample, model, posterior } = observed;
  const { levels, shocks } = smoothAt(run.workspace, observed, theta);
  const shown = new Set([...posterior.problem.observations.observed, ...listedVariables(step, model)]);
  const random = [...model.module.shocks.keys()].filter((j) => at(posterior.space.covariance, j, j) > 0);
  return {
    kind: 'smoother',
    inLogs: posterior.problem.logged !== undefined,
    parameterSet,
    periods: sample.periods,
    observed: seriesOf(sample.data, sample.names),
    variables: seriesOf(levels, model.module.variables, [...shown]),
    shocks: seriesOf(shocks, model.module.shocks, random),
  };
}

export async function calibSmoother(run: Run, step: Step): Promise<void> {
  const { observed, theta, parameterSet } = await atParameterSet(run, step);
  await run.add(smootherSection(run, observed, theta, parameterSet));
}

export async function shockDecomposition(run: Run, step: Step): Promise<void> {
  const { observed, theta, parameterSet } = await atParameterSet(run, step);
  const { model, posterior, sample } = observed;
  const smoothed = smoothAt(run.workspace, observed, theta);
  const groups = groupShocks(
    model.module.shocks.filter((_, j) => at(posterior.space.covariance, j, j) > 0),
    chosenGroups(run, step),
  );
  const variables = decomposeHistory(posterior.space, smoothed, listedVariables(step, model)).map(
    ({ variable, contributions, initial, smoothed: total }): DecompositionSection['variables'][number] => ({
      name: model.module.variables[variable],
      total: [...total],
      initial: [...initial],
      contributions: groups.map(({ name, members }) => ({
        name,
        values: sample.periods.map((_, t) =>
          members.reduce((sum, shock) => sum + at(contributions, t, model.indexOf(shock)), 0),
        ),
      })),
    }),
  );
  await run.add({
    kind: 'decomposition',
    inLogs: posterior.problem.logged !== undefined,
    parameterSet,
    periods: sample.periods,
    variables,
  });
}

function chosenGroups({ workspace }: Run, { options }: Step): ShockGroup[] | undefined {
  if (!options.has('use_shock_groups')) return undefined;
  const all = shockGroupsIn(workspace.program);
  const expected = all.size > 0 ? `one of ${namesOf([...all.keys()], 'or')}` : 'a shock_groups block';
  return all.get(options.text('use_shock_groups') ?? 'default') ?? options.fail('use_shock_groups', expected);
}
