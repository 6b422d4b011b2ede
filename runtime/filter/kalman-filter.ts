import { multiply, multiplyVector, transpose, unpack } from '../linalg/index.js';
import { loosened } from './consistency.js';
import { filterFailure, smootherFailure } from './failure.js';
import { smoothIn } from './smoother.js';
import type {
  EndOfData,
  FilterFailure,
  FilterOptions,
  FilterShape,
  FilterSystem,
  Measurement,
  Observations,
  SmootherFailure,
  SmootherOutcome,
} from './types.js';
import { FilterWorkspace, STATUS, TASK } from './workspace.js';

function unusable(cause: SmootherFailure): RangeError {
  return new RangeError(`the data cannot be filtered: ${cause.kind}`, { cause });
}

/**
 * The Gaussian likelihood of one data set under many state spaces of one shape.
 * Making one is costly and using it is not. No result depends on an earlier call.
 */
export class KalmanFilter {
  private readonly workspace: FilterWorkspace;
  private recorder: FilterWorkspace | undefined;
  private status: number = STATUS.done;

  constructor(shape: FilterShape, observations: Observations, options: FilterOptions) {
    this.workspace = new FilterWorkspace(shape, observations, options);
  }

  /** The log density of the data after the presample, or -Infinity with a `failure`. Allocates only where cancellation calls for a check. */
  logLikelihood(space: FilterSystem, measurement: Measurement): number {
    this.status = this.workspace.run(space, measurement, TASK.likelihood);
    return this.status === STATUS.done ? this.workspace.kernels.logLikelihood() : -Infinity;
  }

  /** Why the last call, if it was to `logLikelihood`, gave -Infinity. */
  get failure(): FilterFailure | undefined {
    return this.status === STATUS.done ? undefined : filterFailure(this.workspace, this.status);
  }

  /**
   * The states in the last period, given all the data. It needs a space that has a likelihood or can be
   * smoothed, and throws for any other. A unit root that the data never reveal adds no infinite variance.
   */
  endOfData(space: FilterSystem, measurement: Measurement): EndOfData {
    const { workspace } = this;
    const { stateCount, stateWidth, periods } = workspace.sizes;
    this.status = STATUS.done;
    let status = workspace.run(space, measurement, TASK.endOfData);
    if (status === STATUS.contradicted && this.smoothed(space, measurement).kind === 'smoothed')
      status = workspace.run(space, loosened(workspace, measurement), TASK.endOfData);
    if (status !== STATUS.done) throw unusable(smootherFailure(workspace, status));
    const hidden = workspace.kernels.unresolvedRoots() > 0 && periods > 0;
    const basis = workspace.change?.basis;
    const mean = workspace.arrays.mean.slice(0, stateCount);
    const covariance = unpack(workspace.arrays.covariance, stateCount, stateCount, stateWidth);
    const own = basis ? multiplyVector(basis, mean) : mean;
    return {
      mean: hidden ? this.lastSmoothedStates(space, measurement) : own,
      covariance: basis ? multiply(basis, covariance, transpose(basis)) : covariance,
    };
  }

  private smoothed(space: FilterSystem, measurement: Measurement): SmootherOutcome {
    const { shape, observations, options } = this.workspace;
    this.recorder ??= new FilterWorkspace(shape, observations, options, true);
    return smoothIn(this.recorder, space, measurement);
  }

  /** The level of a hidden unit root is a convention, and a projection must continue the smoother's. */
  private lastSmoothedStates(space: FilterSystem, measurement: Measurement): Float64Array {
    const { shape } = this.workspace;
    const outcome = this.smoothed(space, measurement);
    if (outcome.kind !== 'smoothed') throw unusable(outcome);
    const last = outcome.deviations.data.subarray(-shape.variables);
    return Float64Array.from(shape.states, (variable) => last[variable]);
  }
}
