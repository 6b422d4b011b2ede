import { unpack } from '../linalg/index.js';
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

  /** The log density of the data after the presample, or -Infinity with a `failure`. Allocates nothing. */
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
    const status = workspace.run(space, measurement, TASK.endOfData);
    if (status !== STATUS.done) throw unusable(smootherFailure(workspace, status));
    const hidden = workspace.kernels.unresolvedRoots() > 0 && periods > 0;
    return {
      mean: hidden ? this.lastSmoothedStates(space, measurement) : workspace.arrays.mean.slice(0, stateCount),
      covariance: unpack(workspace.arrays.covariance, stateCount, stateCount, stateWidth),
    };
  }

  /** The level of a hidden unit root is a convention, and a projection must continue the smoother's. */
  private lastSmoothedStates(space: FilterSystem, measurement: Measurement): Float64Array {
    const { shape, observations, options } = this.workspace;
    this.recorder ??= new FilterWorkspace(shape, observations, options, true);
    const outcome = smoothIn(this.recorder, space, measurement);
    if (outcome.kind !== 'smoothed') throw unusable(outcome);
    const last = outcome.deviations.data.subarray(-shape.variables);
    return Float64Array.from(shape.states, (variable) => last[variable]);
  }
}
