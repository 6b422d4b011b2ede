import {
  ambiguousDataNumber,
  badDataOption,
  badDataValue,
  noDataTable,
  repeatedDataColumn,
} from '../../../diagnostics/data-files.js';
import { ModelError } from '../../../diagnostics/diagnostic.js';
import type { Table, TableOptions } from '../../table.js';
import { lookUp, startOf } from '../columns.js';
import { dateOrderOf } from './calendar.js';
import { isMissing, type Cell, type Grid } from './cells.js';
import { findDateColumn } from './date-column.js';
import { findHeader } from './header.js';
import {
  decimalMarkOf,
  evidenceIn,
  mayMixMarks,
  readNumber,
  type DecimalMark,
  type Evidence,
} from './numbers.js';
import { datedRows, undatedRows } from './observations.js';
import { oneScenario } from './scenario.js';

/** Statistical offices flag a provisional or estimated value with letters after it. */
const FLAGS = /(?<=\d) [bcdefnprsuz]{1,3}$/;

export function tableOfGrid(whole: Grid, options: TableOptions): Table {
  const grid = oneScenario(whole, options.scenario);
  const { file } = grid;
  const [order, decimal] = [dateOrderOf(options.dateFormat, file), chosenMark(options.decimal, file)];
  const header = findHeader(grid);
  const dates = header && findDateColumn(header.names, grid.rows.slice(header.row + 1), order);
  const found = header && (dates ? datedRows(grid, header, dates, order) : undatedRows(grid, header));
  if (!header || !found?.rows.length) throw new ModelError(noDataTable(startOf(file), grid.sheets));

  const { rows } = found;
  const cellsOf = (column: number) =>
    rows.map((row) => {
      const cell = grid.rows[row][column] ?? '';
      return header.names[column] === 'OBS_VALUE' && typeof cell === 'string'
        ? cell.replace(FLAGS, '')
        : cell;
    });
  const series = header.names.flatMap((name, j) => (name && !dates?.parts.includes(j) ? [j] : []));
  let evidence: Evidence | undefined;
  const inFile = () => (evidence ??= evidenceIn(series.flatMap(cellsOf)));

  const columns = new Map<string, () => Float64Array>();
  for (const column of series) {
    const name = header.names[column];
    const read = () => {
      const cells = cellsOf(column);
      const mark = decimal ?? decimalMarkOf(cells, inFile, grid.separator);
      const slip = !decimal && mark && mayMixMarks(cells, mark) ? (mark === '.' ? ',' : '.') : undefined;
      const markOf = (cell: Cell) => (slip && String(cell).includes(slip) ? undefined : mark);
      return Float64Array.from(cells, (cell, i) =>
        valueOf(cell, markOf(cell), name, () => grid.locate(rows[i], column)),
      );
    };
    const repeated = () => {
      const { span, place } = grid.locate(header.row, column);
      throw new ModelError(repeatedDataColumn(span, name, place));
    };
    columns.set(name, columns.has(name) ? repeated : read);
  }
  return { ...found, file, rows: rows.length, names: [...columns.keys()], column: lookUp(columns) };
}

function chosenMark(option: string | undefined, file: string): DecimalMark | undefined {
  if (option === undefined || option === '.' || option === ',') return option;
  throw new ModelError(badDataOption(startOf(file), 'decimal', option, "'.' or ','"));
}

function valueOf(
  cell: Cell,
  mark: DecimalMark | undefined,
  name: string,
  locate: () => ReturnType<Grid['locate']>,
): number {
  if (typeof cell === 'number' && Number.isFinite(cell)) return cell;
  if (isMissing(cell)) return NaN;
  const text = String(cell);
  const value = readNumber(text, mark ?? '.');
  const other = mark ? value : readNumber(text, ',');
  if (value !== undefined && value === other) return value;
  const { span, place } = locate();
  throw new ModelError(
    (value === undefined || other === undefined ? badDataValue : ambiguousDataNumber)(
      span,
      text,
      name,
      place,
    ),
  );
}
