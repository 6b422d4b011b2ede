import type { IToken } from 'chevrotain';
import { findOption, findStatement, type StatementSpec } from '../keywords/index.js';
import { matchAt } from '../source/source-file.js';
import type { Cursor } from './cursor.js';
import { nesting } from './sentence.js';

const ASSIGNS = /=(?!=)/y;
const NAMED_OPTION = /\(\s*\w+\s*=(?!=)/y;
/** Brackets that index a MATLAB variable on the left of an assignment, or on the way to a field. */
const INDEXES = /\((?:[^()\n]|\([^()\n]*\))*\)[ \t]*[=.({]/y;
const FIRST_OPTION = /\(\s*(\w+)\s*[=,)]/y;
const SHOCK_ENTRY = /;\s*var\s+\w+\s*(?:=|;\s*(?:stderr|periods)\b)/iy;

export function assignsAt(cursor: Cursor, offset: number): boolean {
  return matchAt(ASSIGNS, cursor.text, offset) !== null;
}

/** The statement that the word at `offset` starts, unless the word is used there as a variable. */
export function statementAt(
  cursor: Cursor,
  offset: number,
  word = cursor.wordAt(offset),
): StatementSpec | undefined {
  const spec = findStatement(word);
  if (!spec || spec.form === 'method') return undefined;
  const next = cursor.afterBlanks(offset + word.length);
  if (assignsAt(cursor, next)) {
    const takesEquals = spec.form === 'setting';
    return takesEquals && !cursor.declared.has(word) ? spec : undefined;
  }
  if (/[-+*/^.,{<>=']/.test(cursor.text[next] ?? '')) return undefined;
  return spec.sharedWithMatlab && isMatlabUse(cursor, word, next) ? undefined : spec;
}

function isMatlabUse(cursor: Cursor, word: string, next: number): boolean {
  if (matchAt(NAMED_OPTION, cursor.text, next)) return false;
  return cursor.matlabNames.has(word) || matchAt(INDEXES, cursor.text, next) !== null;
}

/** Whether the brackets at `offset` open with one of this statement's options. */
export function opensOptions(cursor: Cursor, offset: number, spec: StatementSpec): boolean {
  const name = matchAt(FIRST_OPTION, cursor.text, offset)?.[1];
  return name !== undefined && findOption(spec, name) !== undefined;
}

/** Whether a word, where a name could also stand, starts a statement. */
export function interrupts(cursor: Cursor, offset: number, isDeclaring = false): boolean {
  const word = cursor.wordAt(offset);
  const spec = statementAt(cursor, offset, word);
  if (!spec || cursor.declared.has(word)) return false;
  const next = cursor.afterBlanks(offset + word.length);
  if (assignsAt(cursor, next)) return false;
  if (!isDeclaring) return !(spec.plainWord && cursor.text[next] === '(') || opensOptions(cursor, next, spec);
  // Dynare takes most keywords as names here, so only clear signs count.
  if (word !== spec.keyword || cursor.text[next] === '$') return false;
  if (cursor.text[next] === '(') return opensOptions(cursor, next, spec);
  if (spec.form === 'shocks' && matchAt(SHOCK_ENTRY, cursor.text, next)) return true;
  return spec.support === 'run' && !spec.plainWord;
}

/** The first token, at the start of a line and outside brackets, that begins another statement, or -1. */
export function nextStatementIn(cursor: Cursor, tokens: readonly IToken[], isDeclaring = false): number {
  let depth = 0;
  return tokens.findIndex((token, index) => {
    depth += nesting(token);
    if (depth > 0 || !cursor.isName(token) || !cursor.startsLine(tokens, index)) return false;
    // After an operator, the line goes on with the expression.
    if (/^[-+*/^=<>]/.test(tokens[index - 1].image)) return false;
    return tokens.at(index + 1)?.image === '=' || interrupts(cursor, token.startOffset, isDeclaring);
  });
}
