import {
  describeEstimated,
  describePoint,
  observe,
  type Observed,
  pointOf,
  type Step,
  withDataOptions,
} from '../../compiler/index.js';
import type { Run } from './run.js';

interface AtParameterSet {
  readonly observed: Observed;
  readonly theta: Float64Array;
  /** In words. */
  readonly parameterSet: string;
}

/** The model on its data at the values that `parameter_set` names: by default, those that the workspace now has. */
export async function atParameterSet(run: Run, written: Step): Promise<AtParameterSet> {
  const { workspace, estimate } = run;
  const step = withDataOptions(workspace, written);
  const { options } = step;
  const set = options.text('parameter_set')?.toLowerCase() ?? 'calibration';
  if (set === 'calibration') {
    return {
      observed: await observe(workspace, step),
      theta: new Float64Array(),
      parameterSet: run.parameterSet() ?? 'calibrated values',
    };
  }
  if (set === 'prior_mode') options.fail('parameter_set', 'another value, as prior_mode is not supported');
  if (set === 'prior_mean') {
    const { rows } = workspace.estimated;
    if (!rows[0]?.prior) options.fail('parameter_set', 'priors in estimated_params above it');
    const observed = await observe(workspace, step, {
      rows,
      estimated: describeEstimated(workspace, rows, options),
    });
    return {
      observed,
      theta: Float64Array.from(observed.posterior.priors, ({ mean }) => mean),
      parameterSet: 'prior mean',
    };
  }
  if (!estimate) return options.fail('parameter_set', 'an estimation above it');
  const point = set.endsWith('mode') ? 'mode' : set.endsWith('median') ? 'median' : 'mean';
  if (point !== 'mode' && estimate.fit.chains.length === 0)
    options.fail('parameter_set', `posterior draws for the ${point}; use posterior_mode`);
  const { rows, posterior } = estimate.observed;
  const observed = await observe(workspace, step, { rows, estimated: posterior.problem.estimated });
  return {
    observed,
    theta: pointOf(estimate.fit, point),
    parameterSet:
      point === 'mode'
        ? describePoint({ method: estimate.fit.chains.length ? 'posterior-mode' : estimate.fit.method })
        : `posterior ${point}`,
  };
}
