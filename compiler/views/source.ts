import type { Option, View } from '../../grammar/index.js';
import { formatPeriod } from '../../runtime/index.js';
import { Options } from '../check/options.js';
import { openTable } from '../data/source.js';
import type { Table } from '../data/table.js';
import { columnNotFound } from '../diagnostics/data.js';
import { ModelError } from '../diagnostics/diagnostic.js';
import { badView, rowsLeftOut } from '../diagnostics/views.js';
import { closest, count, quote } from '../diagnostics/wording.js';
import type { Workspace } from '../workspace/workspace.js';
import { describeHorizon, type Horizon, periodsOf } from './periods.js';

interface Source {
  readonly view: View;
  readonly table: Table;
  readonly name: string;
  readonly values: readonly number[];
}

interface Row {
  readonly period: number;
  readonly value: number;
}

/**
 * The periods and values of `from(...)`. Dated rows meet the projection by date, unless `in` numbers the periods:
 * then the file's first rows are laid on them, which is how a scenario dated for another year is used.
 */
export async function readSource(
  workspace: Workspace,
  view: View,
  given: readonly Option[],
  horizon: Horizon,
): Promise<Row[]> {
  const source = await openSource(workspace, view, new Options(given, view.span));
  return view.periods.length > 0 ? namedRows(source, horizon) : allRows(workspace, source, horizon);
}

async function openSource(workspace: Workspace, view: View, options: Options): Promise<Source> {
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
  const scale = options.number('scale') ?? 1;
  return { view, table, name, values: Array.from(column, (value) => scale * value) };
}

/** How many periods after period 1 the file starts; undefined unless both have dates. */
function offsetOf({ view, table: { file, start } }: Source, horizon: Horizon): number | undefined {
  if (!start || !horizon.first) return undefined;
  if (start.frequency === horizon.first.frequency) return start.index - horizon.first.index;
  const message = `${file} has dates like ${formatPeriod(start)}, but ${describeHorizon(horizon)}.`;
  throw new ModelError(badView(view.span, message, "Give the values at the model's frequency."));
}

function namedRows(source: Source, horizon: Horizon): Row[] {
  const { view, table, name, values } = source;
  const offset = offsetOf(source, horizon);
  const byDate = view.periods.some(
    (written) => (written.kind === 'range' ? written.from : written).kind === 'date',
  );
  const rows = periodsOf(view, horizon).map((period, k) => ({
    period,
    value: values[byDate && offset !== undefined ? period - 1 - offset : k],
  }));
  const present = rows.filter(({ value }) => Number.isFinite(value)).length;
  if (present === rows.length) return rows;
  const message = `${table.file} has values of ${quote(name)} for only ${present} of the view's ${count(rows.length, 'period')}.`;
  throw new ModelError(badView(view.span, message, 'Name fewer periods, or fill in the file.'));
}

function allRows(workspace: Workspace, source: Source, horizon: Horizon): Row[] {
  const { view, table, name, values } = source;
  const offset = offsetOf(source, horizon) ?? 0;
  const rows = values.map((value, k) => ({ period: k + 1 + offset, value }));
  const inside = rows.filter(({ period }) => period >= 1 && period <= horizon.periods);
  const present = inside.filter(({ value }) => Number.isFinite(value));
  if (present.length === 0) {
    const dated = table.start ? `starts in ${formatPeriod(table.start)}` : 'has no values';
    const message = `${table.file} ${dated}, but ${describeHorizon(horizon)}.`;
    throw new ModelError(
      badView(view.span, message, `Add 'in 1:${table.rows}' to lay its rows on the first periods.`),
    );
  }
  const early = rows.filter(({ period, value }) => period < 1 && Number.isFinite(value)).length;
  const gaps = inside.length - present.length;
  if (early + gaps > 0) workspace.report(rowsLeftOut(view.span, table.file, name, early, gaps));
  return present;
}
