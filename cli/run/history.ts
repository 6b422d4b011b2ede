import { type Observed, type Sample, smoothAt, type Workspace } from '../../compiler/index.js';
import { at, formatPeriod, shiftPeriod, tabulate } from '../../runtime/index.js';
import type { History } from '../results/index.js';
import { seriesOf } from './numbers.js';

/** The data where a variable is observed, and its smoothed value otherwise. */
export function historyOf(
  workspace: Workspace,
  observed: Observed,
  theta: Float64Array,
  shown: readonly number[],
  change = (value: number) => value,
): History {
  const { levels } = smoothAt(workspace, observed, theta);
  const { sample, model, posterior } = observed;
  const values = tabulate(levels.rows, levels.columns, (t, i) => {
    const j = posterior.problem.observations.observed.indexOf(i);
    return change(j < 0 || Number.isNaN(at(sample.data, t, j)) ? at(levels, t, i) : at(sample.data, t, j));
  });
  return { periods: sample.periods, series: seriesOf(values, model.module.variables, shown) };
}

/** The dates of the periods after the sample, if it has dates. */
export function datesAfter({ start, periods: past }: Sample, periods: number): string[] | undefined {
  return (
    start && Array.from({ length: periods }, (_, h) => formatPeriod(shiftPeriod(start, past.length + h)))
  );
}

export function periodNumbers(periods: number): string[] {
  return Array.from({ length: periods }, (_, h) => String(h + 1));
}
