import type { IToken } from 'chevrotain';
import { DEEPEST_NESTING, endOf, type Mismatch } from '../source/attempt.js';
import type { Expected } from '../syntax/index.js';
import type { Cursor, Sentence } from './cursor.js';

/** Reports why a sentence does not fit its rule, by the likeliest cause. */
export function reportMismatch(
  cursor: Cursor,
  { tokens, stop }: Sentence,
  mismatch: Mismatch,
  hasExpressions: boolean,
): void {
  const { token, expected } = mismatch;
  const index = tokens.includes(token) ? tokens.indexOf(token) : tokens.length;
  const [found, previous] = [tokens.at(index), index > 0 ? tokens[index - 1] : undefined];
  const end = previous ? endOf(previous) : stop;
  const span = found ? cursor.spanOf(found) : cursor.span(end, end);
  if (expected === 'too-deep') return cursor.report({ kind: expected, limit: DEEPEST_NESTING }, span);
  if (expected === 'chained-power') return cursor.report({ kind: expected }, span);

  if (found?.tokenType === cursor.parser.t.Stray) {
    if (/['"$]/.test(found.image))
      return cursor.report({ kind: 'unterminated-text', quote: found.image }, span);
    if (/[^ -~]/.test(found.image))
      return cursor.report({ kind: 'invalid-character', character: found.image }, span);
  }
  const bracket = unmatchedBracket(tokens, index, expected);
  if (bracket)
    return cursor.report({ kind: 'unbalanced-bracket', bracket: bracket.image }, cursor.spanOf(bracket));

  cursor.report(
    {
      kind: 'unexpected',
      found: found?.image ?? (cursor.text[stop] === ';' ? ';' : cursor.wordAt(stop) || undefined),
      after: previous?.image,
      expected: startsOperand(cursor, found) ? refine(expected, hasExpressions) : expected,
    },
    span,
  );
}

/** The bracket to blame for a mismatch at `index`, if the sentence's brackets do not pair up. */
function unmatchedBracket(tokens: readonly IToken[], index: number, expected: Expected): IToken | undefined {
  const open: IToken[] = [];
  for (const [k, token] of tokens.entries()) {
    if (token.image === '(' || token.image === '[') open.push(token);
    else if (token.image === ')' || token.image === ']') {
      const opener = open.pop();
      if (!opener) return k === index ? token : undefined;
      if ((opener.image === '(') !== (token.image === ')')) return k >= index ? opener : undefined;
    }
  }
  const wantedCloser = expected === ')' || expected === ']';
  return wantedCloser
    ? open.findLast((opener) => opener.startOffset <= tokens[index - 1].startOffset)
    : undefined;
}

function startsOperand({ parser: { t } }: Cursor, token: IToken | undefined): boolean {
  return [t.Name, t.Numeral, t.Open].some((type) => type === token?.tokenType);
}

/** Two operands side by side lack an operator or a comma, rather than a closing bracket. */
function refine(expected: Expected, hasExpressions: boolean): Expected {
  if (expected === ']') return ',';
  if (expected === ')') return hasExpressions ? 'operator' : ',';
  return expected === 'end-of-statement' && hasExpressions ? 'operator' : expected;
}
