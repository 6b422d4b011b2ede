// Where forecasts and scenarios start, and what they add to the model's own dynamics.
import {
  add,
  anticipatedEffect,
  copyStateSpace,
  type Matrix,
  type Projection,
  SMALLEST_LOGGED,
  type StateSpace,
  tabulate,
} from '../../runtime/index.js';
import { ModelError } from '../diagnostics/diagnostic.js';
import { unsupported } from '../diagnostics/equations.js';
import { noLogarithm, valuesIgnored } from '../diagnostics/solving.js';
import { quote } from '../diagnostics/wording.js';
import { solveAt } from '../estimation/failures.js';
import type { Observed } from '../estimation/observed.js';
import { plannedShocks } from '../solve/foresight.js';
import { historicalValues } from '../solve/history.js';
import { type Solution, withSecondOrder } from '../solve/perturbation.js';
import type { Point } from '../solve/point.js';
import type { Workspace } from '../workspace/workspace.js';
import { centreLine } from './smoothed.js';

/** From the smoothed state at the end of the data, at these values of what `observed` varies. */
export function projectFromData(
  workspace: Workspace,
  observed: Observed,
  theta: Float64Array,
  periods: number,
): Required<Pick<Projection, 'startCovariance'>> & Projection {
  solveAt(workspace, observed, theta);
  const { model, posterior, sample, step } = observed;
  const { problem, measurement } = posterior;
  const { mean, covariance } = posterior.filter.endOfData(posterior.space, measurement);
  const first = copyStateSpace(posterior.space);
  const point = {
    model,
    y: first.steadyState,
    shocks: problem.shockValues,
    parameters: posterior.parameters,
  };
  const loglinear = problem.logged !== undefined;
  if (loglinear && model.module.hessian)
    throw new ModelError(
      unsupported(step.options.span('loglinear'), 'loglinear at order 2', 'Use order = 1.'),
    );
  const space = model.module.hessian ? withSecondOrder(first, point) : first;

  const centre = centreLine(observed);
  const offCentre = problem.sampleMeans !== undefined || measurement.trend.some((slope) => slope !== 0);
  const trend = offCentre
    ? tabulate(periods, point.y.length, (h, i) => centre(i, sample.data.rows + h + 1) - space.steadyState[i])
    : undefined;
  const known = knownFuture(workspace, point, space, loglinear, periods);
  return {
    space,
    start: mean,
    startCovariance: covariance,
    shift: trend && known ? add(trend, known) : (trend ?? known),
  };
}

/** From `histval` if the file has one, else from the steady state. */
export function projectFromModel(workspace: Workspace, solution: Solution, periods: number): Projection {
  const { space, point, loglinear } = solution;
  return {
    space,
    start: startingStates(workspace, solution),
    shift: knownFuture(workspace, point, space, loglinear, periods),
  };
}

export function startingStates(
  { values: { history } }: Workspace,
  { space, point, loglinear }: Solution,
): Float64Array {
  if (!history) return new Float64Array(space.states.length);
  const levels = historicalValues(history, point);
  return Float64Array.from(space.states, (i) => {
    if (!loglinear || !(point.y[i] >= SMALLEST_LOGGED)) return levels[i] - point.y[i];
    if (levels[i] > 0) return Math.log(levels[i] / point.y[i]);
    const [name] = point.model.declaredNames([i]);
    throw new ModelError(
      noLogarithm(
        point.model.spanOf(name),
        'loglinear',
        `${quote(space.variables[i])} in histval`,
        levels[i],
      ),
    );
  });
}

/** periods x n: the effect of the paths of `varexo_det`, which everyone knows in advance. */
function knownFuture(
  workspace: Workspace,
  point: Point,
  space: StateSpace,
  loglinear: boolean,
  periods: number,
): Matrix | undefined {
  const { planned: all } = workspace.values;
  const isKnown = ({ name }: { name: string }) => workspace.symbols.get(name)?.kind === 'deterministic';
  for (const { name, span } of all.filter((entry) => !isKnown(entry))) {
    workspace.report(
      valuesIgnored(
        span,
        `The path of ${quote(name)} serves perfect foresight only. Declare it with varexo_det to use it in a projection.`,
      ),
    );
  }
  const planned = all.filter(isKnown);
  if (planned.length === 0) return undefined;
  if (loglinear || space.secondOrder) {
    throw new ModelError(
      unsupported(
        planned[0].span,
        `paths of varexo_det ${loglinear ? 'under loglinear' : 'at order 2'}`,
        'Use order = 1, without loglinear.',
      ),
    );
  }
  const last = planned.reduce((latest, { period }) => Math.max(latest, period), 1);
  const levels = plannedShocks(planned, point, last);
  const deviations = {
    ...levels,
    data: levels.data.map((level, k) => level - point.shocks[k % levels.columns]),
  };
  return anticipatedEffect(point.model.module, space, point.parameters, point.shocks, deviations, periods);
}
