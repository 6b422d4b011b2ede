export type ViewFailureKind =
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
  /** `implied` is the cap. */
  | 'floor-above-cap'
  /** No weights on these paths meet all the `views`, though some meet any fewer. `implied` is the plain mean. */
  | 'soft-views-unmet';

/** What a condition is about. */
export interface ViewSubject {
  readonly view: number;
  /** Its variable or shock. */
  readonly name: string;
  readonly period?: number;
}

/** Why a scenario's views cannot be applied. Its subject is the condition at which that showed. */
export interface ViewFailure extends ViewSubject {
  readonly kind: ViewFailureKind;
  /** All the views involved, ascending. */
  readonly views: readonly number[];
  /** As reported. */
  readonly implied?: number;
}

export function viewFailure(
  kind: ViewFailureKind,
  { view, name, period }: ViewSubject,
  others: readonly { readonly view: number }[] = [],
  implied?: number,
): ViewFailure {
  return {
    kind,
    views: viewNumbers([{ view }, ...others]),
    view,
    name,
    ...(period !== undefined && { period }),
    ...(implied !== undefined && { implied }),
  };
}

/** Each once, ascending. */
export function viewNumbers(conditions: readonly { readonly view: number }[]): number[] {
  return [...new Set(conditions.map(({ view }) => view))].sort((a, b) => a - b);
}
