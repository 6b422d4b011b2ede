// The bookkeeping of variances, covariances and correlations.
import type { Span } from '../../grammar/index.js';
import { Unknown, type Value, type Values } from './values.js';

export function squared(value: Value): Value {
  return value instanceof Unknown ? value : value * value;
}

export function setCorrelation(
  values: Values,
  names: readonly [string, string],
  correlation: Value,
  span: Span,
): void {
  const factors = [correlation, ...names.map((name) => values.moment(name)?.value ?? 0)];
  const [r, first, second] = factors as number[];
  const value = factors.find((factor) => factor instanceof Unknown) ?? r * Math.sqrt(first * second);
  values.setMoment({ names, value, correlation, span });
}

/** Brings covariances into line with the correlations that the user gave, after this variance has changed. */
export function restoreCorrelations(values: Values, name: string): void {
  for (const { names, correlation, span } of values.moments.values()) {
    if (correlation !== undefined && names.includes(name)) setCorrelation(values, names, correlation, span);
  }
}
