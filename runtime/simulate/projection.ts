import type { Matrix } from '../linalg/index.js';
import type { StateSpace } from '../state-space/index.js';
import type { PathViews } from '../views/index.js';
import type { Steering } from '../views/internal.js';

/** A state space and where it starts: all that a simulation needs. Plain data. */
export interface Projection {
  readonly space: StateSpace;
  /** The s states' deviations in period 0. At second order this is the first-order part. */
  readonly start: Float64Array;
  /** s x s. If present, each path draws its start around `start`, from streams named after the states. */
  readonly startCovariance?: Matrix;
  /** periods x n, added to the reported values only: trends, data means, known future effects. */
  readonly shift?: Matrix;
  /**
   * What `shift` settles at, for `long_run`: n values, NaN under a trend. Where absent, it is the last row of a
   * shift that has stopped changing.
   */
  readonly settledShift?: Float64Array;
  /** Variables reported as exp(value), after `shift`. Those that views name count too, reported or not. */
  readonly exponentiate?: readonly number[];
  readonly views?: PathViews;
}

/** With its views solved beforehand, which spares each thread and each pass the work. */
export interface SteeredProjection extends Projection {
  readonly steering?: Steering;
}

/** The most bytes of solved views to keep for the projections of a set. The others are solved again when needed. */
export const STEERING_MEMORY = 96 * 2 ** 20;

/** Paths and periods count from 1. */
export type SimulationFailure =
  | { readonly kind: 'not-finite'; readonly variable: string; readonly path: number; readonly period: number }
  /** A covariance is not positive semidefinite. */
  | { readonly kind: 'invalid-covariance'; readonly of: 'shocks' | 'start' };

export interface SimulatedPath {
  readonly kind: 'path';
  /** The s states' deviations in period 0, as drawn and then moved by any views. */
  readonly start: Float64Array;
  /** periods x n, as reported. */
  readonly values: Matrix;
  /** periods x k: the surprises, in the shocks' own units. */
  readonly shocks: Matrix;
  /** Under hard conditions, what they adjusted: the start's standard normals, then the shocks up to the last. */
  readonly drawn?: Float64Array;
}

/** This many consecutive paths advance together and share a projection. Stored scenario sets depend on it. */
export const PATHS_PER_GROUP = 4;

/** Groups of paths take the projections in turn. Paths count from 1. */
export function projectionOfPath<T>(projections: readonly T[], path: number): T {
  return projections[Math.floor((path - 1) / PATHS_PER_GROUP) % projections.length];
}
