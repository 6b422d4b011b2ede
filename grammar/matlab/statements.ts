import { tokenMatcher, type IToken } from 'chevrotain';
import type { Span } from '../syntax/index.js';
import { createTokenizer } from './lexer.js';
import { createLocator, join, type Locator } from './locate.js';
import { ExpressionParser } from './parser.js';
import { binary } from './precedence.js';
import type { MatlabExpression, MatlabKeyword, MatlabStatement, MatlabTarget } from './syntax.js';
import { createKinds, keywordOf } from './tokens.js';
import { dottedMatlabName, expressionsOfMatlab, walkMatlab } from './walk.js';

/** MATLAB's own limit on nested brackets. */
const DEEPEST_BRACKETS = 32;
/** Keeps whatever recurses over a tree well inside the stack. */
const DEEPEST_TREE = 500;

function createTools() {
  const kinds = createKinds();
  return { kinds, tokenize: createTokenizer(kinds), parser: new ExpressionParser(kinds) };
}

let tools: ReturnType<typeof createTools> | undefined;

type Reader = ReturnType<typeof createTools> & { readonly locate: Locator };
type Found = { readonly statement: MatlabStatement; readonly rest: IToken[] } | undefined;

/** Reads MATLAB text that starts at `origin`. It never fails: what it cannot read is `unparsed`. */
export function parseMatlab(text: string, origin: Span): MatlabStatement[] {
  tools ??= createTools();
  const reader = { ...tools, locate: createLocator(text, origin) };
  const { StatementEnd, Keyword } = reader.kinds;
  const tokens = reader.tokenize(text);
  const statements: MatlabStatement[] = [];
  for (let start = 0, end = 0; end <= tokens.length; end++) {
    const closes = end === tokens.length || tokenMatcher(tokens[end], StatementEnd);
    if (!closes && !tokenMatcher(tokens[end], Keyword)) continue;
    // A header needs no comma after it, as in `if (x) y = 1; end`.
    for (let rest = tokens.slice(start, end); rest.length > 0;) {
      const found = readStatement(rest, reader);
      statements.push(found.statement);
      rest = found.rest;
    }
    start = closes ? end + 1 : end;
  }
  return statements;
}

function readStatement(tokens: IToken[], reader: Reader): NonNullable<Found> {
  const keyword = tokenMatcher(tokens[0], reader.kinds.Keyword) ? keywordOf(tokens[0].image) : undefined;
  if (nestsTooDeeply(tokens)) return unparsed(tokens, 'too-deep', keyword, reader);
  const found = keyword ? readHeader(keyword, tokens, reader) : readSimple(tokens, reader);
  if (!found) return unparsed(tokens, 'syntax', keyword, reader);
  return expressionsOfMatlab(found.statement).some(isTooTall)
    ? unparsed(tokens, 'too-deep', keyword, reader)
    : found;
}

function readHeader(kind: MatlabKeyword, tokens: IToken[], reader: Reader): Found {
  const { kinds, parser, locate } = reader;
  const [span, rest] = [locate(tokens[0]), tokens.slice(1)];
  switch (kind) {
    case 'if':
    case 'elseif':
    case 'while':
    case 'switch':
    case 'case': {
      const found = parser.read(rest, locate);
      if (!found || !endsCleanly(rest, found.rest, reader)) return undefined;
      const { expression } = found;
      return { statement: { kind, expression, span: join(span, expression.span) }, rest: found.rest };
    }
    case 'for': {
      const bracketed = rest[0]?.image === '(';
      const [name, sign, ...range] = rest.slice(bracketed ? 1 : 0);
      const found = sign?.image === '=' && tokenMatcher(name, kinds.Name) && parser.read(range, locate);
      if (!found || (bracketed && found.rest.shift()?.image !== ')')) return undefined;
      if (!bracketed && !endsCleanly(range, found.rest, reader)) return undefined;
      const { expression } = found;
      return {
        statement: { kind, variable: name.image, expression, span: join(span, expression.span) },
        rest: found.rest,
      };
    }
    case 'catch':
      if (rest.length !== 1 || !tokenMatcher(rest[0], kinds.Name)) return { statement: { kind, span }, rest };
      return { statement: { kind, variable: rest[0].image, span: locate(tokens[0], rest[0]) }, rest: [] };
    case 'function': {
      const name = rest.at(rest.findIndex((token) => token.image === '=') + 1);
      return (
        name && { statement: { kind, name: name.image, span: locate(tokens[0], rest.at(-1)) }, rest: [] }
      );
    }
    default:
      return { statement: { kind, span }, rest };
  }
}

