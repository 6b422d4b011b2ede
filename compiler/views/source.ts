import type { Option, View } from '../../grammar/index.js';
import { formatPeriod } from '../../runtime/index.js';
import { Options } from '../check/options.js';
import { openTable } from '../data/source.js';
import { columnNotFound } from '../diagnostics/data.js';
import { ModelError } from '../diagnostics/diagnostic.js';
import { badView } from '../diagnostics/views.js';
import { closest, count, quote } from '../diagnostics/wording.js';
import type { Workspace } from '../workspace/workspace.js';
import { describeHorizon, type Horizon, periodsOf } from './periods.js';

/**
 * The periods and values of `from(...)`. Dated rows meet the projection by date, unless `in` numbers the periods:
 * then the file's first rows are laid on them, which is how a scenario dated for another year is used.
 */
export async function readSource(
  workspace: Workspace,
  view: View,
  source: readonly Option[],
  horizon: Horizon,
): Promise<{ period: number; value: number }[]> {
  const options = new Options(source, view.span);
  const path =
    options.text('file') ?? options.fail('file', "the name of a file, as in from(file = 'stress.csv')");
  const table = await openTable(
    workspace.files,
    { path, from: view.span.file, span: options.span('file') },
    options,
  );
  table.warnings.forEach(workspace.report);
  const name = options.text('column') ?? view.target.name;
  const column = table.column(name);
  if (!column) {
    throw new ModelError({
      ...columnNotFound(options.span('column'), name, table.file, table.names, closest(name, table.names)),
      hint: "Name the column, as in column = 'Real GDP growth'.",
    });
  }
  const fail = (message: string, hint: string): never => {
    throw new ModelError(badView(view.span, message, hint));
  };
  const named = periodsOf(view, horizon);
  const byDate = view.periods.some(
    (written) => (written.kind === 'range' ? written.from : written).kind === 'date',
  );
  const offset =
    table.start && table.start.frequency === horizon.first?.frequency
      ? table.start.index - horizon.first.index
      : undefined;
  if (table.start && horizon.first && offset === undefined) {
    fail(
      `${table.file} has dates like ${formatPeriod(table.start)}, but ${describeHorizon(horizon)}.`,
      "Give the values at the model's frequency.",
    );
  }
  const rowOf = (period: number, k: number) =>
    offset !== undefined && (byDate || named.length === 0) ? period - 1 - offset : k;
  const periods = named.length > 0 ? named : Array.from({ length: horizon.periods }, (_, k) => k + 1);
  const scale = options.number('scale') ?? 1;
  const values = periods.map((period, k) => ({ period, value: scale * (column[rowOf(period, k)] ?? NaN) }));
  const present = values.filter(({ value }) => Number.isFinite(value));
  if (named.length > 0 && present.length < named.length) {
    fail(
      `${table.file} has values of ${quote(name)} for only ${present.length} of the view's ${count(named.length, 'period')}.`,
      'Name fewer periods, or fill in the file.',
    );
  }
  if (present.length === 0) {
    const dated = table.start ? `starts in ${formatPeriod(table.start)}` : 'has no values';
    fail(
      `${table.file} ${dated}, but ${describeHorizon(horizon)}.`,
      `Add 'in 1:${table.rows}' to lay its rows on the first periods.`,
    );
  }
  return present;
}
