import { formatPeriod, type Frequency, type Period } from '../../../../runtime/index.js';
import {
  ambiguousDataDate,
  assumedDataDates,
  badDataDate,
  badDataOption,
  dataDateGap,
  repeatedDataDate,
} from '../../../diagnostics/data-files.js';
import { ModelError, type Diagnostic } from '../../../diagnostics/diagnostic.js';
import { startOf } from '../columns.js';
import { mostCommon, type Grid } from './cells.js';
import { spellings, type Stamp } from './date-spellings.js';

export interface DatedRow {
  readonly row: number;
  readonly text: string;
}

type Entry = DatedRow & { readonly stamp: Stamp; readonly time: number };

/** The rows under one spelling, oldest first. */
interface Reading {
  readonly entries: readonly Entry[];
  /** Absent for days and weeks, and for a single date. */
  readonly frequency?: Frequency;
  /** The entries that do not follow the one before by one period. */
  readonly breaks: readonly number[];
}

export function dateOrderOf(format: string | undefined, file: string): string | undefined {
  if (format === undefined) return undefined;
  const order = format
    .toLowerCase()
    .replaceAll('b', 'm')
    .replace(/[^a-z]|(.)(?=\1)/g, '');
  if (['dmy', 'mdy', 'ymd', 'ydm', 'ym', 'my'].includes(order)) return order;
  throw new ModelError(badDataOption(startOf(file), 'date_format', format, "an order such as 'dd/mm/yyyy'"));
}

/** Months since year 0. */
function monthOf({ year, within, frequency = 12 }: Stamp): number {
  return 12 * year + ((within - 1) * 12) / frequency;
}

function periodAt(entry: Entry, frequency: Frequency): Period {
  return { frequency, index: Math.floor((monthOf(entry.stamp) * frequency) / 12) };
}

function readingOf(rows: readonly DatedRow[], stamps: readonly Stamp[]): Reading {
  const entries = rows
    .map((row, i) => ({ ...row, stamp: stamps[i], time: 32 * monthOf(stamps[i]) + (stamps[i].day ?? 0) }))
    .sort((a, b) => a.time - b.time);
  const later = entries.slice(1);
  const steps = later.flatMap(({ time, stamp }, i) =>
    time === entries[i].time ? [] : [monthOf(stamp) - monthOf(entries[i].stamp)],
  );
  const step = mostCommon(steps);
  const spaced = step
    ? ([1, 2, 4, 12] as const).find((frequency) => step % (12 / frequency) === 0)
    : undefined;
  const frequency = stamps[0].frequency ?? spaced;
  const follows = (entry: Entry, before: Entry) =>
    frequency
      ? periodAt(entry, frequency).index === periodAt(before, frequency).index + 1
      : entry.time !== before.time;
  return {
    entries,
    frequency,
    breaks: later.flatMap((entry, i) => (follows(entry, entries[i]) ? [] : [i + 1])),
  };
}

/** Every spelling that reads the whole column. If none does, the one that gets furthest shows the bad cell. */
function readingsOf(
  rows: readonly DatedRow[],
  order: string | undefined,
  fail: (row: DatedRow) => never,
): Reading[] {
  let furthest = 0;
  const readings = spellings(order).flatMap((spelling) => {
    const stamps: Stamp[] = [];
    for (const { text } of rows) {
      const stamp = spelling(text);
      if (!stamp || stamp.frequency !== (stamps[0] ?? stamp).frequency) break;
      stamps.push(stamp);
    }
    furthest = Math.max(furthest, stamps.length);
    return stamps.length === rows.length ? [readingOf(rows, stamps)] : [];
  });
  return readings.length > 0 ? readings : fail(rows[furthest]);
}

/**
 * 01/04/1990, 01/07/1990 ... 01/01/1991 are quarters, since no one observes four days of each January.
 * Within a single year they could be days, and then the user has to say.
 */
function choose(readings: Reading[]): Reading | undefined {
  const yearsIn = ({ entries }: Reading) => entries[entries.length - 1].stamp.year - entries[0].stamp.year;
  const hasSeveralDays = ({ entries }: Reading) => new Set(entries.map(({ stamp }) => stamp.day)).size > 1;
  const calendars = readings.filter((reading) => reading.frequency);
  const fewest = Math.min(...calendars.map((reading) => reading.breaks.length));
  const best = calendars.length ? calendars.filter((reading) => reading.breaks.length === fewest) : readings;
  if (best[0].breaks.length > 0) return best[0];
  const rivals = readings.filter(
    (other) => !other.frequency && yearsIn(other) === 0 && hasSeveralDays(other),
  );
  const meaning = ({ entries, frequency }: Reading) =>
    `${frequency && formatPeriod(periodAt(entries[0], frequency))} ${entries.map((entry) => entry.row)}`;
  return new Set([...best, ...rivals].map(meaning)).size === 1 ? best[0] : undefined;
}

/** Puts dated rows in order and finds the first period. Gaps and repeats are errors. */
export function calendarOf(
  rows: readonly DatedRow[],
  locate: (row: number) => ReturnType<Grid['locate']>,
  order: string | undefined,
): { rows: number[]; start?: Period; warnings: Diagnostic[] } {
  const fail = (problem: typeof badDataDate, { row, text }: DatedRow): never => {
    const { span, place } = locate(row);
    throw new ModelError(problem(span, text, place));
  };
  const reading =
    choose(readingsOf(rows, order, (row) => fail(badDataDate, row))) ??
    fail(ambiguousDataDate, rows[Math.min(1, rows.length - 1)]);
  const { entries, frequency, breaks } = reading;
  if (breaks.length > 0) throw new ModelError(breakAt(reading, breaks[0], locate));

  const start = frequency && periodAt(entries[0], frequency);
  const warnings: Diagnostic[] = [];
  const warn = (entry: Entry, what: 'sorted' | 'century' | 'undated', text = entry.text) =>
    warnings.push(assumedDataDates(locate(entry.row).span, what, text));
  const stray = entries.find((entry, i) => entry.row !== rows[i].row);
  if (stray && entries.some((entry, i) => entry.row !== rows[rows.length - 1 - i].row)) warn(stray, 'sorted');
  if (!start) warn(entries[0], 'undated');
  else if (entries.some(({ stamp }) => stamp.short)) warn(entries[0], 'century', formatPeriod(start));
  return { rows: entries.map((entry) => entry.row), ...(start && { start }), warnings };
}

function breakAt(
  { entries, frequency }: Reading,
  at: number,
  locate: (row: number) => ReturnType<Grid['locate']>,
): Diagnostic {
  const [before, entry] = [entries[at - 1], entries[at]];
  const { span, place } = locate(entry.row);
  const period = frequency && periodAt(before, frequency);
  if (period && periodAt(entry, period.frequency).index !== period.index) {
    return dataDateGap(
      span,
      before.text,
      entry.text,
      formatPeriod({ ...period, index: period.index + 1 }),
      place,
    );
  }
  return repeatedDataDate(
    span,
    entry.text,
    period ? formatPeriod(period) : before.text,
    locate(before.row).span.line,
    place,
  );
}
