/** What every block of paths in a set has in common. */
export interface PathLayout {
  readonly scenarios: readonly string[];
  readonly variables: readonly string[];
  /** In each scenario. */
  readonly paths: number;
  readonly periods: number;
  /** One a period. */
  readonly dates?: readonly string[];
  /** Each variable in period 0, where the paths start. */
  readonly initial: readonly number[];
}

/** Consecutive paths of one scenario. The arrays are the caller's again once `write` returns. */
export interface PathBlock {
  /** A position in the layout's `scenarios`. */
  readonly scenario: number;
  /** From 1. */
  readonly firstPath: number;
  /** One a path. They sum to 1 within a scenario. */
  readonly weights: Float64Array;
  /** By path, then period, then variable. */
  readonly values: Float64Array;
}

/** Writes paths in some format. Blocks arrive in order, scenario after scenario. */
export interface PathSink {
  write(block: PathBlock): void;
  /** Completes the files, and returns their names. */
  finish(): string[];
}
