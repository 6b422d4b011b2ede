import type { Fan, Series, Start } from './results.js';

export interface Scenario {
  readonly name: string;
  readonly variables: readonly Fan[];
  /** Its share in the weighted results, where scenarios have weights. */
  readonly weight?: number;
  /** Its views as the user wrote them. */
  readonly views?: readonly string[];
  /** The mean shocks that its views imply, by period, in standard deviations; only those that move. */
  readonly impliedShocks?: readonly Series[];
  /** Shocks among those that have no standard deviation, and so are in their own units. */
  readonly inOwnUnits?: readonly string[];
  /** How far the views that hold on every path lie from the forecast without them. */
  readonly plausibility?: {
    /** In standard deviations (Mahalanobis); null where the model gives them no chance. */
    readonly distance: number | null;
    readonly conditions: number;
    /** The probability of an outcome at least that far off. */
    readonly tailProbability: number;
  };
  /** The Kullback-Leibler divergence of the implied shocks, and the bias of a coin that diverges as much from a fair one. */
  readonly calibration?: { readonly divergence: number; readonly q: number };
  /** Where soft views reweight the paths. */
  readonly reweighting?: { readonly effectivePaths: number; readonly relativeEntropy: number };
  /** What else a reader should know, in sentences. */
  readonly notes?: readonly string[];
}

/** One path, or the weighted mean of several. For each variable, `reference` and the contributions add up to `values`. */
export interface ExplanationSection {
  readonly kind: 'explanation';
  readonly scenario: string;
  readonly seed: number;
  readonly parameterSet: string;
  readonly start: Start;
  readonly periods: readonly string[];
  /** The paths explained, and in words how they were chosen if by rank. */
  readonly paths: readonly number[];
  readonly selection?: string;
  /** The scenario's views that have no part of their own, such as `set` and `volatility`, as written. */
  readonly otherViews?: readonly string[];
  readonly variables: readonly {
    readonly name: string;
    readonly values: readonly number[];
    /** The steady state, with any trend. */
    readonly reference: readonly number[];
    readonly contributions: readonly Contribution[];
  }[];
  /** In standard deviations: as drawn, and after the views. */
  readonly drawnShocks: readonly Series[];
  readonly adjustedShocks: readonly Series[];
  readonly inOwnUnits: readonly string[];
}

export interface Contribution {
  readonly of: 'start' | 'shock' | 'group' | 'view' | 'remainder';
  /** The shock's or group's name, the view as written, or words. */
  readonly name: string;
  readonly values: readonly number[];
}
