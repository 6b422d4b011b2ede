import { createPrior, type Prior, type Target } from '../estimate/index.js';
import { KalmanFilter, type Measurement } from '../filter/index.js';
import type { ModelModule } from '../model/index.js';
import { FirstOrderSolver, structureOf } from '../solve/index.js';
import { SMALLEST_LOGGED, type StateSpace, takeLogarithms } from '../state-space/index.js';
import { type SteadyOptions, SteadyStateSolver } from '../steady/index.js';
import { EstimatedCovariance } from './covariance.js';
import type { ObservedModel } from './problem.js';

/**
 * The posterior kernel of a model on data, or its likelihood where there are no priors. One is a workspace for
 * millions of evaluations: each does all the work anew, in memory that is set up once.
 */
export class Posterior implements Target {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** One for each estimated number, or none at all. */
  readonly priors: readonly Prior[];
  readonly filter: KalmanFilter;

  /** These three are views, which each successful `solve` overwrites. */
  readonly space: StateSpace;
  readonly measurement: Measurement;
  readonly parameters: Float64Array;

  private readonly steady: SteadyStateSolver;
  private readonly steadyOptions: SteadyOptions;
  private readonly solver: FirstOrderSolver;
  private readonly shocks: EstimatedCovariance;
  private readonly errors: EstimatedCovariance;
  private readonly point: Float64Array;
  private readonly slopes: Float64Array;

  constructor(
    readonly model: ModelModule,
    readonly problem: ObservedModel,
  ) {
    const { estimated, observations } = problem;
    const { variables, shocks } = model;
    this.lower = Float64Array.from(estimated, ({ lower }) => lower);
    this.upper = Float64Array.from(estimated, ({ upper }) => upper);
    this.priors = estimated.flatMap(({ prior }) => {
      const outcome = prior && createPrior(prior);
      return outcome?.kind === 'prior' ? [outcome.prior] : [];
    });
    this.steady = new SteadyStateSolver(model);
    this.steadyOptions = { unchecked: problem.uncheckedSteadyState, local: true };
    this.solver = new FirstOrderSolver(structureOf(model), problem);
    this.shocks = new EstimatedCovariance(problem.shocks, 'shocks', estimated);
    this.errors = new EstimatedCovariance(problem.errors, 'errors', estimated);
    const { states, transition, impact } = this.solver;
    this.filter = new KalmanFilter(
      { variables: variables.length, shocks: shocks.length, states },
      observations,
      problem.filter,
    );

    const steadyState = problem.guess.slice();
    this.space = {
      variables,
      shocks,
      steadyState,
      states,
      transition,
      impact,
      covariance: this.shocks.matrix,
    };
    const perObservable = () => new Float64Array(observations.observed.length);
    this.measurement = { mean: perObservable(), trend: perObservable(), errorCovariance: this.errors.matrix };
    this.parameters = problem.parameters.slice();
    this.point = new Float64Array(3 * variables.length + shocks.length);
    this.point.set(problem.shockValues, 3 * variables.length);
    this.slopes = new Float64Array(variables.length);
  }

  logDensity(theta: Float64Array): number {
    const logPrior = this.logPrior(theta);
    return logPrior > -Infinity ? logPrior + this.logLikelihood(theta) : -Infinity;
  }

  logPrior(theta: Float64Array): number {
    let sum = 0;
    for (let i = 0; i < this.priors.length; i++) sum += this.priors[i].logDensity(theta[i]);
    return sum;
  }

  logLikelihood(theta: Float64Array): number {
    return this.solve(theta) ? this.filter.logLikelihood(this.space, this.measurement) : -Infinity;
  }

  /** Sets `space` and `measurement`, unless the model has no steady state or no unique stable solution there. */
  solve(theta: Float64Array): boolean {
    if (!this.shocks.update(theta) || !this.errors.update(theta) || !this.findSteadyState(theta))
      return false;
    const { point, space, solver } = this;
    const y = space.steadyState;
    for (let time = 0; time < 3; time++) point.set(y, time * y.length);
    this.model.jacobian(point, this.parameters, y, solver.jacobian);
    if (!solver.solveQuickly()) return false;
    const { logged } = this.problem;
    if (logged !== undefined) {
      for (let i = 0; i < logged; i++) if (!(y[i] >= SMALLEST_LOGGED)) return false;
      takeLogarithms(space);
    }
    this.centre();
    return true;
  }

  private findSteadyState(theta: Float64Array): boolean {
    const { problem, parameters } = this;
    parameters.set(problem.parameters);
    for (let i = 0; i < theta.length; i++) {
      const { role } = problem.estimated[i];
      if (role.kind === 'parameter') parameters[role.index] = theta[i];
    }
    const y = this.space.steadyState;
    y.set(problem.guess);
    return this.steady.solve(y, problem.shockValues, parameters, this.steadyOptions).kind === 'solved';
  }

  /** The line that each observable moves around. */
  private centre(): void {
    const { observations, sampleMeans, firstRow } = this.problem;
    const { mean, trend } = this.measurement;
    this.model.observationTrends?.(this.parameters, this.slopes);
    const middle = (observations.data.rows + 1) / 2;
    for (let j = 0; j < mean.length; j++) {
      const variable = observations.observed[j];
      trend[j] = this.slopes[variable];
      mean[j] = sampleMeans
        ? sampleMeans[j] - trend[j] * middle
        : this.space.steadyState[variable] + trend[j] * (firstRow - 1);
    }
  }
}
