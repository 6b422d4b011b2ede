// The space between two tokens on a line. No rule changes what a MATLAB expression means either,
// in case an included file has closed a block that seems to be open.
import { contextOf, followsEntryWord } from './sentences.js';
import {
  endsOperand,
  isCode,
  isDeclaration,
  isInterpolated,
  isSecond,
  type Line,
  type Token,
} from './tokens.js';

/** The space before each token of a line. Sentences with characters that the language lacks stay as written. */
export function gapsOf({ tokens }: Line): string[] {
  const odd = new Set(tokens.filter(isOdd).map(({ sentence }) => sentence));
  return tokens.map((token, index) => {
    if (index === 0) return '';
    const left = tokens[index - 1];
    if (left.kind === 'blank' || token.kind === 'blank') return token.gap;
    if (token.sentence && odd.has(token.sentence) && token.previous) return token.gap;
    return isSpaced(left, token, index === 1) ? ' ' : '';
  });
}

export function isOdd({ kind, previous, gap }: Token): boolean {
  const transposes = kind === 'quoted' && gap === '' && previous !== undefined && endsOperand(previous);
  return kind === 'stray' || transposes;
}

function isSpaced(left: Token, right: Token, leftStartsLine: boolean): boolean {
  const asWritten = right.gap !== '';
  if (!isCode(left) || !isCode(right)) return asWritten;
  if (right.kind === 'separator') return left.text === ',';
  if (right.kind === 'close') return left.text === ',' && asWritten;
  if (left.kind === 'separator' || !right.previous) return true;
  if (left.kind === 'open' || left.kind === 'hash') return false;
  if (isOperator(left) && isOperator(right) && right.kind !== 'sign') return asWritten;
  if (left.kind === 'equals' || right.kind === 'equals') return contextOf(right) !== 'tags';
  if (left.kind === 'relation' || right.kind === 'relation')
    return right.bracket?.isSquare ? asWritten : true;
  if (left.kind === 'product' || right.kind === 'product') return leftStartsLine && left.kind === 'product';
  if (left.kind === 'sign' || right.kind === 'sign')
    return aroundSign(left, right, leftStartsLine) ?? asWritten;
  if (left.kind === 'colon' || right.kind === 'colon') return !isInRange(left, right) && asWritten;
  if (left.kind === 'tex' || right.kind === 'tex') return true;
  if (right.text === '(') return beforeBracket(left, right) ?? asWritten;
  return (left.kind === 'close' && right.kind === 'name' && right.sentence?.role === 'head') || asWritten;
}

function isOperator({ kind }: Token): boolean {
  return kind === 'sign' || kind === 'product' || kind === 'relation' || kind === 'equals';
}

function isInRange(left: Token, right: Token): boolean {
  return right.kind === 'colon' ? left.kind === 'number' : left.previous?.kind === 'number';
}

function isBinary(sign: Token): boolean {
  return sign.previous !== undefined && endsOperand(sign.previous);
}

/** Undefined where the space must stay as written, as in `[1 -2]`. */
function aroundSign(left: Token, right: Token, leftStartsLine: boolean): boolean | undefined {
  const sign = left.kind === 'sign' ? left : right;
  if (contextOf(sign) !== 'expression' || followsEntryWord(sign)) return undefined;
  if (isBinary(sign)) return true;
  // In a macro loop, a line's first sign is unary the first time and binary thereafter.
  return sign === left && right.kind !== 'sign' && !leftStartsLine ? false : undefined;
}

function beforeBracket(left: Token, open: Token): boolean | undefined {
  const { sentence, bracket } = open;
  if (sentence?.role === 'head' && isSecond(open) && contextOf(open) === 'list') return false;
  if (isDeclaration(sentence) && !bracket) return true;
  if (left.kind !== 'name' || isInterpolated(left) || followsEntryWord(open)) return undefined;
  return contextOf(open) === 'expression' ? false : undefined;
}
