import { add, at, type Matrix, tabulate } from '../linalg/index.js';
import type { StateSpace } from '../state-space/index.js';
import {
  type Covariances,
  linearCovariances,
  loadedVariances,
  stateCovariance,
  variancesByShock,
} from './covariances.js';
import { NO_VARIANCE, varianceShares } from './forecast.js';
import { prunedCovariances, prunedMeanShift, prunedSystem } from './pruned.js';
import { areTrends, type CycleFilter, DEFAULT_GRID, filteredCovariances } from './spectrum.js';
import { linearSystem, rowProducts, stationaryPart } from './system.js';

export interface MomentOptions {
  /** Indices into the state space's variables. */
  readonly variables: readonly number[];
  readonly lags: number;
  readonly filter?: CycleFilter;
  /** The number of frequencies that filtered moments sum over. */
  readonly grid?: number;
  /** At second order, the pruned system's covariances rather than first-order ones. Not with a filter. */
  readonly pruned?: boolean;
  /** False saves the cost of the variance decomposition, and leaves it without columns. */
  readonly decompose?: boolean;
}

/** Of v variables. NaN marks a moment that does not exist: under a unit root, or a ratio to no variance. */
export interface TheoreticalMoments {
  readonly mean: Float64Array;
  /** v x v */
  readonly covariance: Matrix;
  /** v x lags, from lag 1. */
  readonly autocorrelations: Matrix;
  /** v x k: each orthogonalised shock's share, from 0 to 1, in the first-order variance. */
  readonly decomposition: Matrix;
}

/** Every variable's unfiltered first-order variance; NaN under a unit root. */
export function variances(space: StateSpace): Float64Array {
  const system = stationaryPart(linearSystem(space, [...space.variables.keys()]));
  const impact = rowProducts(system.d, system.d);
  return loadedVariances(system.g, stateCovariance(system)).map((variance, i) =>
    system.stationary[i] ? variance + impact[i] : NaN,
  );
}

/** The moments of the ergodic distribution, as Dynare's `stoch_simul` defines them. */
export function theoreticalMoments(space: StateSpace, options: MomentOptions): TheoreticalMoments {
  const { variables, lags, filter, grid = DEFAULT_GRID, decompose = true } = options;
  const whole = linearSystem(space, variables);
  const system = stationaryPart(whole);
  const p = stateCovariance(system);
  const second = space.secondOrder && prunedSystem(space, space.secondOrder, variables, system, p);
  const shift = second && prunedMeanShift(second);
  // A filter removes trends, around which the first-order mean is the steady state.
  const detrended = filter !== undefined && (!system.split || areTrends(whole.a, system.split.unit));
  const exists = detrended ? variables.map(() => true) : system.stationary;
  const mean = Float64Array.from(variables, (variable, i) =>
    (second?.stationary ?? exists)[i] ? space.steadyState[variable] + (shift?.[i] ?? 0) : NaN,
  );
  const shares = (byShock: () => Matrix) => {
    const parts = decompose ? varianceShares(byShock()) : undefined;
    return tabulate(variables.length, parts?.columns ?? 0, (i, j) =>
      parts && exists[i] ? at(parts, i, j) : NaN,
    );
  };

  if (filter) {
    if (second && options.pruned) throw new RangeError('the moments of the pruned system cannot be filtered');
    const filtered = filteredCovariances(detrended ? whole : system, filter, lags, grid);
    return { mean, ...normalised(filtered, exists), decomposition: shares(() => filtered.byShock) };
  }
  const first = linearCovariances(system, p, lags);
  const decomposition = shares(() => variancesByShock(system));
  if (!second || !options.pruned) return { mean, ...normalised(first, exists), decomposition };
  const extra = prunedCovariances(second, lags);
  const total = { covariance: add(first.covariance, extra.covariance), own: add(first.own, extra.own) };
  return { mean, ...normalised(total, second.stationary), decomposition };
}

function normalised({ covariance, own }: Covariances, exists: readonly boolean[]) {
  const v = exists.length;
  const moves = (i: number) => !(at(covariance, i, i) <= NO_VARIANCE);
  return {
    covariance: tabulate(v, v, (i, j) => {
      if (!exists[i] || !exists[j]) return NaN;
      return moves(i) && moves(j) ? (at(covariance, i, j) + at(covariance, j, i)) / 2 : 0;
    }),
    autocorrelations: tabulate(v, own.rows, (i, lag) =>
      exists[i] && moves(i) ? at(own, lag, i) / at(covariance, i, i) : NaN,
    ),
  };
}
