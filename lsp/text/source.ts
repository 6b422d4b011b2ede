import type { Position, Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Span, StatementSpec } from '../../grammar/index.js';
import { assignMacroRoles, assignRoles, directiveOf, Nesting } from './roles.js';
import { blockAfter, endsWithLine, isClosed, type Sentence, splitSentences } from './sentences.js';
import { contentOf, lastBefore, type Token, tokenize } from './tokens.js';

export interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** One file's text as it stands, in tokens that know their roles. */
export class Source {
  readonly code: readonly Token[];
  readonly comments: readonly Token[];
  readonly macros: readonly Token[];
  readonly sentences: readonly Sentence[];
  private readonly document: TextDocument;

  constructor(
    readonly file: string,
    readonly text: string,
    isDeclared: (name: string) => boolean = () => false,
    within?: StatementSpec,
  ) {
    ({ code: this.code, comments: this.comments, macros: this.macros } = tokenize(text));
    this.sentences = splitSentences(this.code, isDeclared, within);
    this.sentences.forEach(assignRoles);
    assignMacroRoles(this.macros);
    this.document = TextDocument.create(file, '', 0, text);
  }

  /** The files that `@#include` names outright. */
  get includes(): { name: string; token: Token }[] {
    return this.macros.flatMap((token, index) => {
      const before = this.macros[index - 1];
      const isName =
        token.kind === 'text' && before.kind === 'directive' && directiveOf(before) === 'include';
      return isName ? [{ name: contentOf(token), token }] : [];
    });
  }

  offsetAt(position: Position): number {
    return this.document.offsetAt(position);
  }

  positionAt(offset: number): Position {
    return this.document.positionAt(offset);
  }

  rangeOf({ start, end }: Stretch): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  stretchOf(span: Span): Stretch {
    const { start, end } = toRange(span);
    return { start: this.offsetAt(start), end: this.offsetAt(end) };
  }

  /** The token under a cursor, which may be just after a word. */
  tokenAt(offset: number): Token | undefined {
    for (const tokens of [this.macros, this.code]) {
      const index = lastBefore(tokens, offset + 1);
      const touching = tokens.slice(Math.max(0, index - 1), index + 1).filter(({ end }) => end >= offset);
      const token = touching.find(({ kind }) => kind === 'word') ?? touching.at(-1);
      if (token) return token;
    }
    return undefined;
  }

  /** The token of code that has the character at this offset. */
  codeAt(offset: number): Token | undefined {
    const token: Token | undefined = this.code[lastBefore(this.code, offset + 1)];
    return token && offset < token.end ? token : undefined;
  }

  sentenceOf(token: Token): Sentence | undefined {
    return this.sentences[lastBefore(this.sentences, token.start + 1)];
  }

  /** Where something typed at this offset would stand. Between statements, that is nowhere. */
  nestingAt(offset: number): Nesting | undefined {
    const sentence: Sentence | undefined = this.sentences[lastBefore(this.sentences, offset)];
    if (!sentence) return undefined;
    const before = sentence.tokens.filter(({ start }) => start < offset);
    const nesting = new Nesting(sentence);
    for (const token of before) nesting.pass(token);
    const isOnNewLine = /[\r\n]/.test(this.text.slice(nesting.previous?.end ?? offset, offset));
    const isOver =
      (isClosed({ ...sentence, tokens: before }) && sentence.kind !== 'matlab') ||
      (isOnNewLine &&
        endsWithLine(sentence) &&
        (sentence.kind === 'matlab' || nesting.brackets.length === 1));
    if (!isOver) return nesting;
    const spec = blockAfter(sentence);
    return (
      spec &&
      new Nesting({ kind: spec.form === 'verbatim' ? 'matlab' : 'entry', spec, start: offset, tokens: [] })
    );
  }

  /** The block or the list of names that this offset is in. */
  enclosing(offset: number): StatementSpec | undefined {
    return this.nestingAt(offset)?.sentence.spec;
  }
}

export function toRange({ line, column, endLine, endColumn }: Span): Range {
  return {
    start: { line: line - 1, character: column - 1 },
    end: { line: endLine - 1, character: endColumn - 1 },
  };
}
