import { badDataOption, severalScenarios } from '../../../diagnostics/data-files.js';
import { ModelError } from '../../../diagnostics/diagnostic.js';
import { namesOf } from '../../../diagnostics/wording.js';
import { startOf } from '../columns.js';
import type { Grid } from './cells.js';
import { findHeader } from './header.js';

/** Supervisors stack their scenarios in one table, under a `Scenario Name` column. This keeps one's rows. */
export function oneScenario(grid: Grid, wanted: string | undefined): Grid {
  const header = findHeader(grid);
  const column = header?.names.findIndex((name) => /^scenario([ _]?name)?$/i.test(name)) ?? -1;
  const fail = (expected: string) =>
    new ModelError(badDataOption(startOf(grid.file), 'scenario', wanted ?? '', expected));
  if (!header || column < 0) {
    if (wanted === undefined) return grid;
    throw fail("a file with a column 'Scenario Name'");
  }
  // A footnote fills one cell alone.
  const nameOf = (row: number) =>
    row > header.row && grid.rows[row].filter((cell) => cell !== '').length > 1
      ? String(grid.rows[row][column] ?? '')
      : '';
  const names = [...new Set([...grid.rows.keys()].map(nameOf))].filter((name) => name !== '');
  if (wanted === undefined) {
    const isLabel = names.every((name) => Number.isNaN(Number(name)));
    if (names.length > 1 && isLabel)
      throw new ModelError(severalScenarios(grid.locate(header.row, column).span, names));
    return grid;
  }
  const rows = [...grid.rows.keys()].filter(
    (row) => row <= header.row || nameOf(row).toLowerCase() === wanted.trim().toLowerCase(),
  );
  if (rows.length === header.row + 1) throw fail(namesOf(names, 'or'));
  return {
    ...grid,
    rows: rows.map((row) => grid.rows[row]),
    locate: (row, at) => grid.locate(rows[row] ?? row, at),
  };
}
