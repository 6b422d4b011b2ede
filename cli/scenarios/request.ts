import type { Projection, SimulationFailure } from '../../runtime/index.js';
import type { Fan } from '../results/index.js';

export const DEFAULT_PROBABILITIES: readonly number[] = [
  0.005, 0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99, 0.995,
];

export interface ScenarioRequest {
  /** The scenario's name, such as `baseline`. */
  readonly name: string;
  /** One, or posterior draws of one shape. */
  readonly projections: readonly Projection[];
  /** Indices of the variables to report, in the order of their columns. */
  readonly outputs: readonly number[];
  readonly paths: number;
  readonly periods: number;
  readonly seed: number;
  /** One a period. */
  readonly dates?: readonly string[];
  readonly probabilities?: readonly number[];
  readonly summaryOnly?: boolean;
}

export interface ScenarioOptions {
  /** The most threads to use; a small job uses none. */
  readonly threads: number;
  /** Counts paths. `total` is a multiple of their number when exact quantiles take more than one pass. */
  readonly onProgress?: (done: number, total: number) => void;
}

export type ScenarioFailure =
  | SimulationFailure
  /** Every value is finite, but so large (beyond 1e150) that their variance is not. */
  | { readonly kind: 'variance-overflow'; readonly variable: string; readonly period: number }
  /** A path has `values` = periods x outputs numbers, and at most `limit` fit in memory. */
  | { readonly kind: 'path-too-long'; readonly values: number; readonly limit: number };

export type ScenarioOutcome =
  | {
      readonly kind: 'generated';
      /** In the order of `outputs`. */
      readonly fans: readonly Fan[];
      readonly probabilities: readonly number[];
      /** The names of the files added to the batch. */
      readonly files: readonly string[];
    }
  | ScenarioFailure;
