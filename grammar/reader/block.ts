import type { IToken } from 'chevrotain';
import type { Identifier } from '../syntax/index.js';
import type { Cursor, Rule } from './cursor.js';
import { moveBeyond, readSentence, reportMissingSemicolon } from './sentence.js';
import { interrupts } from './statement-start.js';

/** Keywords that also start the entries of `shocks` and the blocks like it. */
export const SHOCK_WORDS = ['var', 'periods'];

/** Reads entries up to `end;`, or up to a statement that shows the `end;` to be missing. */
export function readBlock(
  cursor: Cursor,
  keyword: Identifier,
  readEntry: (word: string) => void,
  ownWords: readonly string[] = [],
): void {
  let lastEnd = cursor.offset;
  while (cursor.advance()) {
    const word = cursor.wordAt(cursor.offset).toLowerCase();
    if (word === 'end') return readEnd(cursor);
    if (!ownWords.includes(word) && interrupts(cursor, cursor.offset)) break;
    readEntry(word);
    lastEnd = cursor.offset;
  }
  reportMissingEnd(cursor, keyword, lastEnd);
}

export function reportMissingEnd(cursor: Cursor, keyword: Identifier, at: number): void {
  const before = cursor.wordAt(cursor.offset) || undefined;
  const fix = { title: 'Add end;', span: cursor.span(at, at), text: '\nend;' };
  cursor.report({ kind: 'missing-end', keyword: keyword.name, before }, keyword.span, fix);
}

function readEnd(cursor: Cursor): void {
  const [end] = cursor.sentence().tokens;
  const stop = cursor.afterBlanks(end.startOffset + end.image.length);
  if (!moveBeyond(cursor, { tokens: [end], stop })) reportMissingSemicolon(cursor, end);
}

function endIn(tokens: readonly IToken[]): number {
  return tokens.findIndex(({ image }) => image.length === 3 && image.toLowerCase() === 'end');
}

/** One kind of entry in a block. */
export interface EntryReading<T> {
  readonly rule: Rule<T>;
  readonly salvage: (tokens: IToken[]) => T;
  /** Whether these tokens start an entry of the block, which makes sense at least beyond `index`. */
  readonly resumes: (rest: IToken[], index: number) => boolean;
  readonly isList?: boolean;
}

export function readEntry<T>(cursor: Cursor, reading: EntryReading<T>): T {
  return readSentence(cursor, {
    ...reading,
    boundary: endIn,
    resumes: (rest, index) => interrupts(cursor, rest[0].startOffset) || reading.resumes(rest, index),
  });
}

/** Whether a rule takes these tokens, at least beyond the one at `index`. */
export function getsBeyond(cursor: Cursor, tokens: IToken[], index: number, rule: Rule<unknown>): boolean {
  const { mismatch } = cursor.attempt(tokens, rule);
  return !mismatch || !tokens.slice(0, index + 1).includes(mismatch.token);
}

/** Moves past an entry whose inside is not ours to check. */
export function skipEntry(cursor: Cursor): void {
  const { tokens, stop } = cursor.sentence();
  const [end, last] = [endIn(tokens), tokens[tokens.length - 1]];
  if (end > 0) {
    cursor.offset = tokens[end].startOffset;
    reportMissingSemicolon(cursor, tokens[end - 1]);
  } else if (last.tokenType === cursor.parser.t.OpenComment) cursor.abandonInComment(last.startOffset);
  else moveBeyond(cursor, { tokens, stop });
}
