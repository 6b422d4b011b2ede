import type { Span } from '../../../grammar/index.js';
import { parsePeriod, periodOf, type Period } from '../../../runtime/index.js';
import { assumedDataDates, badDataDate, badDataValue, notADataSeries } from '../../diagnostics/data-files.js';
import { ModelError, type Diagnostic } from '../../diagnostics/diagnostic.js';
import type { MatlabValue } from '../../matlab/index.js';
import type { Table } from '../table.js';
import { lookUp, startOf } from './columns.js';

/** A variable of a `.m` or `.mat` file. */
export type Stored =
  | MatlabValue
  | { readonly kind: 'strings'; readonly items: readonly string[] }
  /** Something other than real numbers or text, such as 'a cell array'. */
  | { readonly kind: 'other'; readonly what: string }
  | { readonly kind: 'unknown'; readonly explain: (name: string) => Diagnostic };

/** Structs appear as dotted names. */
export type Workspace = Map<string, Stored>;

const CONVENTIONS = /^(?:INIT|FREQ|NAMES|TEX|OPS|TAGS|DATA)__(?:\.|$)/;

/** `spans` has the line that last set each variable, where there are lines. */
export function tableOfWorkspace(
  workspace: Workspace,
  file: string,
  spans?: ReadonlyMap<string, Span>,
): Table {
  const spanOf = (name: string) => spans?.get(name) ?? startOf(file);
  const variables = [...new Map([...workspace, ...packedSeries(workspace, spanOf('DATA__'))])].filter(
    ([name]) => !CONVENTIONS.test(name),
  );
  const columns = new Map(
    variables.map(([name, value]) => [name, () => seriesOf(name, value, spanOf(name))]),
  );
  return {
    file,
    rows: variables.reduce((most, [, value]) => Math.max(most, vectorOf(value)?.length ?? 0), 0),
    names: variables.filter(([, value]) => vectorOf(value) ?? value.kind === 'unknown').map(([name]) => name),
    column: lookUp(columns),
    ...calendarOf(workspace, spanOf('INIT__')),
  };
}

function vectorOf(value: Stored | undefined): Float64Array | undefined {
  return value?.kind === 'matrix' && Math.min(value.rows, value.columns) === 1 ? value.data : undefined;
}

function seriesOf(name: string, value: Stored, span: Span): Float64Array {
  if (value.kind === 'unknown') throw new ModelError(value.explain(name));
  const series = vectorOf(value);
  if (!series) {
    const what =
      value.kind === 'matrix' ? [value.rows, value.columns] : value.kind === 'other' ? value.what : 'text';
    throw new ModelError(notADataSeries(span, name, what));
  }
  const infinite = series.findIndex((x) => Math.abs(x) === Infinity);
  if (infinite < 0) return series.slice();
  throw new ModelError(
    badDataValue(span, series[infinite] > 0 ? 'Inf' : '-Inf', name, ` at position ${infinite + 1}`),
  );
}

/** Dynare saves its time series as the columns of DATA__, named by NAMES__. */
function packedSeries(workspace: Workspace, span: Span): Workspace {
  const [data, list] = [workspace.get('DATA__'), workspace.get('NAMES__')];
  const names = list?.kind === 'strings' ? list.items : list?.kind === 'string' ? [list.text] : [];
  const series: Workspace = new Map();
  if (!data) return series;
  names.forEach((name, j) => {
    if (data.kind !== 'matrix') return void series.set(name, data);
    if (data.columns !== names.length) {
      throw new ModelError(
        notADataSeries(span, 'DATA__', `${data.columns} columns wide for ${names.length} NAMES__`),
      );
    }
    const column = { ...data, columns: 1, data: data.data.subarray(j * data.rows, (j + 1) * data.rows) };
    series.set(name, series.has(name) ? { kind: 'other', what: 'listed twice in NAMES__' } : column);
  });
  return series;
}

/** INIT__ is a date, or a year and a period within it with the frequency in FREQ__. */
function calendarOf(workspace: Workspace, span: Span): { start?: Period; warnings: Diagnostic[] } {
  const first = workspace.get('INIT__');
  if (!first) return { warnings: [] };
  if (first.kind === 'unknown') throw new ModelError(first.explain('INIT__'));
  if (first.kind === 'other') return { warnings: [assumedDataDates(span, 'undated', 'INIT__')] };
  const stated = vectorOf(workspace.get('FREQ__'))?.[0];
  const text = first.kind === 'string' ? first.text.trim() : (vectorOf(first)?.join(' ') ?? 'INIT__');
  const [, year, within = '1'] = /^(\d{1,4})(?: (\d+))?$/.exec(text) ?? [];
  const frequency = ([1, 2, 4, 12] as const).find((known) => known === (stated ?? 1));
  const counted = year && frequency && Number(within) >= 1 && Number(within) <= frequency;
  const start = counted ? periodOf(frequency, Number(year), Number(within)) : parsePeriod(text);
  if (!start || start.frequency !== (stated ?? start.frequency)) {
    const hint =
      "Write INIT__ as '1990Q3', '1990M11' or '1990Y', and make FREQ__ agree with it (4, 12 or 1).";
    throw new ModelError({ ...badDataDate(span, text, ' in INIT__'), hint });
  }
  // Year 1 is how Dynare writes that there are no dates.
  return start.frequency === 1 && start.index === 1 ? { warnings: [] } : { start, warnings: [] };
}
