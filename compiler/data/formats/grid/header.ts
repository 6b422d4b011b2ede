import { isBlank, kindOf, mostCommon, type Cell, type Grid } from './cells.js';
import { isDateHeading } from './date-column.js';

type Row = readonly Cell[];

/** Titles and notes above the header end well before this. */
const SAMPLE_ROWS = 300;

export interface Header {
  readonly row: number;
  readonly names: readonly string[];
  /** The first row with numbers in it. */
  readonly firstValues: number;
}

function counted(row: Row, holds: (cell: Cell, column: number) => boolean): number {
  return row.filter(holds).length;
}

/** The header is the fullest row of text above the first observation. */
export function findHeader({ rows, separator }: Grid): Header | undefined {
  const kinds = rows.slice(0, SAMPLE_ROWS).map((row) => row.map(kindOf));
  const balance: number[] = [];
  for (const row of kinds.filter((row) => row.includes('value'))) {
    row.forEach(
      (kind, j) => (balance[j] = (balance[j] ?? 0) + Number(kind === 'value') - Number(kind === 'text')),
    );
  }
  const texts = kinds.map((row) => counted(row, (kind) => kind === 'text'));
  const isObservation = (row: Row, i: number) => {
    const values = counted(kinds[i] ?? row.map(kindOf), (kind) => kind === 'value');
    return values > counted(kinds[i] ?? [], (kind, j) => kind === 'text' && balance[j] > 0);
  };
  const firstText = texts.findIndex((count) => count > 0);
  if (firstText < 0) return undefined;
  // A title such as "Saved on, 2024-01-31" is narrower than the table under it.
  const widths = kinds
    .filter((row) => row.includes('value'))
    .map((row) => counted(row, (kind) => kind !== 'empty'));
  const least = Math.min(mostCommon(widths) ?? 1, 2);
  const hasHeaderAbove = (i: number) => texts.slice(0, i).some((count) => count >= least - 1 && count > 0);
  const firstValues = rows.findIndex((row, i) => i > firstText && isObservation(row, i) && hasHeaderAbove(i));
  if (firstValues < 0) return undefined;

  const scores = rows.slice(0, Math.min(firstValues + 1, SAMPLE_ROWS)).map((row, i) => {
    if (i === firstValues || texts[i] === 0) return [0];
    const dated = Number(row.some((cell) => isDateHeading(String(cell))));
    const plain = counted(
      row,
      (cell, j) => kinds[i][j] === 'text' && /^[\p{L}_][\p{L}\w]*$/u.test(String(cell)),
    );
    const fits = Number(row.length === rows[firstValues].length);
    const named = counted(row, (_, j) => kinds[i][j] === 'text' && balance[j] > 0);
    return [
      1,
      dated && Number(texts[i] > 1),
      fits && Number(named > 0),
      named,
      plain,
      Number(!isBlank(rows[i + 1])),
    ];
  });
  const better = (a: number[], b: number[]) => (a.map((x, k) => x - (b[k] ?? 0)).find(Boolean) ?? 0) > 0;
  const row = scores.reduce((best, score, i) => (better(score, scores[best]) ? i : best), 0);
  // Numbers above the header would be observations that have no names.
  if (rows.slice(0, row).filter(isObservation).length > 1) return undefined;
  const names = rows[row].map(String);
  names[0] = names[0].replace(/^[#%] +/, '');
  if (separator === ' ' && /^[#%]$/.test(names[0])) names.shift();
  return {
    row,
    names: hasRowNames(names, rows.slice(firstValues), separator) ? ['', ...names] : names,
    firstValues,
  };
}

/** R's `write.table` gives the column of row names, which count up or are dates, no cell in the header. */
function hasRowNames(names: string[], body: readonly Row[], separator?: string): boolean {
  const rows = body.filter((row) => !isBlank(row));
  if (
    names[0] === '' ||
    !rows.every((row) => row.length === names.length + 1) ||
    rows.every((row) => row.at(-1) === '')
  ) {
    return false;
  }
  // With commas or spaces, the extra cell is as likely to be half of a number.
  const counts =
    rows.every((row, i) => Number(row[0]) === i + 1) &&
    (names.length > 1 || !', '.includes(separator ?? ','));
  return (
    counts ||
    (!isDateHeading(names[0]) && separator !== ',' && rows.every((row) => /\d[-QM]\d/.test(String(row[0]))))
  );
}
