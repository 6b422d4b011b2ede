import type { EmbeddedActionsParser, IParserConfig, IParserErrorMessageProvider, IToken } from 'chevrotain';
import type { Expected } from '../syntax/index.js';

/** How deep brackets, signs and right operands may nest: far above real use, far below the call stack's limit. */
export const DEEPEST_NESTING = 200;

/** Why some tokens do not fit a rule. A token that is not among them stands for their end. */
export interface Mismatch {
  readonly token: IToken;
  readonly expected: Expected | 'too-deep' | 'chained-power';
}

export type Attempt<T> =
  { readonly value: T; readonly mismatch?: undefined } | { readonly mismatch: Mismatch };

/** Thrown by a rule for input that fits the grammar's shape but not its meaning. */
export class Rejection extends Error implements Mismatch {
  constructor(
    readonly token: IToken,
    readonly expected: Mismatch['expected'],
  ) {
    super(expected);
  }
}

/** Token labels and `ERR_MSG`s are `Expected` values, so Chevrotain's message is one too. */
export function parserConfig(afterTheEnd: Expected, validate: boolean): IParserConfig {
  const errorMessageProvider: IParserErrorMessageProvider = {
    buildMismatchTokenMessage: ({ expected }) => expected.LABEL ?? afterTheEnd,
    buildNotAllInputParsedMessage: () => afterTheEnd,
    buildNoViableAltMessage: ({ customUserDescription }) => customUserDescription ?? afterTheEnd,
    buildEarlyExitMessage: ({ customUserDescription }) => customUserDescription ?? afterTheEnd,
  };
  return { errorMessageProvider, maxLookahead: 1, skipValidations: !validate };
}

/** Runs one rule over all of `tokens`. */
export function attempt<T>(parser: EmbeddedActionsParser, tokens: IToken[], rule: () => T): Attempt<T> {
  parser.input = tokens;
  try {
    const value = rule();
    const error = parser.errors.at(0);
    return error ? { mismatch: { token: error.token, expected: error.message as Expected } } : { value };
  } catch (error) {
    if (error instanceof Rejection) return { mismatch: error };
    throw error;
  }
}

/** The offset after a token. Only one whose image was mended has an `endOffset`. */
export function endOf(token: IToken): number {
  return token.endOffset === undefined ? token.startOffset + token.image.length : token.endOffset + 1;
}

/** Reads `1.5`, `.5`, `1e3` and Fortran's `1d3`. */
export function numberOf(image: string): number {
  const value = Number(image);
  return Number.isNaN(value) ? Number(image.replace(/d/i, 'e')) : value;
}
