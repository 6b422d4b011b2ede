import { copy, type Matrix } from '../linalg/index.js';
import type { ModelModule } from '../model/index.js';
import type { StateSpace } from '../state-space/index.js';
import { narrowBlame } from './blame.js';
import type { RootCount, SolveFailure } from './outcome.js';
import { type FirstOrderOptions, FirstOrderSolver } from './solver.js';
import type { ModelStructure } from './structure.js';

export interface FirstOrderSolution {
  readonly kind: 'solved';
  readonly space: StateSpace;
  /** Computed when asked for, as they cost a large model more than its solution does. */
  roots(): RootCount;
}

export function structureOf(model: ModelModule): ModelStructure {
  return { variables: model.variables.length, shocks: model.shocks.length, pattern: model.jacobianPattern };
}

/** The point (y, y, y, e) at which a model rests. */
export function restingPoint(steadyState: Float64Array, shockValues: Float64Array): Float64Array {
  return Float64Array.from([...steadyState, ...steadyState, ...steadyState, ...shockValues]);
}

/**
 * The first-order solution around a steady state, where the shocks rest at `shockValues`.
 * It sets up a workspace each time: a loop keeps a `FirstOrderSolver` instead.
 */
export function solveFirstOrder(
  model: ModelModule,
  steadyState: Float64Array,
  parameters: Float64Array,
  shockValues: Float64Array,
  covariance: Matrix,
  options: FirstOrderOptions = {},
): FirstOrderSolution | SolveFailure {
  const solver = new FirstOrderSolver(structureOf(model), options);
  model.jacobian(restingPoint(steadyState, shockValues), parameters, steadyState, solver.jacobian);
  const outcome = solver.solve();
  if (outcome.kind === 'no-stable-solution' || outcome.kind === 'indeterminate') {
    return {
      ...outcome,
      variables: narrowBlame(structureOf(model), solver.jacobian, outcome.variables, options),
    };
  }
  if (outcome.kind !== 'solved') return outcome;
  const space: StateSpace = {
    variables: model.variables,
    shocks: model.shocks,
    steadyState: steadyState.slice(),
    states: solver.states,
    transition: copy(solver.transition),
    impact: copy(solver.impact),
    covariance: copy(covariance),
  };
  return { kind: 'solved', space, roots: () => solver.roots() };
}
