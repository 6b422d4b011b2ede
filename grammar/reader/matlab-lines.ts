import { endOfLine, matchAt } from '../source/source-file.js';
import type { MatlabLine } from '../syntax/index.js';
import type { Cursor } from './cursor.js';

/** A quote straight after an operand transposes it; any other opens a string. */
const STRING = String.raw`(?<![\w)\]}.'])'(?:[^'\n]|'')*'|"[^"\n]*"`;
const LINE_PART = new RegExp(String.raw`${STRING}|\/\/|%|\/\*|\.\.\.|\n`, 'g');
const CALL_PART = new RegExp(String.raw`${STRING}|\.\.\..*\n|\/\/|%|\/\*|[;\n]`, 'g');
const VERBATIM_PART = new RegExp(String.raw`${STRING}|%.*|\bend\s*;|\.\.\..*\n|\n`, 'gi');
const MATLAB_BLOCK_COMMENT = /%\{[ \t]*\n[^]*?\n[ \t]*%\}/y;
const ASSIGNED = /(?:^|[;,]|\bfor\s)\s*(?:(\w+)|\[([\w\s,~]*)\])\s*=(?!=)/g;
const SPACES = /\s*/y;

function lineOf(cursor: Cursor, start: number, raw: string): MatlabLine[] {
  const text = raw.trim();
  if (text === '') return [];
  for (const [, name, names] of text.matchAll(ASSIGNED)) {
    for (const assigned of (name ?? names).split(/\W+/)) cursor.matlabNames.add(assigned);
  }
  const from = start + raw.length - raw.trimStart().length;
  return [{ kind: 'matlab', text, span: cursor.span(from, from + text.length) }];
}

/**
 * Reads the rest of the line, and the lines that `...` joins to it, as Dynare does: semicolons end nothing.
 * Comments are dropped or blanked, so that what is left keeps its lines and columns.
 */
export function readMatlabLine(cursor: Cursor): MatlabLine[] {
  const lines: MatlabLine[] = [];
  const { text } = cursor;
  let start = cursor.offset;
  let code = '';
  let at = start;
  const keep = (end: number) => ([code, at] = [code + text.slice(at, end), end]);
  const blank = (end: number) => ([code, at] = [code + text.slice(at, end).replace(/[^\n]/g, ' '), end]);
  for (;;) {
    const found = matchAt(LINE_PART, text, at);
    keep(found?.index ?? text.length);
    if (!found || ['\n', '//', '%'].includes(found[0])) break;
    if (found[0] === '/*') {
      const close = text.indexOf('*/', at + '/*'.length);
      if (close < 0) break;
      const end = close + '*/'.length;
      // What follows a comment of several lines is still MATLAB's, but is a line of its own.
      if (text.slice(at, end).includes('\n')) {
        lines.push(...lineOf(cursor, start, code));
        [start, at, code] = [end, end, ''];
      } else blank(end);
    } else {
      keep(at + found[0].length);
      if (found[0] === '...') blank(afterContinuation(cursor, at));
    }
  }
  cursor.offset = at;
  return [...lines, ...lineOf(cursor, start, code)];
}

/** Where the code goes on after `...`, which makes a comment of the rest of its line. */
function afterContinuation(cursor: Cursor, offset: number): number {
  return cursor.afterBlanks(Math.max(cursor.afterBlanks(offset), endOfLine(cursor.text, offset)));
}

/** Moves past a call of one of Dynare's MATLAB functions, which a semicolon or the line's end closes. */
export function skipFunctionCall(cursor: Cursor): void {
  const { text } = cursor;
  let found = matchAt(CALL_PART, text, cursor.offset);
  while (found && /^['".]/.test(found[0])) found = CALL_PART.exec(text);
  cursor.offset = found ? found.index + Number(found[0] === ';') : text.length;
}

/** Reads the lines of a `verbatim` block and its `end;`, leaving out those that are only comments. */
export function readVerbatim(cursor: Cursor): { lines: MatlabLine[]; isClosed: boolean } {
  const { text } = cursor;
  const lines: MatlabLine[] = [];
  while (cursor.offset < text.length) {
    const start = cursor.offset + (matchAt(SPACES, text, cursor.offset)?.[0].length ?? 0);
    let found = matchAt(MATLAB_BLOCK_COMMENT, text, start) ?? matchAt(VERBATIM_PART, text, start);
    while (found && /^['".]/.test(found[0])) found = VERBATIM_PART.exec(text);
    lines.push(...lineOf(cursor, start, text.slice(start, found?.index)));
    cursor.offset = found ? found.index + found[0].length : text.length;
    if (found && /^end/i.test(found[0])) return { lines, isClosed: true };
  }
  return { lines, isClosed: false };
}
