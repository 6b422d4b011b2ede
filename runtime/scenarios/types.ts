import type { Matrix } from '../linalg/index.js';
import type { Projection, SimulationFailure } from '../simulate/index.js';
import type { MovedConstant, SoftCondition, ViewFailure } from '../views/index.js';

export interface ScenarioPlan {
  readonly name: string;
  /** Its share in the mixture. The weights that are given sum to 1; a plan without one is left out. */
  readonly weight?: number;
  /** One, or posterior draws of one shape. */
  readonly projections: readonly Projection[];
  readonly soft: readonly SoftCondition[];
}

/** What the scenarios of a set share. */
export interface ScenarioSetting {
  /** Indices of the variables to report. */
  readonly outputs: readonly number[];
  readonly paths: number;
  readonly periods: number;
  readonly seed: number;
  readonly probabilities: readonly number[];
}

/** One variable's distribution, by period. */
export interface PathFan {
  readonly name: string;
  readonly mean: readonly number[];
  readonly sd: readonly number[];
  /** [probability][period] */
  readonly quantiles: readonly (readonly number[])[];
  /** The first few paths, [path][period]. A mixture has none. */
  readonly samples: readonly (readonly number[])[];
}

/** How far the hard conditions lie from the scenario's forecast without them. */
export interface Plausibility {
  /** Mahalanobis; infinite where the model gives the conditions no chance, as when a shock without variance moves. */
  readonly distance: number;
  /** The number of independent conditions. */
  readonly degrees: number;
  /** The chi-squared probability of a greater distance. */
  readonly tailProbability: number;
}

export interface ScenarioFacts {
  /**
   * periods x k: the mean shocks that the views imply, in standard deviations, with their anticipated, permanent
   * and reweighted parts. Absent where no view moves a shock.
   */
  readonly impliedShocks?: Matrix;
  /** The k permanent parts alone, where there are long-run views. */
  readonly permanentShocks?: Float64Array;
  /** Shocks that have no standard deviation, and are given in their own units. */
  readonly shocksWithoutVariance: readonly number[];
  /** Long-run levels that no shock can move, and that were met by adding `by` to the variable's own constant. */
  readonly movedConstants: readonly MovedConstant[];
  readonly plausibility?: Plausibility;
  /** Kullback-Leibler, of the mean shocks of hard and long-run views, and its `q` from 0.5 to 1. Absent if infinite. */
  readonly calibration?: { readonly divergence: number; readonly q: number };
  /** Where there are soft views. */
  readonly reweighting?: { readonly effectivePaths: number; readonly relativeEntropy: number };
}

export interface ScenarioSummary extends ScenarioFacts {
  readonly name: string;
  readonly weight?: number;
  /** In the order of `outputs`. */
  readonly fans: readonly PathFan[];
}

export interface ScenarioSetSummary {
  readonly kind: 'summarised';
  readonly scenarios: readonly ScenarioSummary[];
  /** Where plans have weights. */
  readonly mixture?: readonly PathFan[];
}

export type PlanFailure = SimulationFailure | ViewFailure;

/** Every value is finite, but so large (beyond 1e150) that their variance is not. */
export interface VarianceOverflow {
  readonly kind: 'variance-overflow';
  readonly variable: string;
  readonly period: number;
}

export type ScenarioSetFailure =
  /** `scenario` is a position among the plans. */
  | ((PlanFailure | VarianceOverflow) & { readonly scenario: number })
  /** A path has `values` = periods x outputs numbers, and at most `limit` fit in memory. */
  | { readonly kind: 'path-too-long'; readonly values: number; readonly limit: number };

/** The parts add up to `values`. Each is a series by period. */
export interface VariableExplanation {
  readonly variable: number;
  readonly values: Float64Array;
  /** The steady state and `shift`. */
  readonly reference: Float64Array;
  readonly start: Float64Array;
  /** By shock: its draws before any view. */
  readonly shocks: readonly Float64Array[];
  /** In the order of the explanation's `views`. */
  readonly views: readonly Float64Array[];
  /** What is not linear in the parts above. */
  readonly remainder?: {
    readonly of: 'second-order' | 'exponential' | 'both';
    readonly values: Float64Array;
  };
}

export interface PathExplanation {
  readonly kind: 'explanation';
  /** The numbers of the views that act on each path, ascending. Soft views only weigh paths. */
  readonly views: readonly number[];
  readonly variables: readonly VariableExplanation[];
  /** periods x k, in standard deviations. */
  readonly drawnShocks: Matrix;
  /** The same after the views, anticipated and permanent parts included. */
  readonly adjustedShocks: Matrix;
  /** Shocks that have no standard deviation, and are given in their own units. */
  readonly shocksWithoutVariance: readonly number[];
}

export interface ExplanationRequest {
  readonly seed: number;
  readonly periods: number;
  readonly variables: readonly number[];
}

export interface RankRequest {
  readonly paths: number;
  readonly periods: number;
  readonly seed: number;
  readonly variable: number;
  readonly statistic: 'sum' | 'mean' | 'min' | 'max' | 'last';
  /** Periods, both included; by default the first and the last. */
  readonly from?: number;
  readonly to?: number;
}

/** Path p is at p - 1. */
export interface PathRanking {
  readonly kind: 'ranking';
  readonly statistics: Float64Array;
  /** They sum to 1. */
  readonly weights: Float64Array;
}
