import type { Period } from '../../../../runtime/index.js';
import { emptyDataRow, raggedDataRow, skippedDataRow } from '../../../diagnostics/data-files.js';
import { ModelError, type Diagnostic } from '../../../diagnostics/diagnostic.js';
import { calendarOf } from './calendar.js';
import { isBlank, kindOf, mostCommon, type Cell, type Grid } from './cells.js';
import type { DateColumn } from './date-column.js';
import type { Header } from './header.js';

export interface Observations {
  /** Rows of the grid, oldest first. */
  readonly rows: readonly number[];
  readonly start?: Period;
  readonly warnings: readonly Diagnostic[];
}

const SUMMARY = /^(?:(?:grand )?totals?|sum|mean|average|median|min|max|std|count|transform|factors)\b/i;

function rowsUnder(grid: Grid, header: Header): number[] {
  const repeatsHeader = (row: readonly Cell[]) => grid.rows[header.row].every((cell, j) => cell === row[j]);
  return grid.rows.flatMap((row, i) => (i > header.row && !repeatsHeader(row) ? [i] : []));
}

function skipped(grid: Grid, row: number): Diagnostic {
  const column = grid.rows[row].findIndex((cell) => cell !== '');
  const { span, place } = grid.locate(row, column);
  return skippedDataRow(span, String(grid.rows[row][column]), place);
}

const MOST_WARNINGS = 5;

/** Dates say where each row belongs, so rows without a date and without numbers can be left out. */
export function datedRows(grid: Grid, header: Header, dates: DateColumn, order?: string): Observations {
  const rows = rowsUnder(grid, header)
    .filter((row) => !isBlank(grid.rows[row]))
    .map((row) => ({ row, text: dates.textOf(grid.rows[row]) }));
  const last = rows.findLast(({ text }) => dates.isDate(text))?.row ?? Infinity;
  const notes: number[] = [];
  const observed = rows.filter(({ row, text }) => {
    if (dates.isDate(text)) return true;
    const hasNumbers = grid.rows[row].some((cell) => kindOf(cell) === 'value');
    // A footnote may hold a year or a date, but it starts with words and does not fill the row.
    const isFootnote =
      row > last && /^[^\d]*\p{L}{3}/u.test(text) && grid.rows[row].length !== header.names.length;
    if (hasNumbers && !SUMMARY.test(text) && !isFootnote) return true;
    if (hasNumbers || row < last) notes.push(row);
    return false;
  });
  if (observed.length === 0) return { rows: [], warnings: [] };
  checkWidths(
    grid,
    header,
    observed.map(({ row }) => row),
  );
  const calendar = calendarOf(observed, (row) => grid.locate(row, dates.column), order);
  const warnings = notes.slice(0, MOST_WARNINGS).map((row) => skipped(grid, row));
  return { ...calendar, warnings: [...warnings, ...calendar.warnings] };
}

/** Without dates a row's position is its period, so nothing inside the table is left out. */
export function undatedRows(grid: Grid, header: Header): Observations {
  const under = rowsUnder(grid, header);
  // A mistyped number or a spreadsheet's error in the last row is not a footnote.
  const isDatum = (cell: Cell) =>
    ['value', 'missing'].includes(kindOf(cell)) || /^(?:[-+$€£]?\.?\d\S*|#\S+|[-+]?inf)$/i.test(String(cell));
  const holdsData = (row: number) => grid.rows[row].some(isDatum);
  const last = under.findLast(holdsData) ?? header.row;
  const isEmptyLine = (row: number) =>
    grid.rows[row].length < 2 && header.names.length > 1 && isBlank(grid.rows[row]);
  const isUnits = (row: number) =>
    row < header.firstValues && !holdsData(row) && grid.rows[row].filter((cell) => cell !== '').length > 1;
  const rows = under.filter(
    (row) => row <= last && !isUnits(row) && !(row < header.firstValues && isEmptyLine(row)),
  );
  const empty = rows.find((row) => isBlank(grid.rows[row]));
  if (empty !== undefined) {
    const { span, place } = grid.locate(empty, 0);
    throw new ModelError(emptyDataRow(span, place));
  }
  checkWidths(grid, header, rows);
  const notes = under.filter((row) => isUnits(row) || (row > last && !isBlank(grid.rows[row])));
  return { rows, warnings: notes.slice(0, MOST_WARNINGS).map((row) => skipped(grid, row)) };
}

/** Separators left at the end of every row are harmless; on one row they may hide a split number. */
function checkWidths(grid: Grid, { names }: Header, rows: readonly number[]): void {
  const needed = names.findLastIndex((name) => name !== '') + 1;
  const usual = mostCommon(rows.map((row) => grid.rows[row].length));
  for (const row of rows) {
    const cells = grid.rows[row];
    const expected = [needed, names.length, usual].includes(cells.length);
    if (expected && cells.length >= needed && isBlank(cells.slice(names.length))) continue;
    throw new ModelError(raggedDataRow(grid.locate(row, 0).span, cells.length, names.length));
  }
}
