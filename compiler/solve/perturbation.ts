import {
  DEFAULT_STABILITY_BOUND,
  type RootCount,
  type SecondOrderFailure,
  SMALLEST_LOGGED,
  type SolveFailure,
  solveFirstOrder,
  solveSecondOrder,
  type StateSpace,
  takeLogarithms,
} from '../../runtime/index.js';
import { describeEquation } from '../check/checked-model.js';
import { namesIn } from '../check/model-edits.js';
import type { Options } from '../check/options.js';
import { type Diagnostic, ModelError } from '../diagnostics/diagnostic.js';
import { kinkIgnored, modelTooLarge, unsupported } from '../diagnostics/equations.js';
import {
  illConditioned,
  indeterminate,
  noLogarithm,
  noStableSolution,
  notFinite,
  singularModel,
} from '../diagnostics/solving.js';
import { quote } from '../diagnostics/wording.js';
import { type Entry, findKink, type Order } from '../lower/lower.js';
import { explainNotFinite } from '../symbolic/culprit.js';
import { printLeaf, printTerm } from '../symbolic/print.js';
import type { Workspace } from '../workspace/workspace.js';
import { covarianceOf, type Point, valuesAt } from './point.js';
import { findSteadyState } from './steady-state.js';

/** The second-order rule has a coefficient for each variable and each pair of states and shocks. */
const MOST_SECOND_ORDER_TERMS = 20_000_000;

export interface Solution {
  /** The steady state, in levels even where `space` is in logs. */
  readonly point: Point;
  readonly space: StateSpace;
  readonly loglinear: boolean;
  readonly stabilityBound: number;
  roots(): RootCount;
}

/** Solves the model at the workspace's values, around its steady state. */
export function perturb(workspace: Workspace, order: Order, options: Options): Solution {
  const model = workspace.program.model(order);
  const stabilityBound = readStabilityBound(options) ?? DEFAULT_STABILITY_BOUND;
  const loglinear = options.flag('loglinear');
  if (loglinear && order === 2) {
    throw new ModelError(
      unsupported(
        options.span('loglinear'),
        'loglinear at order 2',
        'Add order = 1, or declare the variables with var(log).',
      ),
    );
  }
  const point = findSteadyState(workspace, model, skipsSteadyCheck(workspace, options));
  const { matrix } = covarianceOf(workspace, model.module.shocks);
  const solution = solveFirstOrder(model.module, point.y, point.parameters, point.shocks, matrix, {
    stabilityBound,
  });
  if (solution.kind !== 'solved') throw new ModelError(describeSolveFailure(solution, point));
  warnOfKinks(workspace, point);
  if (loglinear) {
    requireLogarithms(point);
    takeLogarithms(solution.space);
  }
  const space = order === 2 ? withSecondOrder(solution.space, point) : solution.space;
  return { point, space, loglinear, stabilityBound, roots: solution.roots };
}

export function readStabilityBound(options: Options): number | undefined {
  return options.number('qz_criterium', 'a positive number', (value) => value > 0);
}

/** A model with unit roots and drifts has no steady state to check, which `nocheck` or the diffuse filter declares. */
export function skipsSteadyCheck(workspace: Workspace, options: Options): boolean {
  return workspace.settings.inForce('steady', options.home).flag('nocheck') || options.flag('diffuse_filter');
}

export function withSecondOrder(space: StateSpace, point: Point): StateSpace {
  const { model, parameters, shocks } = point;
  const inputs = space.states.length + space.shocks.length;
  const terms = (space.variables.length * inputs * (inputs + 1)) / 2;
  if (terms > MOST_SECOND_ORDER_TERMS) {
    throw new ModelError(
      modelTooLarge(
        model.lowered.checked.span,
        'The number of second-order coefficients',
        terms,
        MOST_SECOND_ORDER_TERMS,
      ),
    );
  }
  const outcome = solveSecondOrder(model.module, space, parameters, shocks);
  if (outcome.kind !== 'solved') throw new ModelError(describeSolveFailure(outcome, point));
  return { ...space, secondOrder: outcome.terms };
}

function requireLogarithms({ model, y }: Point): void {
  const faults = model.lowered.checked.variables.flatMap((name, i) =>
    y[i] >= SMALLEST_LOGGED
      ? []
      : [noLogarithm(model.spanOf(name), 'loglinear', `the steady state of ${quote(name)}`, y[i])],
  );
  if (faults.length > 0) throw new ModelError(...faults);
}

function warnOfKinks(workspace: Workspace, { model }: Point): void {
  for (const equation of model.lowered.checked.equations) {
    const kink = findKink([equation.residual]);
    if (kink) workspace.report(kinkIgnored(equation.span, describeEquation(equation), printTerm(kink)));
  }
}

function describeSolveFailure(failure: SolveFailure | SecondOrderFailure, point: Point): Diagnostic {
  const { model } = point;
  const { dynamic, hessian = [], checked } = model.lowered;
  switch (failure.kind) {
    case 'no-stable-solution':
    case 'indeterminate': {
      const problem = failure.kind === 'indeterminate' ? indeterminate : noStableSolution;
      const names = model.declaredNames(failure.variables);
      const own = checked.equations.find(({ syntax }) => syntax && namesIn(syntax.left)[0] === names[0]);
      return problem(own?.span ?? checked.span, failure, names);
    }
    case 'singular': {
      const equations = [...new Set(failure.equations.map((row) => dynamic.origins[row]))];
      return singularModel(
        equations[0]?.span ?? checked.span,
        equations.map(describeEquation),
        model.declaredNames(failure.variables),
      );
    }
    case 'not-finite':
      return notFiniteDerivative(dynamic.jacobian[failure.entry], point);
    case 'hessian-not-finite':
      return notFiniteDerivative(hessian[failure.entry], point);
    case 'ill-conditioned':
      return illConditioned(checked.span, 'The solution');
    case 'no-second-order':
      return illConditioned(checked.span, 'The second-order solution');
  }
}

function notFiniteDerivative({ row, by, term }: Entry, point: Point): Diagnostic {
  const equation = point.model.lowered.dynamic.origins[row];
  const what = `At the steady state, the derivative of ${describeEquation(equation)} by ${by.map(printLeaf).join(' and ')}`;
  const hint =
    'The equation has no slope at this steady state. Look for a root, power or ratio of something that is 0.';
  return notFinite(equation.span, what, explainNotFinite(term, valuesAt(point)), hint);
}
