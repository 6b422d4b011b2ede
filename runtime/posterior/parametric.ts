import type { ModelModule } from '../model/index.js';
import { FirstOrderSolver, structureOf } from '../solve/index.js';
import { SMALLEST_LOGGED, type StateSpace, takeLogarithms } from '../state-space/index.js';
import { type SteadyOptions, SteadyStateSolver } from '../steady/index.js';
import { EstimatedCovariance } from './covariance.js';
import type { ModelValues } from './problem.js';

/** A model's first-order solution as a function of some of its numbers. A workspace: solving allocates nothing. */
export class ParametricModel {
  /** These three are views, which each successful `solve` overwrites. */
  readonly space: StateSpace;
  readonly parameters: Float64Array;
  /** The steady state in levels, even where `space` is in logs. */
  readonly levels: Float64Array;

  private readonly steady: SteadyStateSolver;
  private readonly steadyOptions: SteadyOptions;
  private readonly solver: FirstOrderSolver;
  private readonly shocks: EstimatedCovariance;
  private readonly point: Float64Array;

  /** `thorough` searches for the steady state far from the guess too, which is too slow for a sampler's rejections. */
  constructor(
    readonly model: ModelModule,
    private readonly values: ModelValues,
    { thorough = false } = {},
  ) {
    const { variables, shocks } = model;
    this.steady = new SteadyStateSolver(model);
    this.steadyOptions = { unchecked: values.uncheckedSteadyState, local: !thorough };
    this.solver = new FirstOrderSolver(structureOf(model), values);
    this.shocks = new EstimatedCovariance(values.shocks, 'shocks', values.estimated);
    const { states, transition, impact } = this.solver;
    this.space = {
      variables,
      shocks,
      steadyState: values.guess.slice(),
      states,
      transition,
      impact,
      covariance: this.shocks.matrix,
    };
    this.parameters = values.parameters.slice();
    this.point = new Float64Array(3 * variables.length + shocks.length);
    this.point.set(values.shockValues, 3 * variables.length);
    this.levels = this.point.subarray(0, variables.length);
  }

  /** False where the model has no steady state or no unique stable solution. */
  solve(theta: Float64Array): boolean {
    if (!this.shocks.update(theta) || !this.findSteadyState(theta)) return false;
    const { point, space, solver } = this;
    const y = space.steadyState;
    for (let time = 0; time < 3; time++) point.set(y, time * y.length);
    this.model.jacobian(point, this.parameters, y, solver.jacobian);
    if (!solver.solveQuickly()) return false;
    const { logged } = this.values;
    if (logged === undefined) return true;
    for (let i = 0; i < logged; i++) if (!(y[i] >= SMALLEST_LOGGED)) return false;
    takeLogarithms(space);
    return true;
  }

  private findSteadyState(theta: Float64Array): boolean {
    const { values, parameters } = this;
    parameters.set(values.parameters);
    for (let i = 0; i < theta.length; i++) {
      const { role } = values.estimated[i];
      if (role.kind === 'parameter') parameters[role.index] = theta[i];
    }
    const y = this.space.steadyState;
    y.set(values.guess);
    return this.steady.solve(y, values.shockValues, parameters, this.steadyOptions).kind === 'solved';
  }
}
