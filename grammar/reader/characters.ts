import type { IToken } from 'chevrotain';
import type { Cursor } from './cursor.js';

/** What word processors and PDFs put in place of plain characters, and MATLAB's `~=`. */
const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [/[\u2010-\u2014\u2212]/, '-'],
  [/[×·∗⋅]/, '*'],
  [/÷/, '/'],
  [/≤/, '<='],
  [/≥/, '>='],
  [/≠|~=/, '!='],
];

const NOT_PLAIN = /[^ -}]/;

/** Puts plain characters in place of lookalikes, so that the sentence parses as it was meant. */
export function mendCharacters(cursor: Cursor, tokens: readonly IToken[]): void {
  const { t } = cursor.parser;
  for (const token of tokens) {
    const { image, tokenType } = token;
    if (tokenType === t.Quoted) mendQuotes(cursor, token);
    else if (tokenType === t.Name) reportLetters(cursor, token);
    else if ((tokenType === t.Sign || tokenType === t.Operator) && NOT_PLAIN.test(image)) {
      const replacement = LOOKALIKES.find(([pattern]) => pattern.test(image))?.[1] ?? image;
      replace(cursor, token, image, replacement, replacement);
    }
  }
}

function mendQuotes(cursor: Cursor, token: IToken): void {
  const { image } = token;
  const curly = [image[0], image[image.length - 1]].find((mark) => NOT_PLAIN.test(mark));
  if (curly) replace(cursor, token, curly, "'", `'${image.slice(1, -1)}'`);
}

function reportLetters(cursor: Cursor, token: IToken): void {
  const character = NOT_PLAIN.exec(token.image)?.[0];
  // A declared name was reported where it was declared.
  if (character && !cursor.declared.has(token.image)) {
    cursor.report({ kind: 'invalid-character', character }, cursor.spanOf(token));
  }
}

function replace(cursor: Cursor, token: IToken, character: string, replacement: string, text: string): void {
  const span = cursor.spanOf(token);
  cursor.report({ kind: 'invalid-character', character, replacement }, span, {
    title: `Write ${text}`,
    span,
    text,
  });
  token.endOffset = token.startOffset + token.image.length - 1;
  token.image = text;
}
