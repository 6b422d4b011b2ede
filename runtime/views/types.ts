// Views as the runtime sees them: numbers and positions, and plain data. Periods count from 1.
// `view` numbers the view within its scenario, so that a failure or a contribution can name it.

/** `path` or `shock`, in one period: it holds on every path. */
export interface HardCondition {
  readonly view: number;
  readonly of: 'variable' | 'shock';
  readonly index: number;
  readonly period: number;
  /** A variable's value as it is reported, or a shock in its own units. */
  readonly value: number;
  /** The shocks that may move to meet it; all of them where absent. */
  readonly using?: readonly number[];
  readonly anticipated: boolean;
  /** Dynare's `conditional_forecast`: only the shocks of the condition's own period move. */
  readonly contemporaneous?: boolean;
}

/** `long_run` or `growth`: where a stationary variable settles, or a trending one's drift a period. */
export interface LongRunCondition {
  readonly view: number;
  readonly kind: 'level' | 'growth';
  readonly variable: number;
  /** A level is as reported. Growth comes on top of any trend in `shift`, and is in logs where exponentiated. */
  readonly value: number;
  readonly using?: readonly number[];
}

/** `floor` or `cap`, in all periods unless some are given. */
export interface Bound {
  readonly view: number;
  readonly kind: 'floor' | 'cap';
  readonly variable: number;
  readonly value: number;
  readonly periods?: readonly number[];
}

/** `expect`: a variable's weighted mean is `value`. With an `event`, `probability`: its weighted frequency is. */
export interface SoftCondition {
  readonly view: number;
  readonly variable: number;
  readonly period: number;
  readonly event?: { readonly comparison: '<' | '<=' | '>' | '>='; readonly threshold: number };
  readonly value: number;
}

/** The views that act on each path. Their values may differ between posterior draws. */
export interface PathViews {
  readonly hard: readonly HardCondition[];
  readonly longRun: readonly LongRunCondition[];
  readonly bounds: readonly Bound[];
}
