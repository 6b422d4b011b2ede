import { createToken, Lexer, type TokenType } from 'chevrotain';
import type { Expected } from '../syntax/index.js';

/** Spaces of every width, and the end-of-file mark of old DOS editors. */
export const SPACE = String.raw`[ \t\n\f\v\x1A\u00A0\u2000-\u200D\u202F\u205F\u2060\u3000\uFEFF]`;
export const LINE_COMMENT = String.raw`(?:\/\/|%)[^\n]*`;
export const BLOCK_COMMENT = String.raw`\/\*[^]*?\*\/`;

/** Accented, Greek and Cyrillic letters are read as part of a name, so that each is one problem and no more. */
const LETTER = String.raw`A-Za-z_\u00B5\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u052F`;
export const WORD = String.raw`[${LETTER}][${LETTER}\d]*`;

/** Text runs over a line end only where what follows shows that its closing mark was not forgotten. */
export const QUOTED = String.raw`'[^'\n]*'|"[^"\n]*"|'[^';]*'(?=\s*[,)\]])|[‘’][^‘’'\n]*[‘’']|'[^’'\n]*’|[“”][^“”"\n]*[“”"]`;
export const TEX = String.raw`\$[^$\n]*\$|\$[^$;]*\$(?=[\s(,;])`;

export type Tokens = ReturnType<typeof createTokens>;

/** The tokens of the model language, in the order that the lexer tries them. No word is reserved. */
export function createTokens() {
  const token = (name: string, pattern: RegExp | string, label?: Expected, ...categories: TokenType[]) =>
    createToken({ name, pattern, label, categories });
  const Infix = token('Infix', Lexer.NA);
  const blank = new RegExp(`${SPACE}+|${LINE_COMMENT}|${BLOCK_COMMENT}`);
  return {
    Infix,
    Blank: createToken({ name: 'Blank', pattern: blank, group: Lexer.SKIPPED }),
    OpenComment: token('OpenComment', /\/\*[^]*/),
    Name: token('Name', new RegExp(String.raw`${WORD}(?:\.${WORD})*`), 'name'),
    Date: token('Date', /(?:\d{4}[YA]|\d+(?:Q[1-4]|M(?:1[0-2]|0?[1-9])|[SH][12]|W\d\d?))\b/i),
    Numeral: token('Numeral', /(?:\d+\.?\d*|\.\d+)(?:[ed][-+]?\d+)?/i, 'number'),
    Quoted: token('Quoted', new RegExp(QUOTED), 'quoted-text'),
    Tex: token('Tex', new RegExp(TEX)),
    Sign: token('Sign', /[-+\u2010-\u2014\u2212]/, undefined, Infix),
    Operator: token('Operator', /[=!~<>]=|[<>*/×·∗⋅÷≤≥≠]/, undefined, Infix),
    /** In `alpha|p`, which declares the name where it is used. */
    KindMark: token('KindMark', /\|[exp]\b/i),
    Power: token('Power', '^'),
    Equals: token('Equals', '=', '='),
    Comma: token('Comma', ',', ','),
    Colon: token('Colon', ':'),
    Hash: token('Hash', '#'),
    Open: token('Open', '(', '('),
    Close: token('Close', ')', ')'),
    OpenSquare: token('OpenSquare', '['),
    CloseSquare: token('CloseSquare', ']', ']'),
    Stray: token('Stray', /[\uD800-\uDBFF][\uDC00-\uDFFF]|[\0-\uFFFF]/),
  };
}
