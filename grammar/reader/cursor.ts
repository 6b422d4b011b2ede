import type { IToken } from 'chevrotain';
import { type SentenceParser, sentenceParser } from '../parser/sentence-parser.js';
import { BLOCK_COMMENT, LINE_COMMENT, QUOTED, SPACE, TEX, WORD } from '../parser/tokens.js';
import { type Attempt, endOf } from '../source/attempt.js';
import { matchAt } from '../source/source-file.js';
import type { TracedText } from '../source/traced-text.js';
import type { Fix, Identifier, Span, SyntaxFault, SyntaxProblem } from '../syntax/index.js';

const BLANK = new RegExp(`${SPACE}+|${LINE_COMMENT}|${BLOCK_COMMENT}`, 'y');
const ODD_CHARACTER = /[^\t\n -}]/;
const NEXT_WORD = new RegExp(WORD, 'y');
const SEMICOLON_OR_COVER = new RegExp(
  String.raw`;|${LINE_COMMENT}|${BLOCK_COMMENT}|\/\*[^]*|${QUOTED}|${TEX}`,
  'g',
);

/** Text with this many problems is hardly a model file, and reading on would only take time. */
const MOST_PROBLEMS = 200;

export type Rule<T> = (parser: SentenceParser) => T;

/** The tokens up to a semicolon. */
export interface Sentence {
  readonly tokens: IToken[];
  /** The offset of the semicolon, or of whatever cut the sentence short. */
  readonly stop: number;
}

/**
 * A position in the expanded text, with what has been learnt so far. Text is turned into tokens a sentence
 * at a time, because only the names declared above a line tell whether it is ours or MATLAB's.
 */
export class Cursor {
  offset = 0;
  readonly text: string;
  readonly parser = sentenceParser();
  readonly problems: SyntaxProblem[] = [];
  readonly declared = new Set<string>();
  /** Names that MATLAB lines have assigned. */
  readonly matlabNames = new Set<string>();
  /** Whether the last sentence may hold a character that needs mending. */
  hasOddCharacters = false;
  private lexed: Sentence = { tokens: [], stop: 0 };

  constructor(
    private readonly source: TracedText,
    /** Problems found beyond this offset only follow from earlier ones. */
    public soundUntil = Infinity,
  ) {
    this.text = source.text;
  }

  /** The first offset from `offset` on that is neither a space nor in a comment. */
  afterBlanks(offset: number): number {
    for (BLANK.lastIndex = offset; BLANK.test(this.text);) offset = BLANK.lastIndex;
    return offset;
  }

  /** Moves to the start of the next statement or entry, and says whether there is one. */
  advance(): boolean {
    this.offset = this.afterBlanks(this.offset);
    while (this.text[this.offset] === ';') this.offset = this.afterBlanks(this.offset + 1);
    if (this.text.startsWith('/*', this.offset)) this.abandonInComment(this.offset);
    if (this.problems.length >= MOST_PROBLEMS) this.abandon(this.offset);
    return this.offset < this.text.length;
  }

  abandonInComment(start: number): void {
    this.report({ kind: 'unterminated-comment' }, this.span(start, start + '/*'.length));
    this.abandon(start);
  }

  private abandon(from: number): void {
    this.offset = this.text.length;
    this.soundUntil = Math.min(this.soundUntil, from);
  }

  wordAt(offset: number): string {
    return matchAt(NEXT_WORD, this.text, offset)?.[0] ?? '';
  }

  /** The sentence that starts here. */
  sentence(): Sentence {
    // Where semicolons are missing, the rest of the last sentence is the next one.
    const known =
      this.offset < this.lexed.stop
        ? this.lexed.tokens.findIndex((token) => token.startOffset === this.offset)
        : -1;
    if (known >= 0) return (this.lexed = { tokens: this.lexed.tokens.slice(known), stop: this.lexed.stop });

    let found = matchAt(SEMICOLON_OR_COVER, this.text, this.offset);
    while (found && found[0] !== ';') found = SEMICOLON_OR_COVER.exec(this.text);
    const stop = found?.index ?? this.text.length;
    const text = this.text.slice(this.offset, stop);
    this.hasOddCharacters = ODD_CHARACTER.test(text);
    const { tokens } = this.parser.lexer.tokenize(text);
    for (const token of tokens) token.startOffset += this.offset;
    return (this.lexed = { tokens, stop });
  }

  attempt<T>(tokens: IToken[], rule: Rule<T>): Attempt<T> {
    return this.parser.read(this.source, tokens, rule);
  }

  /** What the rule makes of these tokens, if they fit it. */
  fit<T>(tokens: IToken[], rule: Rule<T>): T | undefined {
    const result = this.attempt(tokens, rule);
    return result.mismatch ? undefined : result.value;
  }

  isName(token: IToken | undefined): token is IToken {
    return token?.tokenType === this.parser.t.Name;
  }

  startsLine(tokens: readonly IToken[], index: number): boolean {
    if (index <= 0 || index >= tokens.length) return false;
    for (let at = endOf(tokens[index - 1]); at < tokens[index].startOffset; at++) {
      if (this.text[at] === '\n') return true;
    }
    return false;
  }

  span(start: number, end: number): Span {
    return this.source.span(start, end);
  }

  spanOf(first: IToken, last = first): Span {
    return this.span(first.startOffset, endOf(last));
  }

  identifier(token: IToken): Identifier {
    return { name: token.image, span: this.spanOf(token) };
  }

  report(fault: SyntaxFault, span: Span, fix?: Fix): void {
    if (this.offset < this.soundUntil) this.problems.push({ ...fault, span, ...(fix && { fix }) });
  }
}
