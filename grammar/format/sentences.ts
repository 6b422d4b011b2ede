// What the formatter needs to know about each form of statement.
import { isBlock, type StatementSpec } from '../keywords/index.js';
import { type Bracket, isDeclaration, isSecond, type Sentence, type Token } from './tokens.js';

/** Blocks whose entries may list values with only spaces between them. */
const LISTING_BLOCKS = ['views', 'groups', 'opaque-block'];
const LISTING_ENTRIES = ['periods', 'values'];
/** Blocks whose entries start with an expression, and never with a word of their own. */
const PLAIN_BLOCKS = ['equations', 'assignments', 'history'];

/** Whether entries and an `end;` follow the head that ends with `last`. */
export function opensBlock(spec: StatementSpec, last: Token | undefined): boolean {
  if (spec.keyword !== 'vector_autoregression') return isBlock(spec);
  for (let token = last; token; token = token.previous) if (token.text.toLowerCase() === 'lags') return false;
  return true;
}

export function mayOpenBlock(spec: StatementSpec): boolean {
  return opensBlock(spec, undefined);
}

/** What the text around a token holds. */
export function contextOf({ bracket, sentence }: Token): Bracket['holds'] {
  if (bracket) return bracket.holds;
  if (sentence?.role === 'head') return sentence.word === 'planner_objective' ? 'expression' : 'list';
  if (sentence?.role !== 'entry' || !sentence.spec) return 'expression';
  const { form } = sentence.spec;
  const isList = form === 'shocks' ? LISTING_ENTRIES.includes(sentence.word) : LISTING_BLOCKS.includes(form);
  return isList ? 'list' : 'expression';
}

/** What the bracket that `open` opens holds. */
export function contentsOf(open: Token): Bracket['holds'] {
  const { sentence, bracket, previous } = open;
  if (open.text === '[') return !previous && sentence?.spec?.form === 'equations' ? 'tags' : 'list';
  if (isDeclaration(sentence) && !bracket) return isSecond(open) ? 'list' : 'tags';
  const isOption = sentence?.role === 'head' || sentence?.spec?.form === 'opaque-block';
  return isOption ? contextOf(open) : 'expression';
}

/** Whether the token follows a word such as `stderr`, which is no operand. */
export function followsEntryWord(token: Token): boolean {
  const { sentence, previous } = token;
  if (!isSecond(token) || previous?.kind !== 'name' || !sentence?.spec) return false;
  return sentence.role === 'head' || !PLAIN_BLOCKS.includes(sentence.spec.form);
}

/** A matrix in a command that we do not read may part its rows with semicolons. */
export function endsSentence({ text, bracket }: Token, sentence: Sentence): boolean {
  return text === ';' && !(bracket?.isSquare && sentence.spec?.form === 'opaque-command');
}
