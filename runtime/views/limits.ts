// What is done to reported values last of all: floors and caps, and ridding a conditioned value of rounding.
import type { StateSpace } from '../state-space/index.js';
import { subjectOf } from './equations.js';
import { type ViewFailure, viewFailure } from './failure.js';
import type { Bound, PathViews } from './types.js';

/** The reported value is kept from `low` to `high`, in one period or, where none is given, in all. */
export interface Limit {
  readonly view: number;
  readonly variable: number;
  readonly period?: number;
  readonly low: number;
  readonly high: number;
}

export function boundLimits(bounds: readonly Bound[]): Limit[] {
  return bounds.flatMap(({ view, kind, variable, value, periods }) => {
    const [low, high] = kind === 'floor' ? [value, Infinity] : [-Infinity, value];
    return (periods ?? [undefined]).map((period) => ({ view, variable, period, low, high }));
  });
}

export function limitsOf({ hard, bounds }: PathViews): Limit[] {
  const pins = hard
    .filter(({ of }) => of === 'variable')
    .map(({ view, index, period, value }) => ({ view, variable: index, period, low: value, high: value }));
  return [...pins, ...boundLimits(bounds)];
}

/** A value that is not finite stays so, that a bound may not hide a fault. */
export function limited(value: number, { low, high }: Pick<Limit, 'low' | 'high'>): number {
  return Number.isFinite(value) ? Math.min(high, Math.max(low, value)) : value;
}

export function boundConflict(space: StateSpace, { hard, bounds }: PathViews): ViewFailure | undefined {
  for (const floor of bounds.filter(({ kind }) => kind === 'floor')) {
    for (const cap of bounds) {
      if (cap.kind !== 'cap' || cap.variable !== floor.variable || floor.value <= cap.value) continue;
      const shared = floor.periods?.filter((period) => applies(cap, period)) ?? cap.periods;
      if (shared?.length === 0) continue;
      const subject = { view: floor.view, name: space.variables[floor.variable], period: shared?.[0] };
      return viewFailure('floor-above-cap', subject, [cap], cap.value);
    }
  }
  for (const condition of hard.filter(({ of }) => of === 'variable')) {
    const { index, period, value } = condition;
    const bound = bounds.find(
      (each) =>
        each.variable === index &&
        applies(each, period) &&
        (each.kind === 'floor' ? value < each.value : value > each.value),
    );
    if (bound) return viewFailure('path-outside-bound', subjectOf(space, condition), [bound], bound.value);
  }
  return undefined;
}

function applies({ periods }: Bound, period: number): boolean {
  return periods?.includes(period) ?? true;
}
