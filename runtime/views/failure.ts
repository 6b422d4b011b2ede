/** Why a scenario's views cannot be applied. */
export interface ViewFailure {
  readonly kind:
    /** The other `views` already decide this value: it is `implied`. */
    | 'views-contradict'
    /** The shocks that may move have no effect on it, or none left once the other `views` hold. */
    | 'view-unreachable'
    /** It takes shocks that grow without bound, or so large that rounding would decide the paths. */
    | 'views-explode'
    /** Conditions times the shocks they span is more than fits in memory. */
    | 'views-too-many'
    /** A `path`, `long_run`, `growth` or anticipated `shock` at second order. */
    | 'view-needs-first-order'
    /** The value is not finite, or not positive for a variable modelled in logs. */
    | 'view-value-invalid'
    /** Its period lies after the last row of `shift`. */
    | 'view-beyond-horizon'
    /** `long_run` for a variable with a unit root, or whose `shift` does not settle. */
    | 'level-of-trend'
    | 'growth-of-stationary'
    /** `growth` for a variable whose growth itself has a unit root, or cycles for ever. */
    | 'growth-unsettled'
    /** `implied` is the bound. */
    | 'path-outside-bound'
    | 'floor-above-cap'
    /** No weights on these paths meet all the `views`, though some meet any fewer. `implied` is the plain mean. */
    | 'soft-views-unmet';
  /** All the views involved, ascending. */
  readonly views: readonly number[];
  /** The one of them to which the other facts belong. */
  readonly view: number;
  /** Its variable or shock. */
  readonly name: string;
  readonly period?: number;
  /** As reported. */
  readonly implied?: number;
}
