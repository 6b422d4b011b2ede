// From resolved views to the numbers that the runtime takes. A view's number is its position in the list.
import {
  at,
  type Bound,
  type HardCondition,
  type LongRunCondition,
  type PathViews,
  type SoftCondition,
} from '../../runtime/index.js';
import { ModelError } from '../diagnostics/diagnostic.js';
import { badView } from '../diagnostics/views.js';
import { figure } from '../diagnostics/wording.js';
import type { Origin } from '../project/origin.js';
import { knownLevel } from '../project/projection.js';
import type { Workspace } from '../workspace/workspace.js';
import { type ResolvedView, valueAt } from './resolve.js';

/** One view in one period at one draw. */
interface Item {
  readonly resolved: ResolvedView;
  readonly view: number;
  readonly index: number;
  readonly period: number;
  readonly value: number;
  readonly using?: number[];
}

export function itemsOf(views: readonly ResolvedView[], origin: Origin, ...words: string[]): Item[] {
  const { model } = origin.point;
  return views.flatMap((resolved, view) => {
    const { keyword, target, using } = resolved.syntax;
    if (!words.includes(keyword.name)) return [];
    const shocks = using.length > 0 ? [...new Set(using.map(({ name }) => model.indexOf(name)))] : undefined;
    const index = model.indexOf(target.name);
    return resolved.values.map((term, k) => ({
      resolved,
      view,
      index,
      period: resolved.periods[k],
      value: valueAt(resolved, term, origin),
      using: shocks,
    }));
  });
}

export function pathViews(
  workspace: Workspace,
  views: readonly ResolvedView[],
  origin: Origin,
): PathViews | undefined {
  const hard = itemsOf(views, origin, 'path', 'shock').map(
    ({ resolved: { syntax }, ...item }): HardCondition => ({
      ...item,
      value: item.value - knownLevel(workspace, syntax.target.name, item.period, origin),
      of: syntax.keyword.name === 'shock' ? 'shock' : 'variable',
      anticipated: syntax.anticipated,
    }),
  );
  const longRun = itemsOf(views, origin, 'long_run', 'growth')
    .filter((item) => !changesTrendLine(item, origin))
    .map(({ resolved, view, index, value, using }): LongRunCondition => ({
      view,
      kind: resolved.syntax.keyword.name === 'growth' ? 'growth' : 'level',
      variable: index,
      value,
      using: using ?? usualShocks(origin),
    }));
  const bounds = itemsOf(views, origin, 'floor', 'cap').map(
    ({ resolved, view, index, value, period }): Bound => ({
      view,
      kind: resolved.syntax.keyword.name === 'floor' ? 'floor' : 'cap',
      variable: index,
      value,
      periods: period === undefined ? undefined : [period],
    }),
  );
  return hard.length + longRun.length + bounds.length > 0 ? { hard, longRun, bounds } : undefined;
}

/** Those with a variance as fitted, or all if none has one: a view that stills a shock leaves its mean free to move. */
function usualShocks({ space: { shocks, covariance } }: Origin): number[] {
  const random = [...shocks.keys()].filter((j) => at(covariance, j, j) > 0);
  return random.length > 0 ? random : [...shocks.keys()];
}

/** The growth of a variable in `observation_trends` is the slope of its line, and no matter for the shocks. */
export function changesTrendLine({ resolved: { syntax } }: Item, { point }: Origin): boolean {
  return (
    syntax.keyword.name === 'growth' && point.model.lowered.checked.observationTrends.has(syntax.target.name)
  );
}

/** Soft views concern all paths at once, so they are evaluated once, at the estimates. */
export function softViews(views: readonly ResolvedView[], origin: Origin): SoftCondition[] {
  return itemsOf(views, origin, 'expect', 'probability').map(({ resolved, view, index, period, value }) => {
    const { syntax, threshold } = resolved;
    if (!syntax.event || !threshold) return { view, variable: index, period, value };
    if (!(value >= 0 && value <= 1))
      throw new ModelError(
        badView(
          syntax.span,
          `A probability lies between 0 and 1, but this one is ${figure(value)}.`,
          'Write 30% as 0.3.',
        ),
      );
    return {
      view,
      variable: index,
      period,
      value,
      event: { comparison: syntax.event.comparison, threshold: valueAt(resolved, threshold, origin) },
    };
  });
}
