import type { OptionValue, View } from '../../grammar/index.js';
import { formatPeriod, parsePeriod, type Period, shiftPeriod } from '../../runtime/index.js';
import { textOf } from '../check/options.js';
import { ModelError } from '../diagnostics/diagnostic.js';
import { badView } from '../diagnostics/views.js';
import { count } from '../diagnostics/wording.js';

/** The projected periods: how many, and the date of the first if the data has dates. */
export interface Horizon {
  readonly periods: number;
  readonly first?: Period;
}

export function describeHorizon({ periods, first }: Horizon): string {
  const dates = first ? `, ${formatPeriod(first)} to ${formatPeriod(shiftPeriod(first, periods - 1))}` : '';
  return `the projection has ${count(periods, 'period')}${dates}`;
}

/** A view's periods as numbers from 1, in the order written. */
export function periodsOf({ periods, span }: View, horizon: Horizon): number[] {
  const all = periods.flatMap((written) => {
    const [from, to] = (written.kind === 'range' ? [written.from, written.to] : [written, written]).map(
      (end) => numberOf(end, horizon),
    );
    if (to < from)
      throw new ModelError(badView(written.span, `The range ${textOf(written)} runs backwards.`));
    return Array.from({ length: to - from + 1 }, (_, k) => from + k);
  });
  if (new Set(all).size < all.length) throw new ModelError(badView(span, 'This view names a period twice.'));
  return all;
}

function numberOf(written: OptionValue, horizon: Horizon): number {
  const text = textOf(written);
  const fail = (message: string, hint?: string): never => {
    throw new ModelError(badView(written.span, message, hint));
  };
  const { first } = horizon;
  let period = written.kind === 'number' ? written.value : NaN;
  if (written.kind === 'date') {
    const date = parsePeriod(text);
    if (!first)
      return fail(
        `${text} is a date, but the projection has none, as it does not start from dated data.`,
        'Number the periods from 1 instead.',
      );
    if (date?.frequency !== first.frequency)
      return fail(`${text} is not like the projection's dates, which start at ${formatPeriod(first)}.`);
    period = date.index - first.index + 1;
  }
  if (Number.isInteger(period) && period >= 1 && period <= horizon.periods) return period;
  if (
    first &&
    written.kind === 'number' &&
    parsePeriod(`${text}Y`)?.frequency === first.frequency &&
    period >= first.index
  )
    return fail(`${text} counts periods, but ${describeHorizon(horizon)}.`, `Write the year as ${text}Y.`);
  return fail(
    `The view names period ${text}, but ${describeHorizon(horizon)}.`,
    period > 1 ? 'Simulate more periods, or move the view.' : 'Period 1 is the first projected period.',
  );
}
