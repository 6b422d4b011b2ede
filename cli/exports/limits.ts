import type { PathLayout } from './sink.js';

export type ExportFormat = 'parquet' | 'xlsx' | 'wide';

/** A limit that a set of paths would break. Sizes are bytes, and upper estimates. */
export interface ExportLimit {
  readonly kind: 'rows' | 'columns' | 'sheets' | 'file-size';
  readonly needed: number;
  readonly limit: number;
}

const EXCEL_ROWS = 1_048_576;
const EXCEL_COLUMNS = 16_384;
/** A plain zip archive holds 65,535 files, a few of which are not sheets. */
const MOST_SHEETS = 65_000;
/** For a plain zip archive, and for each file in it before compression. */
export const LARGEST_ZIP_BYTES = 2 ** 32 - 1;

/** Scenario, path, weight and time zero. */
const LEADING_COLUMNS = 4;
/** As in `<c><v>-0.0000012345678901234567</v></c>`. */
const LONGEST_CELL_BYTES = 39;
/** Random numbers of 17 digits take about 11. */
const COMPRESSED_CELL_BYTES = 16;
/** A row's own tags, and those of its scenario. */
const ROW_BYTES = 100;
/** As in `_x0001_`. */
const LONGEST_CHARACTER_BYTES = 7;

/** The first limit of the format that the set would break, if any. Only Excel has limits. */
export function exportLimit(format: ExportFormat, layout: PathLayout): ExportLimit | undefined {
  if (format !== 'xlsx') return undefined;
  const { scenarios, variables, paths, periods } = layout;
  const rows = 1 + scenarios.length * paths;
  const columns = LEADING_COLUMNS + periods;
  const longestName = scenarios.reduce((longest, name) => Math.max(longest, name.length), 0);
  const sheetBytes =
    rows * (ROW_BYTES + longestName * LONGEST_CHARACTER_BYTES + columns * LONGEST_CELL_BYTES);
  const fileBytes = variables.length * rows * columns * COMPRESSED_CELL_BYTES;
  const limits: ExportLimit[] = [
    { kind: 'rows', needed: rows, limit: EXCEL_ROWS },
    { kind: 'columns', needed: columns, limit: EXCEL_COLUMNS },
    { kind: 'sheets', needed: variables.length, limit: MOST_SHEETS },
    { kind: 'file-size', needed: Math.max(sheetBytes, fileBytes), limit: LARGEST_ZIP_BYTES },
  ];
  return limits.find(({ needed, limit }) => needed > limit);
}
