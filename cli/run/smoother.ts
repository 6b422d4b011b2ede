// `calib_smoother` and `shock_decomposition`.
import {
  badOption,
  currentValue,
  describeEstimated,
  ModelError,
  namesOf,
  observe,
  type Observed,
  smoothAt,
  type Step,
} from '../../compiler/index.js';
import { at, decomposeHistory } from '../../runtime/index.js';
import { pointOf } from '../fit/fit.js';
import type { DecompositionSection, SmootherSection } from '../results/index.js';
import { seriesOf } from './numbers.js';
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
  const shown = new Set([...posterior.problem.observations.observed, ...run.variablesFor(step, model)]);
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
  const groups = groupsFor(
    run,
    step,
    model.module.shocks.filter((_, j) => at(posterior.space.covariance, j, j) > 0),
  );
  const variables = decomposeHistory(posterior.space, smoothed, run.variablesFor(step, model)).map(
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

/** Each shock alone, or the groups that `use_shock_groups` names and one for the rest. */
function groupsFor(
  { workspace }: Run,
  { options }: Step,
  shocks: readonly string[],
): { name: string; members: readonly string[] }[] {
  if (!options.has('use_shock_groups')) return shocks.map((name) => ({ name, members: [name] }));
  const wanted = options.text('use_shock_groups') ?? 'default';
  const names = [...workspace.groups.keys()];
  const block =
    workspace.groups.get(wanted) ??
    options.fail(
      'use_shock_groups',
      names.length ? `one of ${namesOf(names, 'or')}` : 'a shock_groups block above it',
    );
  const groups = block.entries.map(({ label, names: members }) => ({
    name: label.name,
    members: members.map(({ name }) => name),
  }));
  const others = shocks.filter((shock) => !groups.some(({ members }) => members.includes(shock)));
  return others.length > 0 ? [...groups, { name: 'Others', members: others }] : groups;
}

/** The model on its data at the values that `parameter_set` names: by default those that the workspace now has. */
async function atParameterSet(
  run: Run,
  written: Step,
): Promise<{ observed: Observed; theta: Float64Array; parameterSet: string }> {
  const { workspace, estimate } = run;
  const step = run.withDataOptions(written);
  const set = written.options.text('parameter_set')?.toLowerCase() ?? 'calibration';
  if (set === 'calibration')
    return {
      observed: await observe(workspace, step),
      theta: new Float64Array(),
      parameterSet: run.parameterSet() ?? 'calibrated values',
    };
  const rows = set.startsWith('prior') ? workspace.estimated.rows : (estimate?.observed.rows ?? []);
  if (rows.length === 0 || set === 'prior_mode')
    throw new ModelError(
      badOption(
        step.options.span('parameter_set'),
        'parameter_set',
        set === 'prior_mode' ? 'another value: prior_mode is not supported' : 'an estimation above it',
      ),
    );
  const estimated = describeEstimated(workspace, rows, step.options);
  const observed = await observe(workspace, step, { rows, estimated });
  const fitted =
    estimate &&
    pointOf(estimate.fit, set.endsWith('mode') ? 'mode' : set.endsWith('median') ? 'median' : 'mean');
  const theta =
    set === 'prior_mean'
      ? Float64Array.from(
          rows,
          (row, i) => observed.posterior.priors.at(i)?.mean ?? currentValue(workspace, row) ?? NaN,
        )
      : (fitted as Float64Array);
  return {
    observed,
    theta,
    parameterSet: set.replace('mle_mode', 'maximum-likelihood estimates').replace('_', ' '),
  };
}
