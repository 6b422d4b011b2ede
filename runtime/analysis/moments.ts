import { jittered } from '../filter/index.js';
import { add, at, diagonal, type Matrix, tabulate, transpose } from '../linalg/index.js';
import type { StateSpace } from '../state-space/index.js';
import {
  type Covariances,
  linearCovariances,
  linearVariances,
  stateFactor,
  variancesByShock,
} from './covariances.js';
import { NO_VARIANCE, varianceShares } from './forecast.js';
import { prunedCovariances, prunedMeanShift, prunedSystem } from './pruned.js';
import { areTrends, type CycleFilter, DEFAULT_GRID, filteredCovariances } from './spectrum.js';
import { gram, linearSystem, stationaryPart, type StationarySystem } from './system.js';

/** The most that rounding errors in the coefficients may move a moment, beside its size. */
const SLACK = 1e-5;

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
  /** False when rounding errors decide the moments. All are then NaN. */
  readonly accurate: boolean;
}

type Moments = Omit<TheoreticalMoments, 'accurate'>;

function agree(first: Float64Array, second: Float64Array, least: (i: number) => number): boolean {
  return first.every(
    (value, i) =>
      Object.is(value, second[i]) || Math.abs(value - second[i]) <= SLACK * (Math.abs(value) + least(i)),
  );
}

const agreeInVariance = (first: Float64Array, second: Float64Array) =>
  agree(first, second, () => NO_VARIANCE / SLACK);

function stationarySystem(space: StateSpace, variables: readonly number[]): StationarySystem {
  return stationaryPart(linearSystem(space, variables));
}

/** The same model but for rounding: where the transition cancels, its results show how far to trust the model's. */
function twin(space: StateSpace): StateSpace {
  return { ...space, transition: jittered(space.transition), impact: jittered(space.impact) };
}

/** Every variable's unfiltered first-order variance, NaN under a unit root. Undefined if rounding decides them. */
export function accurateVariances(space: StateSpace): Float64Array | undefined {
  const all = [...space.variables.keys()];
  const of = (system: StationarySystem) =>
    linearVariances(system).map((variance, i) => (system.stationary[i] ? variance : NaN));
  const system = stationarySystem(space, all);
  const found = of(system);
  return !system.delicate || agreeInVariance(found, of(stationarySystem(twin(space), all)))
    ? found
    : undefined;
}

/** The same, with NaN throughout in place of undefined. */
export function variances(space: StateSpace): Float64Array {
  return accurateVariances(space) ?? new Float64Array(space.variables.length).fill(NaN);
}

/** The moments of the ergodic distribution, as Dynare's `stoch_simul` defines them. */
export function theoreticalMoments(space: StateSpace, options: MomentOptions): TheoreticalMoments {
  const system = stationarySystem(space, options.variables);
  const found = momentsOf(space, system, options);
  if (!system.delicate) return { ...found, accurate: true };
  const near = twin(space);
  const other = momentsOf(near, stationarySystem(near, options.variables), { ...options, decompose: false });
  const spread = diagonal(found.covariance);
  const accurate =
    agreeInVariance(spread, diagonal(other.covariance)) &&
    agree(found.mean, other.mean, (i) => Math.sqrt(spread[i]) || 1);
  const { mean, covariance, autocorrelations, decomposition } = found;
  if (!accurate)
    for (const all of [mean, covariance.data, autocorrelations.data, decomposition.data]) all.fill(NaN);
  return { ...found, accurate };
}

function momentsOf(space: StateSpace, system: StationarySystem, options: MomentOptions): Moments {
  const { variables, lags, filter, grid = DEFAULT_GRID, decompose = true } = options;
  const z = stateFactor(system);
  const second =
    space.secondOrder && prunedSystem(space, space.secondOrder, variables, system, gram(transpose(z)));
  const shift = second && prunedMeanShift(second);
  // A filter removes trends, around which the first-order mean is the steady state.
  const detrended = filter !== undefined && (!system.unitRoots || areTrends(system.unitRoots.a));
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
    const filtered = filteredCovariances(
      detrended ? linearSystem(space, variables) : system,
      filter,
      lags,
      grid,
    );
    return { mean, ...normalised(filtered, exists), decomposition: shares(() => filtered.byShock) };
  }
  const first = linearCovariances(system, z, lags);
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
