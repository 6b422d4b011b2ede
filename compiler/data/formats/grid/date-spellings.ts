import type { Frequency } from '../../../../runtime/index.js';

/** A date as written: period `within` of `year`, or a month and perhaps a day, whose spacing gives the frequency. */
export interface Stamp {
  readonly year: number;
  readonly within: number;
  readonly frequency?: Frequency;
  readonly day?: number;
  /** The year had two digits. */
  readonly short?: boolean;
}

/** One way of writing dates. A column must keep to one. */
export type Spelling = (text: string) => Stamp | undefined;

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const LONGEST_DATE = 40;
/** Two-digit years below this are in the 2000s. */
const CENTURY_PIVOT = 40;
/** Bare numbers outside this range are counters, not years. */
const [FIRST_YEAR, LAST_YEAR] = [1500, 2499];
/** A decimal year may be rounded to two places. */
const DECIMAL_YEAR_TOLERANCE = 0.0051;

function stamp(year: string, within: number, frequency?: Frequency, day?: number): Stamp | undefined {
  if (!(within >= 1 && within <= (frequency ?? 12))) return undefined;
  const short = year.length === 2;
  const full = Number(year) + (short ? (Number(year) < CENTURY_PIVOT ? 2000 : 1900) : 0);
  if (day !== undefined && !(day >= 1 && day <= new Date(Date.UTC(full, within, 0)).getUTCDate()))
    return undefined;
  return { year: full, within, frequency, day, short };
}

function monthNumber(text: string): number {
  if (/^\d{1,2}$/.test(text)) return Number(text);
  return text.length < 3 ? 0 : MONTHS.findIndex((name) => name.startsWith(text.toLowerCase())) + 1;
}

function frequencyOf(letter: string): Frequency {
  return /m/i.test(letter) ? 12 : /[qtk]/i.test(letter) ? 4 : 2;
}

/** `1990Q3`, `1990-Q3`, `Q3 1990`, `3Q90`, `1990M11`, `1990S1` and `1990Y`. */
function labelled(text: string): Stamp | undefined {
  // Dynare counts undated periods from year 1, so here a year of two digits is not always short.
  let match = /^(\d{1,4})[-\s:/._]?([QMSHTK])(\d{1,2})$/i.exec(text);
  if (match) return stamp(match[1].padStart(4, '0'), Number(match[3]), frequencyOf(match[2]));
  if ((match = /^(\d{1,4})[YA]$/i.exec(text))) return stamp(match[1].padStart(4, '0'), 1, 1);
  match = /^([QMSHTK])(\d{1,2})[-\s/._']+(\d{4}|\d\d)$/i.exec(text);
  if (match) return stamp(match[3], Number(match[2]), frequencyOf(match[1]));
  match = /^(\d)([QHT])[-\s/']?(\d{4}|\d\d)$/i.exec(text);
  return match ? stamp(match[3], Number(match[1]), frequencyOf(match[2])) : undefined;
}

function withoutTime(text: string): string {
  // Late on a whole hour in UTC is likely to be the next midnight somewhere else, and so perhaps the next period.
  if (/T(?:1\d|2[0-3]):[03]0:00(?:\.0+)?Z$/.test(text)) return text;
  return text.replace(/(?:T|,? +)\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[AP]M|Z|UTC|[-+]\d\d(?::?\d\d)?)?$/i, '');
}

/** Day, month and year in the given order, such as `dmy` or `ym`. */
export function ordered(order: string): Spelling {
  return (text) => {
    const bare = withoutTime(text).replace(/(?<=\d)(?:st|nd|rd|th)\b/i, '');
    const parts = /^[\da-z][-\da-z/., ']*$/i.test(bare) ? (bare.match(/\d+|[a-z]+/gi) ?? []) : [];
    if (parts.length !== order.length) return undefined;
    const [year, month, day] = [...'ymd'].map((letter) => parts[order.indexOf(letter)]);
    if (!/^(?:[12]\d{3}|\d\d)$/.test(year) || (day !== undefined && !/^\d\d?$/.test(day))) return undefined;
    // `12-03` or `1.25` says too little.
    if (order.length === 2 && year.length === 2 && /\d/.test(month)) return undefined;
    if (order.length === 2 && /^\d+[.,]\d+$/.test(bare) && order === 'ym') return undefined;
    return stamp(year, monthNumber(month), undefined, day === undefined ? undefined : Number(day));
  };
}

function inYears(found: Stamp | undefined): Stamp | undefined {
  return found && found.year >= FIRST_YEAR && found.year <= LAST_YEAR ? found : undefined;
}

/** `1990`, `199007` and `19900701`. */
function compact(text: string): Stamp | undefined {
  const [, year, month, day] = /^(\d{4})(?:\.0+|(\d\d)(\d\d)?)?$/.exec(text) ?? [];
  if (!year) return undefined;
  return inYears(
    month ? stamp(year, Number(month), undefined, day ? Number(day) : undefined) : stamp(year, 1, 1),
  );
}

/** `1990:3`, `1990.3`, `1990-3`, `19903` and `199003`, as quarters. */
function numberedQuarter(text: string): Stamp | undefined {
  const match = /^(\d{4})(?:[:.]?0?|[-/ ,])([1-4])$/.exec(text);
  return inYears(match ? stamp(match[1], Number(match[2]), 4) : undefined);
}

/** `1990:11` and `1990.11`. A spreadsheet turns 1990.10 into 1990.1. */
function numberedMonth(text: string): Stamp | undefined {
  const match = /^(\d{4})(?::(\d\d?)|\.(\d\d|1))$/.exec(text);
  return inYears(match ? stamp(match[1], Number(match[2] ?? match[3].padEnd(2, '0'))) : undefined);
}

/** `1990.5` for the third quarter or the seventh month. */
function decimalYear(text: string): Stamp | undefined {
  if (!/^\d{4}(?:[.,]\d+)?$/.test(text)) return undefined;
  const years = Number(text.replace(',', '.'));
  const months = Math.round(12 * years);
  if (Math.abs(years - months / 12) > DECIMAL_YEAR_TOLERANCE) return undefined;
  return inYears(stamp(String(Math.floor(months / 12)), (months % 12) + 1));
}

/** A spreadsheet's count of days, left showing when a date loses its format. */
function serial(text: string): Stamp | undefined {
  if (!/^[1-6]\d{4}$/.test(text)) return undefined;
  const date = new Date(Date.UTC(1899, 11, 30 + Number(text)));
  return stamp(String(date.getUTCFullYear()), date.getUTCMonth() + 1, undefined, date.getUTCDate());
}

/** Spellings that leave no doubt about the order of their parts, which a column may therefore mix. */
function evident(text: string): Stamp | undefined {
  const orders = /^\d{4}/.test(text)
    ? ['ymd']
    : /[a-z]{3}/i.test(text) && /\d{4}/.test(text)
      ? ['dmy', 'mdy']
      : [];
  return orders.reduce((found, order) => found ?? ordered(order)(text), labelled(text));
}

/** `order` is the user's, and replaces every guess at the order of day, month and year. */
export function spellings(order?: string): Spelling[] {
  const orders = order ? [order] : ['dmy', 'mdy', 'ym', 'my'];
  const guesses = orders.map(ordered).map((spelling) => (text: string) => evident(text) ?? spelling(text));
  return [...guesses, compact, numberedQuarter, numberedMonth, decimalYear, serial];
}

export function looksLikeDate(text: string): boolean {
  if (text.length > LONGEST_DATE || !/\d/.test(text)) return false;
  return (evident(text) ?? spellings().find((spelling) => spelling(text))) !== undefined;
}
