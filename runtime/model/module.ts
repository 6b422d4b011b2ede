/** Where a sparse matrix's entries are: entry `k` is at `rows[k]`, `columns[k]`. No place is listed twice. */
export interface SparsePattern {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
}

/**
 * A model f(y[t-1], y[t], y[t+1], e[t]) = 0 with n variables and k shocks, as the compiler generates it.
 * Longer leads and lags, and those of shocks, have become auxiliary variables that follow the declared ones.
 *
 * A *point* holds 3n + k values: y[t-1], y[t], y[t+1] and e[t]. Columns of derivatives index a point.
 */
export interface ModelModule {
  readonly variables: readonly string[];
  readonly shocks: readonly string[];
  readonly parameters: readonly string[];
  /** Whether every equation is linear in the variables and shocks. */
  readonly linear: boolean;

  readonly jacobianPattern: SparsePattern;
  residuals: DynamicFunction;
  /** Writes the entries of `jacobianPattern`, in its order. */
  jacobian: DynamicFunction;

  /** The n equations with time removed, as functions of y alone. */
  readonly staticPattern: SparsePattern;
  staticResiduals: StaticFunction;
  staticJacobian: StaticFunction;

  /**
   * The user's closed-form steady state, where the file has one. It writes the variables it defines into `y`,
   * auxiliary ones included, and may set parameters too.
   */
  readonly closedForm?: (y: Float64Array, shocks: Float64Array, parameters: Float64Array) => void;
  /** Sets the auxiliary variables of `y` to the steady values that the declared ones imply. */
  completeSteadyState(y: Float64Array, shocks: Float64Array, parameters: Float64Array): void;

  /** Writes the slope of each variable in `observation_trends` at that variable's place in `out`. */
  readonly observationTrends?: (parameters: Float64Array, out: Float64Array) => void;

  /** Second derivatives; generated only when a second-order solution is asked for. */
  readonly hessianPattern?: HessianPattern;
  readonly hessian?: DynamicFunction;
}

/** `steady` is the steady state, which equations reach through `steady_state()`. */
export type DynamicFunction = (
  point: Float64Array,
  parameters: Float64Array,
  steady: Float64Array,
  out: Float64Array,
) => void;

export type StaticFunction = (
  y: Float64Array,
  shocks: Float64Array,
  parameters: Float64Array,
  out: Float64Array,
) => void;

/** Entry `k` is the derivative of equation `rows[k]` by `first[k]` and `second[k]`, with first <= second. */
export interface HessianPattern {
  readonly rows: readonly number[];
  readonly first: readonly number[];
  readonly second: readonly number[];
}
