import { formatPeriod, parsePeriod, shiftPeriod } from '../../runtime/index.js';
import type { Options } from '../check/options.js';
import { badSample } from '../diagnostics/data.js';
import { ModelError } from '../diagnostics/diagnostic.js';
import { count } from '../diagnostics/wording.js';
import type { Table } from './table.js';

/** Rows of a table, from 0, with the end exclusive. An end that the user left open may still be trimmed. */
export interface Window {
  readonly first: number;
  readonly end: number;
  readonly openStart: boolean;
  readonly openEnd: boolean;
}

/** A row's date, or its number from 1 where the table has no dates. */
export function labelOfRow({ start }: Pick<Table, 'start'>, row: number): string {
  return start ? formatPeriod(shiftPeriod(start, row)) : String(row + 1);
}

/** The rows that `first_obs`, `last_obs` and `nobs` ask for; the command's own come before those of `data`. */
export function chooseWindow(table: Table, command: Options, data: Options | undefined): Window {
  const starting = command.has('first_obs') ? command : data;
  const ending = command.has('nobs') ? command : data;
  const from = starting && rowOf(table, starting, 'first_obs');
  const to = ending && rowOf(table, ending, 'last_obs');
  const length = ending?.integer('nobs', 1);
  const first = from ?? (to !== undefined && length !== undefined ? to + 1 - length : 0);
  const end = length !== undefined ? first + length : to !== undefined ? to + 1 : table.rows;

  const place = ending?.span(length === undefined ? 'last_obs' : 'nobs') ?? command.home;
  if (to !== undefined && end !== to + 1)
    throw new ModelError(
      badSample(place, 'first_obs, last_obs and nobs disagree.', 'Give two of the three.'),
    );
  if (first < 0 || end > table.rows) {
    const available = first < 0 ? `up to ${labelOfRow(table, end - 1)}` : `from ${labelOfRow(table, first)}`;
    const rows = first < 0 ? end : table.rows - first;
    throw new ModelError(
      badSample(place, `nobs is ${length}, but ${table.file} has only ${count(rows, 'row')} ${available}.`),
    );
  }
  if (end <= first) throw new ModelError(badSample(place, 'The sample ends before it starts.'));
  return {
    first,
    end,
    openStart: from === undefined && length === undefined,
    openEnd: to === undefined && length === undefined,
  };
}

function rowOf(table: Table, options: Options, name: string): number | undefined {
  const text = options.text(name);
  if (text === undefined) return undefined;
  const fail = (message: string, hint?: string): never => {
    throw new ModelError(badSample(options.span(name), message, hint));
  };
  const row =
    options.value(name)?.kind === 'number'
      ? rowOfNumber(table, Number(text))
      : rowOfDate(table, text, name, fail);
  if (row >= 0 && row < table.rows) return row;
  return fail(
    `${name} is ${text}, but ${table.file} runs from ${labelOfRow(table, 0)} to ${labelOfRow(table, table.rows - 1)}.`,
  );
}

/** A number is a row, unless the data is annual and it can only be a year. */
function rowOfNumber({ start, rows }: Table, value: number): number {
  return start?.frequency === 1 && value > rows ? value - start.index : value - 1;
}

function rowOfDate(
  { start, file }: Table,
  text: string,
  name: string,
  fail: (message: string, hint?: string) => never,
): number {
  const period =
    parsePeriod(text) ??
    fail(`${name} is ${text}, which is not a date.`, 'Write it as 1990Q1, 1990M1 or 1990Y.');
  if (!start)
    return fail(
      `${name} is a date, but ${file} has no dates.`,
      'Add a column of dates, or give a row number.',
    );
  if (period.frequency !== start.frequency)
    fail(`${name} is ${text}, but the dates of ${file} are like ${formatPeriod(start)}.`);
  return period.index - start.index;
}
