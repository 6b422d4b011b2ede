import { isMissing, kindOf, type Cell } from './cells.js';
import { looksLikeDate, spellings } from './date-spellings.js';
import { readNumber } from './numbers.js';

type Row = readonly Cell[];

export interface DateColumn {
  readonly column: number;
  /** The columns that hold a date or a part of one. */
  readonly parts: readonly number[];
  readonly textOf: (row: Row) => string;
  readonly isDate: (text: string) => boolean;
}

const YEAR = /^(?:years?|yr|jahr|ann[ée]e|año|anno)$/i;
const QUARTER = /^(?:quarters?|qtr|quartal|trimestre)$/i;
const MONTH = /^(?:months?|monat|mois|mes)$/i;
const DATE =
  /^(?:(?:observation|obs)[_ ]?)?(?:dates?|datum|fecha|sasdate|(?:time[_ ]?)?period|time|yyyymm|yyyyq)$/i;
/** Enough rows to tell what a column holds. */
const SAMPLE_ROWS = 60;

export function isDateHeading(name: string): boolean {
  return [DATE, YEAR, QUARTER, MONTH].some((pattern) => pattern.test(name));
}

function isNumber(text: string): boolean {
  return (readNumber(text, '.') ?? readNumber(text, ',')) !== undefined;
}

/** Numbers such as 1990 count as dates only under a heading that says so, or under none in the first column. */
export function findDateColumn(
  names: readonly string[],
  body: readonly Row[],
  order?: string,
): DateColumn | undefined {
  const sample = body.filter((row) => row.some((cell) => kindOf(cell) === 'value')).slice(0, SAMPLE_ROWS);
  const known = spellings(order);
  const isDate = (text: string) => looksLikeDate(text) || known.some((spelling) => spelling(text));
  const single = (column: number): DateColumn => {
    return { column, parts: [column], textOf: (row) => String(row[column] ?? ''), isDate };
  };
  const mostly = ({ textOf }: DateColumn, holds: (text: string) => boolean) =>
    sample.filter((row) => holds(textOf(row))).length > sample.length / 2;

  const all = names.map((_, column) => single(column));
  const headed = all.filter(({ column }) => isDateHeading(names[column]));
  const leftmost = all.find((dates) => sample.some((row) => dates.textOf(row) !== ''));
  const unnamed = leftmost && /^(?:|obs|Unnamed: 0)$/i.test(names[leftmost.column]) ? [leftmost] : [];
  const isSpelledOut = (dates: DateColumn) => mostly(dates, (text) => !isNumber(text) && isDate(text));
  return (
    headed.find(isSpelledOut) ??
    yearAndPart(names, isDate).find((dates) => mostly(dates, isDate)) ??
    all.find(isSpelledOut) ??
    [...headed, ...unnamed].find((dates) => mostly(dates, isDate)) ??
    // Dates that cannot be read must be reported, since the rows might be in any order.
    headed.find((dates) => mostly(dates, (text) => /\d/.test(text) && !isMissing(text) && !isNumber(text)))
  );
}

function yearAndPart(names: readonly string[], isDate: DateColumn['isDate']): DateColumn[] {
  const year = names.findIndex((name) => YEAR.test(name));
  const joined = (pattern: RegExp, join: (year: Cell, part: string) => string): DateColumn[] => {
    const part = names.findIndex((name) => pattern.test(name));
    if (year < 0 || part < 0) return [];
    const textOf = (row: Row) =>
      isMissing(row[part] ?? '')
        ? String(row[year] ?? '')
        : join(row[year], String(row[part]).replace(/\.0+$/, ''));
    return [{ column: year, parts: [year, part], textOf, isDate }];
  };
  return [
    ...joined(MONTH, (y, month) => `${y}-${month.replace(/^m(?=\d)/i, '').padStart(2, '0')}`),
    ...joined(QUARTER, (y, quarter) => `${y}Q${quarter.replace(/^q/i, '')}`),
    ...joined(/^period$/i, (y, part) => `${y} ${part}`),
  ];
}
