// The syntax tree knows only the expanded text, and only what parsed. The editor also needs the text as it stands:
// half-typed statements, comments, macros and the branches that they leave out.

export type TokenKind = 'word' | 'number' | 'text' | 'tex' | 'comment' | 'mark' | 'directive';

/** What a word does where it stands. */
export type Role =
  /** It starts a statement, or is a word of a block such as `stderr` or `using`. */
  | 'keyword'
  | 'option'
  /** A word that is an option's value, or a label, and not a name of the model. */
  | 'value'
  | 'tag'
  | 'declared'
  /** The left side of an assignment. */
  | 'target'
  | 'name'
  /** A name on the right in `series`, which is a column of the data unless it means something else. */
  | 'column'
  | 'shape'
  | 'matlab'
  /** A word of a directive or of `@{...}`. */
  | 'macro'
  | 'macro-target';

export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** Whether a line starts with it. */
  readonly isFirst: boolean;
  /** Whether some of it comes from `@{...}`. */
  readonly isBuilt: boolean;
  role?: Role;
}

export interface Tokens {
  readonly code: Token[];
  readonly comments: Token[];
  /** The directives and the insides of `@{...}`. */
  readonly macros: Token[];
}

/** A directive with its continuation lines, or a substitution, closed or not. Comments hide neither. */
const MACRO = /^[ \t]*@#(?:.*\\\\[ \t]*(?:\/\/.*)?(?:\r\n?|\n))*.*|@\{(?:"[^"\r\n]*"|[^"}@;\r\n])*\}?/gm;

/** Stands for each character of a substitution while the code is read. It is for private use, so no text has it. */
const FILLER = '\uE000';
const WORD = String.raw`[\p{L}_${FILLER}][\p{L}\d_${FILLER}]*`;
const NUMBER = String.raw`\d+[QMSHWYAqmshwya]\d*\b|(?:\d+\.?\d*|\.\d+)(?:[edED][-+]?\d+)?`;
const MARK = String.raw`\.\.\.|[=!~<>]=|\S`;

type Lexer = readonly (readonly [TokenKind, string])[];

const CODE: Lexer = [
  ['comment', String.raw`(?:\/\/|%).*|\/\*[^]*?(?:\*\/|$)`],
  // A quote straight after an operand is MATLAB's transpose.
  ['text', String.raw`(?<![\w)\]}.'])'[^'\r\n]*'?|"[^"\r\n]*"?`],
  ['tex', String.raw`\$[^$\r\n]*\$`],
  ['word', WORD],
  ['number', NUMBER],
  ['mark', MARK],
];

const MACRO_CODE: Lexer = [
  ['directive', String.raw`@#[ \t]*\w*`],
  ['comment', String.raw`\/\/.*`],
  ['text', String.raw`"[^"\r\n]*"?`],
  ['word', WORD],
  ['number', NUMBER],
  ['mark', String.raw`@\{|${MARK}`],
];

export function tokenize(text: string): Tokens {
  const macros: Token[] = [];
  const readMacro = reader(MACRO_CODE, text);
  const masked = text.replace(MACRO, (macro: string, start: number) => {
    for (const token of readMacro(macro, start)) macros.push(token);
    return macro.startsWith('@{') ? FILLER.repeat(macro.length) : macro.replace(/[^\r\n]/g, ' ');
  });
  const all = reader(CODE, text)(masked, 0);
  return {
    code: all.filter(({ kind }) => kind !== 'comment'),
    comments: all.filter(({ kind }) => kind === 'comment'),
    macros,
  };
}

function reader(lexer: Lexer, whole: string): (part: string, offset: number) => Token[] {
  const pattern = new RegExp(lexer.map(([, source]) => `(${source})`).join('|'), 'gu');
  return (part, offset) => {
    let afterCode = 0;
    return Array.from(part.matchAll(pattern), (match) => {
      const [kind] = lexer[match.findIndex((group, index) => index > 0 && group !== undefined) - 1];
      const [start, end] = [offset + match.index, offset + match.index + match[0].length];
      const isFirst = afterCode === 0 || /[\r\n]/.test(part.slice(afterCode, match.index));
      if (kind !== 'comment') afterCode = end - offset;
      return { kind, text: whole.slice(start, end), start, end, isFirst, isBuilt: match[0].includes(FILLER) };
    });
  };
}

/** What a quoted text says. */
export function contentOf({ text }: Token): string {
  return text.slice(1, isClosedText(text) ? -1 : undefined);
}

export function isClosedText(text: string): boolean {
  return text.length > 1 && text.endsWith(text[0]);
}

/** The index of the last item that starts before `offset`, or -1. */
export function lastBefore(items: readonly { readonly start: number }[], offset: number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (items[middle].start < offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
