import { createPrior, type Prior, type Target } from '../estimate/index.js';
import { KalmanFilter, type Measurement } from '../filter/index.js';
import type { ModelModule } from '../model/index.js';
import type { StateSpace } from '../state-space/index.js';
import { EstimatedCovariance } from './covariance.js';
import { ParametricModel } from './parametric.js';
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

  readonly solved: ParametricModel;
  /** These three are views, which each successful `solve` overwrites. */
  readonly space: StateSpace;
  readonly measurement: Measurement;
  readonly parameters: Float64Array;

  private readonly errors: EstimatedCovariance;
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
    this.solved = new ParametricModel(model, problem);
    this.space = this.solved.space;
    this.parameters = this.solved.parameters;
    this.errors = new EstimatedCovariance(problem.errors, 'errors', estimated);
    const shape = { variables: variables.length, shocks: shocks.length, states: this.space.states };
    this.filter = new KalmanFilter(shape, observations, problem.filter);
    const perObservable = () => new Float64Array(observations.observed.length);
    this.measurement = { mean: perObservable(), trend: perObservable(), errorCovariance: this.errors.matrix };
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
    if (!this.errors.update(theta) || !this.solved.solve(theta)) return false;
    this.centre();
    return true;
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
