import { SourceFile } from '../source/source-file.js';
import { alignColumns, alignComments } from './align.js';
import { indentRows } from './indent.js';
import type { Obstacle } from './mask.js';
import { rowOf, textOf } from './rows.js';
import { scan } from './scan.js';
import type { Line } from './tokens.js';
import { firstChange } from './verify.js';

export interface FormatOptions {
  /** One level of indentation, of spaces or tabs. Two spaces by default. */
  readonly indent?: string;
}

/** Why a text was left as it is. `line` and `column` count from 1, `offset` from 0. */
export interface FormatRefusal {
  readonly kind: 'refused';
  readonly reason: Obstacle['kind'];
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

export type FormatResult = { readonly kind: 'formatted'; readonly text: string } | FormatRefusal;

/**
 * Lays out the unexpanded text of a model file, an included fragment or a views file. Only spaces, tabs and
 * blank lines change: a byte-order mark and each line's end stay.
 */
export function format(text: string, { indent = '  ' }: FormatOptions = {}): FormatResult {
  const mark = text.startsWith('\uFEFF') ? text[0] : '';
  const refuse = ({ kind, offset }: Obstacle): FormatRefusal => {
    const before = new SourceFile('', text.slice(0, mark.length + offset));
    const { line, column } = before.span(before.text.length, before.text.length);
    return { kind: 'refused', reason: kind, offset: mark.length + offset, line, column };
  };
  const lines = scan(text.slice(mark.length));
  if (!Array.isArray(lines)) return refuse(lines);
  const formatted = layOut(lines, indent);
  const offset = firstChange(lines, formatted);
  if (offset !== undefined) return refuse({ kind: 'meaning-at-risk', offset });
  return { kind: 'formatted', text: mark + formatted };
}

function layOut(lines: readonly Line[], indent: string): string {
  const isBlank = (at: number) => at < 0 || lines[at].tokens.length === 0;
  const rows = lines.filter((_, at) => !isBlank(at) || !isBlank(at - 1)).map(rowOf);
  if (rows.at(-1)?.gaps.length === 0) rows.pop();
  indentRows(rows, indent);
  alignColumns(rows);
  indentRows(rows, indent);
  alignComments(rows);
  const usualEnding = lines[0].ending || '\n';
  return rows.map((row) => textOf(row) + (row.line.ending || usualEnding)).join('');
}
