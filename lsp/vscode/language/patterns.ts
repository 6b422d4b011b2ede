import { STATEMENTS, type StatementSpec } from '../../../grammar/index.js';

/** A regular expression, without captures, for any of these whole words. */
export function anyOf(words: readonly string[]): string {
  return words.length > 0 ? String.raw`\b(?:${[...new Set(words)].join('|')})\b` : '(?!)';
}

export function keywordsOf(wanted: (spec: StatementSpec) => boolean): string {
  return anyOf(STATEMENTS.filter(wanted).map(({ keyword }) => keyword));
}
