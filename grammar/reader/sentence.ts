import type { IToken } from 'chevrotain';
import { endOf, type Mismatch } from '../source/attempt.js';
import type { Expression } from '../syntax/index.js';
import { mendCharacters } from './characters.js';
import type { Cursor, Rule, Sentence } from './cursor.js';
import { reportMismatch } from './mismatch.js';

/** How to read one kind of sentence. */
export interface Reading<T> {
  readonly rule: Rule<T>;
  /** What can be kept of tokens that do not fit the rule. */
  readonly salvage: (tokens: IToken[]) => T;
  /** The index of a token that cannot belong to this sentence, even if the rule would take it, or -1. */
  readonly boundary: (tokens: IToken[]) => number;
  /** Whether these tokens, which start a line and hold the mismatch at `index`, are better read as a new sentence. */
  readonly resumes: (rest: IToken[], index: number) => boolean;
  /** It lists names or options, rather than holding expressions. */
  readonly isList?: boolean;
  readonly semicolonOptional?: boolean;
}

/** How many line starts before a mismatch are tried as the place of a missing semicolon. */
const LINES_TRIED = 8;

/** Reads up to the next semicolon, or to where one is missing, and reports at most one fault in the grammar. */
export function readSentence<T>(cursor: Cursor, reading: Reading<T>): T {
  const whole = cursor.sentence();
  const last = whole.tokens[whole.tokens.length - 1];
  const isInComment = last.tokenType === cursor.parser.t.OpenComment;
  const boundary = reading.boundary(whole.tokens);
  if (isInComment && boundary <= 0) {
    cursor.abandonInComment(last.startOffset);
    return reading.salvage(whole.tokens.slice(0, -1));
  }

  const sentence = boundary > 0 ? cut(whole, boundary) : whole;
  if (cursor.hasOddCharacters) mendCharacters(cursor, sentence.tokens);
  const result = cursor.attempt(sentence.tokens, reading.rule);
  if (!result.mismatch) return finish(cursor, sentence, reading, result.value);

  const shorter = findMissingSemicolon(cursor, sentence, reading, result.mismatch);
  if (shorter) return finish(cursor, shorter.sentence, reading, shorter.value);

  moveBeyond(cursor, sentence);
  reportMismatch(cursor, sentence, result.mismatch, !reading.isList);
  return reading.salvage(sentence.tokens);
}

export function cut({ tokens }: Sentence, index: number): Sentence {
  return { tokens: tokens.slice(0, index), stop: tokens[index].startOffset };
}

function findMissingSemicolon<T>(
  cursor: Cursor,
  sentence: Sentence,
  reading: Reading<T>,
  mismatch: Mismatch,
) {
  const { tokens } = sentence;
  const failed = tokens.indexOf(mismatch.token);
  for (let index = failed, tried = 0; index > 0 && tried < LINES_TRIED; index--) {
    if (!cursor.startsLine(tokens, index) && !(index === failed && isPlainStart(cursor, tokens, index)))
      continue;
    tried++;
    const shorter = cut(sentence, index);
    const result = cursor.attempt(shorter.tokens, reading.rule);
    if (!result.mismatch && reading.resumes(tokens.slice(index), failed - index)) {
      return { sentence: shorter, value: result.value };
    }
  }
  return undefined;
}

/** Within a line, only `name =` or a word of the `shocks` block shows that a sentence has begun. */
function isPlainStart(cursor: Cursor, tokens: readonly IToken[], index: number): boolean {
  const token = tokens[index];
  if (!cursor.isName(token) || endOf(tokens[index - 1]) === token.startOffset) return false;
  if (/^(stderr|periods|values)$/i.test(token.image)) return true;
  // In `2 y = x`, it is an operator that is missing.
  return tokens.at(index + 1)?.image === '=' && tokens.slice(0, index).some(({ image }) => image === '=');
}

function finish<T>(cursor: Cursor, sentence: Sentence, reading: Reading<T>, value: T): T {
  if (!moveBeyond(cursor, sentence) && !reading.semicolonOptional) {
    reportMissingSemicolon(cursor, sentence.tokens[sentence.tokens.length - 1]);
  }
  return value;
}

/** Moves past a sentence, and says whether it had its semicolon. */
export function moveBeyond(cursor: Cursor, { tokens, stop }: Sentence): boolean {
  const isClosed = cursor.text[stop] === ';';
  cursor.offset = isClosed ? stop + 1 : endOf(tokens[tokens.length - 1]);
  return isClosed;
}

export function reportMissingSemicolon(cursor: Cursor, last: IToken): void {
  const span = cursor.span(endOf(last), endOf(last));
  cursor.report({ kind: 'missing-semicolon', after: last.image }, span, {
    title: 'Add a semicolon',
    span,
    text: ';',
  });
}

/** The expression that these tokens make, or else a `missing` node at `fallback`. */
export function salvageExpression(cursor: Cursor, tokens: IToken[], fallback: IToken): Expression {
  const span = cursor.spanOf(tokens.at(0) ?? fallback, tokens.at(-1) ?? fallback);
  return cursor.fit(tokens, (parser) => parser.expression()) ?? { kind: 'missing', span };
}

/** How a token changes the depth of brackets. */
export function nesting({ image }: IToken): number {
  if (image === '(' || image === '[') return 1;
  return image === ')' || image === ']' ? -1 : 0;
}
