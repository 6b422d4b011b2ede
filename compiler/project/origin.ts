// Where a projection starts, at one draw of the parameters.
import { copyStateSpace, type Matrix, SMALLEST_LOGGED, type StateSpace } from '../../runtime/index.js';
import { ModelError } from '../diagnostics/diagnostic.js';
import { noLogarithm } from '../diagnostics/solving.js';
import { quote } from '../diagnostics/wording.js';
import { solveAt } from '../estimation/failures.js';
import type { Observed } from '../estimation/observed.js';
import { historicalValues } from '../solve/history.js';
import type { Solution } from '../solve/perturbation.js';
import type { Point } from '../solve/point.js';
import type { Workspace } from '../workspace/workspace.js';
import { centreLine } from './smoothed.js';

export interface Origin {
  /** The values of whatever is drawn. */
  readonly theta: Float64Array;
  /** The steady state in levels. */
  readonly point: Point;
  /** At first order, and in logs under `loglinear`. */
  readonly space: StateSpace;
  readonly loglinear: boolean;
  /** The states' deviations in period 0, and how well the data knows them. */
  readonly start: Float64Array;
  readonly startCovariance?: Matrix;
  /** With data: how far each variable's line stands from its steady state in period 0, by trend or `prefilter`. */
  readonly offsets?: Float64Array;
  readonly slopes: Float64Array;
}

/** The smoothed state at the end of the data. */
export function originInData(workspace: Workspace, observed: Observed, theta: Float64Array): Origin {
  solveAt(workspace, observed, theta);
  const { model, posterior, sample } = observed;
  const { problem, measurement, solved } = posterior;
  const { mean, covariance } = posterior.filter.endOfData(posterior.space, measurement);
  const space = copyStateSpace(posterior.space);
  const centre = centreLine(observed);
  const last = sample.data.rows;
  const slopes = new Float64Array(space.variables.length);
  problem.observations.observed.forEach((variable, j) => (slopes[variable] = measurement.trend[j]));
  return {
    theta,
    point: {
      model,
      y: solved.levels.slice(),
      shocks: problem.shockValues,
      parameters: solved.parameters.slice(),
    },
    space,
    loglinear: problem.logged !== undefined,
    start: mean,
    startCovariance: covariance,
    offsets: space.steadyState.map((level, i) => centre(i, last) - level),
    slopes,
  };
}

/** `histval` if the file has one, else the steady state. */
export function originInModel(workspace: Workspace, solution: Solution): Origin {
  const { point, loglinear } = solution;
  const space = { ...solution.space, secondOrder: undefined };
  const slopes = new Float64Array(space.variables.length);
  return {
    theta: new Float64Array(),
    point,
    space,
    loglinear,
    start: startingStates(workspace, solution),
    slopes,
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
