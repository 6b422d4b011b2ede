import type { IToken } from 'chevrotain';
import type { Expected, Expression, Identifier, ShockMoment, ShockPath } from '../syntax/index.js';
import { readEntry, skipEntry } from './block.js';
import type { Cursor, Rule } from './cursor.js';
import { salvageExpression } from './sentence.js';

const CLAUSES = ['var', 'corr', 'stderr', 'periods', 'values'];

function clause<T>(cursor: Cursor, rule: Rule<T>, salvage: (tokens: IToken[]) => T, isList = false): T {
  return readEntry(cursor, {
    rule,
    salvage,
    isList,
    resumes: ([first]) => CLAUSES.includes(first.image.toLowerCase()),
  });
}

function nextWord(cursor: Cursor): string {
  return cursor.wordAt(cursor.afterBlanks(cursor.offset)).toLowerCase();
}

function moveTo(cursor: Cursor, word: string): boolean {
  return nextWord(cursor) === word && cursor.advance();
}

function reportNext(cursor: Cursor, expected: Expected): void {
  const start = cursor.afterBlanks(cursor.offset);
  const found = cursor.wordAt(start) || cursor.text.at(start);
  const span = found ? cursor.span(start, start + found.length) : cursor.span(cursor.offset, cursor.offset);
  cursor.report({ kind: 'unexpected', found, expected }, span);
}

/** Skips what is left of a broken entry. */
function skipToNextEntry(cursor: Cursor): void {
  while (['stderr', 'periods', 'values'].includes(nextWord(cursor)) && cursor.advance()) skipEntry(cursor);
}

/** Reads one entry of `shocks`, which may take up to three sentences. */
export function readShock(cursor: Cursor, word: string): ShockMoment | ShockPath | undefined {
  if (word !== 'var' && word !== 'corr') {
    reportNext(cursor, 'shock-entry');
    skipEntry(cursor);
    skipToNextEntry(cursor);
    return undefined;
  }
  const start = cursor.offset;
  const head = clause(
    cursor,
    (parser) => parser.shockHead(),
    (tokens) => salvageHead(cursor, tokens),
  );
  if (!head.value) return readDetail(cursor, head.names, start);

  const { names, value } = head;
  if (value.kind === 'missing') skipToNextEntry(cursor);
  if (names.length < (word === 'corr' ? 2 : 1)) return undefined;
  const moment = names.length > 1 ? 'covariance' : 'variance';
  return {
    kind: word === 'corr' ? 'correlation' : moment,
    names,
    value,
    span: cursor.span(start, cursor.offset),
  };
}

function salvageHead(cursor: Cursor, tokens: IToken[]): { names: Identifier[]; value?: Expression } {
  const candidates = [tokens.at(1), tokens.at(2)?.image === ',' ? tokens.at(3) : undefined];
  const names = candidates.filter((token) => cursor.isName(token)).map((token) => cursor.identifier(token));
  return { names, value: { kind: 'missing', span: cursor.spanOf(tokens[0], tokens.at(-1)) } };
}

/** What follows `var e;` */
function readDetail(cursor: Cursor, names: Identifier[], start: number): ShockMoment | ShockPath {
  const span = () => cursor.span(start, cursor.offset);
  if (moveTo(cursor, 'stderr')) {
    const value = clause(
      cursor,
      (parser) => parser.shockSize(),
      (tokens) => salvageExpression(cursor, tokens.slice(1), tokens[0]),
    );
    return { kind: 'stderr', names, value, span: span() };
  }
  if (moveTo(cursor, 'periods')) {
    const periods = clause(
      cursor,
      (parser) => parser.periodList(),
      () => [],
      true,
    );
    const missing = (): Expression[] => [{ kind: 'missing', span: span() }];
    const hasValues = moveTo(cursor, 'values');
    if (!hasValues) abandonEntry(cursor, 'shock-values');
    const values = hasValues ? clause(cursor, (parser) => parser.shockValues(), missing, true) : missing();
    return { kind: 'path', name: names[0], periods, values, span: span() };
  }
  abandonEntry(cursor, nextWord(cursor) === 'values' ? 'shock-periods' : 'shock-detail');
  return { kind: 'stderr', names, value: { kind: 'missing', span: span() }, span: span() };
}

function abandonEntry(cursor: Cursor, expected: Expected): void {
  reportNext(cursor, expected);
  if (cursor.advance() && !['var', 'corr', 'end'].includes(nextWord(cursor))) skipEntry(cursor);
  skipToNextEntry(cursor);
}
