import type { Span } from '../../../../grammar/index.js';
import { looksLikeDate } from './date-spellings.js';
import { readNumber } from './numbers.js';

/** Trimmed text, or a number that a workbook stores as one. */
export type Cell = string | number;

/** What a text file and a sheet have in common. */
export interface Grid {
  readonly file: string;
  readonly rows: readonly (readonly Cell[])[];
  /** For a text file. */
  readonly separator?: string;
  /** For a workbook: this sheet's name, then the others. */
  readonly sheets?: readonly string[];
  /** `place` names a workbook's cell in a message, and is empty for text, where the span is enough. */
  locate(row: number, column: number): { readonly span: Span; readonly place: string };
}

const MISSING =
  /^(?:\.{1,3}|…|:(?: [a-z]{1,3})?|-{1,3}|[–—]|#?n\/?a|n\.a\.?|#na|<na>|nan|nd|null|none|missing|#nv)$/i;

export function isMissing(cell: Cell): boolean {
  return cell === '' || (typeof cell === 'string' && MISSING.test(cell));
}

/** A `value` is a number, with either decimal mark, or a date. */
export function kindOf(cell: Cell | undefined): 'empty' | 'missing' | 'value' | 'text' {
  if (cell === undefined || cell === '') return 'empty';
  if (typeof cell === 'number' || readNumber(cell, '.') !== undefined) return 'value';
  if (isMissing(cell)) return 'missing';
  return readNumber(cell, ',') !== undefined || looksLikeDate(cell) ? 'value' : 'text';
}

export function isBlank(row: readonly Cell[]): boolean {
  return row.every((cell) => cell === '');
}

export function mostCommon(values: readonly number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  // Ties go to the smaller value.
  return [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0])[0]?.[0];
}