/** Whether what is left after a header starts a statement, and is not the unread end of the header itself. */
function endsCleanly(tokens: IToken[], rest: IToken[], { kinds }: Reader): boolean {
  if (rest.length === 0) return true;
  const [last, next] = tokens.slice(-rest.length - 1);
  const apart = last.image === ')' || last.startOffset + last.image.length < next.startOffset;
  return apart && (tokenMatcher(next, kinds.Name) || tokenMatcher(next, kinds.OpenSquare));
}

function readSimple(tokens: IToken[], { kinds, parser, locate }: Reader): Found {
  const span = locate(tokens[0], tokens.at(-1));
  if (tokenMatcher(tokens[0], kinds.Command)) {
    const parts = tokens[0].image.replace(/\.\.\..*/g, ' ').match(/(?:'[^']*'|"[^"]*"|\S)+/g) ?? [];
    const [name, ...words] = parts.map((word) => word.replace(/'([^']*)'|"([^"]*)"/g, '$1$2'));
    return { statement: { kind: 'command', name, words, span }, rest: tokens.slice(1) };
  }
  // Octave's `x++` and `++x` assign, though the second would parse as two signs.
  if (hasIncrement(tokens.slice(0, 2))) return undefined;
  const left = parser.read(tokens, locate);
  if (!left) return undefined;
  const [sign] = left.rest;
  if (!sign) return { statement: { kind: 'expression', expression: left.expression, span }, rest: [] };
  const right = tokenMatcher(sign, kinds.Assign) && parser.read(left.rest.slice(1), locate);
  const targets = targetsOf(left.expression);
  if (!right || right.rest.length > 0 || !targets) return undefined;
  const value =
    sign.image === '=' ? right.expression : binary(sign.image[0], left.expression, right.expression);
  return { statement: { kind: 'assignment', targets, value, span }, rest: [] };
}

function targetsOf(left: MatlabExpression): MatlabTarget[] | undefined {
  const targets: MatlabTarget[] = [];
  for (const expression of left.kind === 'matrix' && left.rows.length === 1 ? left.rows[0] : [left]) {
    let named = expression;
    for (let node = expression; 'base' in node; node = node.base)
      if (node.kind !== 'field') named = node.base;
    const name = expression.kind === 'placeholder' ? '~' : dottedMatlabName(named);
    if (name === undefined) return undefined;
    targets.push({ name, expression });
  }
  return targets;
}

function hasIncrement(tokens: IToken[]): boolean {
  return tokens.some(({ image }, i) => (image === '+' || image === '-') && tokens[i + 1]?.image === image);
}

function nestsTooDeeply(tokens: IToken[]): boolean {
  let [depth, handles] = [0, 0];
  return tokens.some(({ image }) => {
    if (image === '(' || image === '[' || image === '{') depth++;
    else if (image === ')' || image === ']' || image === '}') depth--;
    // Anonymous functions nest without brackets.
    else if (image === '@') handles++;
    return depth > DEEPEST_BRACKETS || handles > 2 * DEEPEST_BRACKETS;
  });
}

function isTooTall(expression: MatlabExpression): boolean {
  let tall = false;
  walkMatlab(expression, (_, depth) => !(tall ||= depth > DEEPEST_TREE));
  return tall;
}

function unparsed(
  tokens: IToken[],
  cause: 'syntax' | 'too-deep',
  keyword: MatlabKeyword | undefined,
  { kinds, locate }: Reader,
): NonNullable<Found> {
  const names = tokens.filter((token) => tokenMatcher(token, kinds.Name)).map((token) => token.image);
  const hasAssignment = tokens.some((token) => tokenMatcher(token, kinds.Assign)) || hasIncrement(tokens);
  const span = locate(tokens[0], tokens.at(-1));
  const identifiers = [...new Set(names)];
  return {
    statement: { kind: 'unparsed', cause, ...(keyword && { keyword }), identifiers, hasAssignment, span },
    rest: [],
  };
}
