// The files in this folder hold the tables and sentences that the terminal and the report share.

/** What a row or a chart is about. */
export interface Caption {
  readonly name: string;
  readonly longName?: string;
  readonly units?: string;
}

export interface Row extends Caption {
  readonly cells: readonly string[];
  /** Neighbours in one group share a heading. */
  readonly group?: string;
  readonly isHeading?: boolean;
  readonly isTotal?: boolean;
}

export interface Table {
  /** The heading over the rows' names. */
  readonly corner: string;
  readonly columns: readonly string[];
  readonly rows: readonly Row[];
}

export interface Limits {
  readonly rows: number;
  readonly columns: number;
}

/** The top left of a table, and in words what that is if it is not all. */
export function cutTable(table: Table, limits: Limits): { table: Table; kept?: string } {
  const kept = (['rows', 'columns'] as const)
    .filter((side) => table[side].length > limits[side])
    .map((side) => `${limits[side]} of ${table[side].length} ${side}`);
  if (kept.length === 0) return { table };
  return {
    table: columnsOf({ ...table, rows: table.rows.slice(0, limits.rows) }, 0, limits.columns),
    kept: `the first ${kept.join(' and ')}`,
  };
}

export function columnsOf(table: Table, from: number, to: number): Table {
  const rows = table.rows.map((row) => ({ ...row, cells: row.cells.slice(from, to) }));
  return { ...table, columns: table.columns.slice(from, to), rows };
}

/** Puts a row with empty cells before each group. */
export function withHeadings(table: Table): Table {
  const rows = table.rows.flatMap((row, i): Row[] =>
    row.group === undefined || row.group === table.rows[i - 1]?.group
      ? [row]
      : [{ name: row.group, cells: row.cells.map(() => ''), isHeading: true }, row],
  );
  return { ...table, rows };
}
