import type { Identifier } from '../../grammar/index.js';
import { type Matrix, type Period, shiftPeriod, tabulate } from '../../runtime/index.js';
import { badSample, missingObservations } from '../diagnostics/data.js';
import { collectErrors, ModelError } from '../diagnostics/diagnostic.js';
import { nothingToEstimate } from '../diagnostics/estimation.js';
import { noLogarithm } from '../diagnostics/solving.js';
import { quote } from '../diagnostics/wording.js';
import type { Step, Workspace } from '../workspace/workspace.js';
import { Columns } from './series.js';
import { openData } from './source.js';
import { chooseWindow, labelOfRow } from './window.js';

/** The observables over the sample, as the filter sees them. */
export interface Sample {
  readonly file: string;
  readonly names: readonly string[];
  /** periods x observables; NaN is missing. In logs under `loglinear`. */
  readonly data: Matrix;
  /** The first period's row in the file, from 1, and its date. */
  readonly firstRow: number;
  readonly start?: Period;
  /** Dates, or row numbers where the file has none. */
  readonly periods: readonly string[];
}

export async function loadSample(workspace: Workspace, { keyword, span, options }: Step): Promise<Sample> {
  const { observables: listed } = workspace.program;
  const unlisted = () => new ModelError(nothingToEstimate(span, keyword, 'varobs'));
  if (listed.length === 0 && keyword !== 'scenarios') throw unlisted();
  const table = await openData(workspace, options);
  if (!table) throw new ModelError(nothingToEstimate(span, keyword, 'data'));
  const window = chooseWindow(table, options, workspace.data);
  const source = new Columns(workspace, table, window);
  // Without varobs, a projection starts from the variables that have a column.
  const variables = workspace.symbols.names('variable').map((name) => ({ name, span }));
  const observables = listed.length > 0 ? listed : variables.filter(({ name }) => source.has(name));
  if (observables.length === 0) throw unlisted();
  const columns = collectErrors(observables, (name) => source.read(name));
  table.warnings.forEach(workspace.report);

  // Rows that a lag or a lead in `series` left empty are no part of the sample, and nor are empty last rows.
  const hasValue = Array.from({ length: window.end - window.first }, (_, t) =>
    columns.some(({ values }) => !Number.isNaN(values[t])),
  );
  const from =
    window.openStart && columns.some(({ computed }) => computed) ? Math.max(0, hasValue.indexOf(true)) : 0;
  // They do count, as in Dynare, in the mean of a trend that `prefilter` takes out.
  const centresTrend =
    options.flag('prefilter') && Boolean(workspace.program.checked?.observationTrends.size);
  const to = window.openEnd && !centresTrend ? hasValue.lastIndexOf(true) + 1 : hasValue.length;
  const first = window.first + from;
  const periods = Array.from({ length: to - from }, (_, t) => labelOfRow(table, first + t));
  const logged = options.flag('loglinear') && !options.flag('logdata');
  const values = collectErrors(observables, (name, j) => {
    const kept = columns[j].values.subarray(from, to);
    checkPresence(workspace, name, kept, periods);
    return logged ? logarithms(name, kept, periods) : kept;
  });
  return {
    file: table.file,
    names: observables.map(({ name }) => name),
    data: tabulate(periods.length, observables.length, (t, j) => values[j][t]),
    firstRow: first + 1,
    start: table.start && shiftPeriod(table.start, first),
    periods,
  };
}

function checkPresence(
  workspace: Workspace,
  { name, span }: Identifier,
  values: Float64Array,
  periods: readonly string[],
): void {
  const missing = values.filter(Number.isNaN).length;
  const infinite = values.findIndex((value) => Math.abs(value) === Infinity);
  if (missing === values.length) {
    throw new ModelError(
      badSample(
        span,
        `${quote(name)} has no values in the sample.`,
        'Check its column and the sample, or drop it from varobs.',
      ),
    );
  }
  if (infinite >= 0)
    throw new ModelError(
      badSample(span, `${quote(name)} is infinite in period ${periods[infinite]}.`, 'Correct the data.'),
    );
  if (missing > 0)
    workspace.report(
      missingObservations(span, name, missing, values.length, periods[values.findIndex(Number.isNaN)]),
    );
}

function logarithms(
  { name, span }: Identifier,
  values: Float64Array,
  periods: readonly string[],
): Float64Array {
  const bad = values.findIndex((value) => value <= 0);
  if (bad < 0) return values.map(Math.log);
  const fault = noLogarithm(span, 'loglinear', `${quote(name)} in period ${periods[bad]}`, values[bad]);
  throw new ModelError({ ...fault, hint: 'If the data is already in logs, add the option logdata.' });
}
