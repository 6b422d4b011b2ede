// Dynare's `conditional_forecast`, as two scenarios.
import { at, type HardCondition, type Projection, type StateSpace, tabulate } from '../../runtime/index.js';
import { type Options, textOf } from '../check/options.js';
import { ModelError } from '../diagnostics/diagnostic.js';
import { unsupported } from '../diagnostics/equations.js';
import { badView } from '../diagnostics/views.js';
import { count } from '../diagnostics/wording.js';
import type { Outset } from '../project/outset.js';
import { known } from '../workspace/values.js';
import type { Step, Workspace } from '../workspace/workspace.js';
import { pathsFrom, type PlannedScenario } from './plan.js';

/**
 * As in Dynare, the held variables, in the order of `var`, go with the shocks in the order of `controlled_varexo`,
 * and those shocks are 0 wherever they hold nothing.
 */
export function planConditionalForecast(
  workspace: Workspace,
  { options, span }: Step,
  outset: Outset,
  periods: number,
): PlannedScenario[] {
  const { model, central } = outset;
  const held = workspace.conditionalPaths ?? [];
  const variables = model.module.variables.filter((name) => held.some((entry) => entry.name === name));
  const shocks = options.items('controlled_varexo')?.map(textOf) ?? [];
  if (variables.length === 0)
    throw new ModelError(
      badView(
        span,
        'conditional_forecast has no paths to hold.',
        'Put a conditional_forecast_paths block above it.',
      ),
    );
  if (new Set(shocks).size !== variables.length)
    options.fail(
      'controlled_varexo',
      `${count(variables.length, 'shock')}, one for each variable that is held`,
    );

  const hard = held.map(({ name, period, value, span: place }): HardCondition => {
    if (period < 1 || period > periods)
      throw new ModelError(
        badView(place, `Period ${period} is outside the forecast of ${count(periods, 'period')}.`),
      );
    const using = held
      .filter((other) => other.period === period)
      .map((other) => model.indexOf(shocks[variables.indexOf(other.name)]));
    const view = variables.indexOf(name);
    return {
      view,
      of: 'variable',
      index: model.indexOf(name),
      period,
      value: known(value),
      using,
      anticipated: false,
      contemporaneous: true,
    };
  });
  const free: Projection = pathsFrom(workspace, central, periods);
  const views = variables.map((name) => ({
    label: `the path of ${name}`,
    text: `${name} held to its path by ${shocks[variables.indexOf(name)]}`,
    span: held.find((entry) => entry.name === name)?.span ?? span,
  }));
  return [
    { name: 'unconditional', projections: [free], soft: [], views: [] },
    {
      name: 'conditional',
      projections: [
        { ...free, space: silenced(free.space, shocks, options), views: { hard, longRun: [], bounds: [] } },
      ],
      soft: [],
      views,
    },
  ];
}

function silenced(space: StateSpace, controlled: readonly string[], options: Options): StateSpace {
  const { covariance, shocks } = space;
  const entry = (i: number, j: number) => {
    if (!controlled.includes(shocks[i]) && !controlled.includes(shocks[j])) return at(covariance, i, j);
    if (i === j || at(covariance, i, j) === 0) return 0;
    const hint = "Dynare's result then depends on the order of varexo. State it as a path view with using.";
    throw new ModelError(
      unsupported(
        options.span('controlled_varexo'),
        'controlled shocks that are correlated with others',
        hint,
      ),
    );
  };
  return { ...space, covariance: tabulate(shocks.length, shocks.length, entry) };
}
