import type { StatementSpec } from '../keywords/index.js';
import { BLOCK_COMMENT, LINE_COMMENT, QUOTED, SPACE, TEX, WORD } from '../parser/tokens.js';
import { matchAt } from '../source/source-file.js';

const PATTERNS = [
  ['comment', `${LINE_COMMENT}|${BLOCK_COMMENT}`],
  ['unclosed', String.raw`\/\*`],
  /** A space other than the plain one and the tab. */
  ['blank', SPACE],
  ['name', String.raw`${WORD}(?:\.${WORD})*(?:\|[exp]\b)?`],
  ['number', String.raw`(?:\d+\.?\d*|\.\d+)(?:[edED][-+]?\d+)?\w*`],
  ['quoted', QUOTED],
  ['tex', TEX],
  ['sign', '[-+]'],
  ['product', '[*/^]'],
  ['relation', '[=!~<>]=|[<>~]'],
  ['equals', '='],
  ['open', '[([]'],
  ['close', String.raw`[)\]]`],
  ['separator', '[,;]'],
  ['colon', ':'],
  ['hash', '#'],
  ['stray', '[^]'],
] as const;

const TOKEN = new RegExp(PATTERNS.map(([, pattern]) => `(${pattern})`).join('|'), 'y');

/** `foreign` is text whose inside stays as it is: MATLAB, or what may be MATLAB. */
export type TokenKind = (typeof PATTERNS)[number][0] | 'directive' | 'foreign';

/** What lies between two semicolons. */
export interface Sentence {
  /** `head` starts with a keyword, `entry` stands in a block. */
  readonly role: 'head' | 'entry' | 'assignment' | 'end';
  /** Of the keyword, or of the block. */
  readonly spec?: StatementSpec;
  /** The first token's text, in lower case. */
  readonly word: string;
}

/** An open bracket, and those around it. */
export interface Bracket {
  /** What it holds. In a `list`, a space may be all that parts two items. */
  readonly holds: 'expression' | 'list' | 'tags';
  readonly isSquare: boolean;
  readonly line: number;
  readonly outer?: Bracket;
}

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly offset: number;
  /** The spaces and tabs before it, as written. */
  readonly gap: string;
  readonly sentence?: Sentence;
  /** The innermost bracket around it. Brackets stand outside themselves. */
  readonly bracket?: Bracket;
  /** The token before it in its sentence, comments and directives aside. */
  readonly previous?: Token;
}

export interface Line {
  /** A token may hold line ends of its own. */
  readonly tokens: Token[];
  /** As written, and empty at the end of the text. */
  ending: string;
  /** How many blocks, macro branches and MATLAB statements enclose it. */
  level: number;
  /** For `@#else` and the like, the line of the directive that they answer. */
  opener?: Line;
  /** The foreign line that this one seems to continue. */
  continues?: Line;
}

/** The kind and the end of the model language's token at `offset`. */
export function lexAt(text: string, offset: number): { kind: TokenKind; end: number } {
  const match = matchAt(TOKEN, text, offset) ?? [''];
  const [kind] = PATTERNS.find((_, index) => match[index + 1] !== undefined) ?? ['stray'];
  return { kind, end: offset + match[0].length };
}

export function isCode({ kind }: Token): boolean {
  return kind !== 'comment' && kind !== 'blank' && kind !== 'directive';
}

export function isInterpolated({ text }: Token): boolean {
  return text.includes('@{');
}

export function endsOperand({ kind }: Token): boolean {
  return kind === 'name' || kind === 'number' || kind === 'close';
}

export function isDeclaration(sentence: Sentence | undefined): boolean {
  return sentence?.role === 'head' && sentence.spec?.form === 'declaration';
}

/** Whether the token is the first after its sentence's first. */
export function isSecond({ previous }: Token): boolean {
  return previous !== undefined && previous.previous === undefined;
}
