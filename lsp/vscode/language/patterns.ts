import { type Form, STATEMENTS, type StatementSpec } from '../../../grammar/index.js';

/** Every other form runs to `end;`, so a form that is added later counts as a block. */
const ONE_SENTENCE: readonly Form[] = [
  'declaration',
  'command',
  'list',
  'setting',
  'opaque-command',
  'function',
  'method',
];

export function isBlock({ form }: StatementSpec): boolean {
  return !ONE_SENTENCE.includes(form);
}

/** A regular expression, without captures, for any of these whole words. */
export function anyOf(words: readonly string[]): string {
  return words.length > 0 ? String.raw`\b(?:${[...new Set(words)].join('|')})\b` : '(?!)';
}

export function keywordsOf(wanted: (spec: StatementSpec) => boolean): string {
  return anyOf(STATEMENTS.filter(wanted).map(({ keyword }) => keyword));
}
