// Lines that are MATLAB's, or may be. Their insides are never changed; only their nesting is read.
import { QUOTED, TEX } from '../parser/tokens.js';
import type { Cursor } from '../reader/cursor.js';
import { readMatlabLine } from '../reader/matlab-lines.js';
import { endOfLine } from '../source/source-file.js';

const STRING = /(?<![\w)\]}.'])'(?:[^'\n]|'')*'|"[^"\n]*"/g;
const MODEL_TEXT = new RegExp(String.raw`(?<![\w)\]}.'])(?:${QUOTED})|${TEX}|\n`, 'g');
const OPENERS = /(?:^|[;,]|\belse\s)\s*(?:if|for|parfor|while|switch|try)\b(?!\s*=)/g;
const CLOSERS = /(?<![\w.])end(?:if|for|while|switch|_try_catch)?\b/g;
const STEPS_OUT = /^(?:end(?:if|for|while|switch|_try_catch)?|else|elseif|case|otherwise|catch)\b/;

export interface ForeignLine {
  /** Where it ends, its comment included. */
  readonly end: number;
  /** Brackets open at its end. */
  readonly brackets: number;
  /** How many `if`, `for` and the like it opens, less those it closes. */
  readonly opens: number;
  /** It starts with `end`, `else` or the like. */
  readonly stepsOut: boolean;
  /** It ends with an operator. */
  readonly dangles: boolean;
}

/** Reads from `start`, where `brackets` are open. */
export function readForeignLine(cursor: Cursor, start: number, brackets: number): ForeignLine {
  cursor.offset = start;
  const lines = readMatlabLine(cursor).map(({ text }) => text);
  const code = lines.join(' ').replace(STRING, '0');
  let outside = '';
  for (const character of code) {
    if ('([{'.includes(character)) brackets++;
    else if (')]}'.includes(character)) brackets = Math.max(0, brackets - 1);
    else if (brackets === 0) outside += character;
  }
  const count = (pattern: RegExp) => outside.match(pattern)?.length ?? 0;
  return {
    end: Math.max(endOfLine(cursor.text, cursor.offset), endAsModelText(cursor.text, start, cursor.offset)),
    brackets,
    opens: count(OPENERS) - count(CLOSERS),
    stepsOut: STEPS_OUT.test(code),
    dangles: /[-+*/^=]$/.test(code),
  };
}

/** In half a declaration, a long name or a TeX name that starts before `stop` may hold `%` or run over lines. */
function endAsModelText(text: string, start: number, stop: number): number {
  let end = start;
  MODEL_TEXT.lastIndex = start;
  for (let found; (found = MODEL_TEXT.exec(text)) && found[0] !== '\n' && found.index < stop;) {
    end = endOfLine(text, MODEL_TEXT.lastIndex);
    if (MODEL_TEXT.lastIndex > stop) stop = end;
  }
  return end;
}
