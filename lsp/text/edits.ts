// Keeps what was found in an older text at the right place in the newer one.
import type { Position, Range, TextDocumentContentChangeEvent } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Span } from '../../grammar/index.js';
import { toRange } from './source.js';

/** What stood in `range` now ends at `end`. */
export interface Edit {
  readonly file: string;
  readonly range: Range;
  readonly end: Position;
}

const LINE_END = /\r\n?|\n/;

export function applyChange(
  file: string,
  before: string,
  change: TextDocumentContentChangeEvent,
): { text: string; edit: Edit } {
  if (!('range' in change)) return { text: change.text, edit: changedLines(file, before, change.text) };
  const document = TextDocument.create(file, '', 0, before);
  const [from, to] = [change.range.start, change.range.end]
    .map((at) => document.offsetAt(at))
    .sort((a, b) => a - b);
  const range = { start: document.positionAt(from), end: document.positionAt(to) };
  const lines = change.text.split(LINE_END);
  const character = (lines.length === 1 ? range.start.character : 0) + lines[lines.length - 1].length;
  return {
    text: before.slice(0, from) + change.text + before.slice(to),
    edit: { file, range, end: { line: range.start.line + lines.length - 1, character } },
  };
}

/** For a client that sends the whole text: all from the first line that differs to the last. */
export function changedLines(file: string, before: string, after: string): Edit {
  const [old, fresh] = [before.split(LINE_END), after.split(LINE_END)];
  const shorter = Math.min(old.length, fresh.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === fresh[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
  const startOf = (line: number) => ({ line, character: 0 });
  return {
    file,
    range: { start: startOf(head), end: startOf(old.length - tail) },
    end: startOf(fresh.length - tail),
  };
}

/** Where a span is after an edit. It is lost if the edit takes away either of its ends. */
export function follow(span: Span, { file, range, end: newEnd }: Edit): Span | undefined {
  if (span.file !== file) return span;
  const { start, end } = toRange(span);
  if (compare(end, range.start) <= 0) return span;
  const isAfter = compare(range.end, start) <= 0;
  if (!isAfter && (compare(range.start, start) <= 0 || compare(range.end, end) >= 0)) return undefined;
  const move = ({ line, character }: Position): Position => ({
    line: line + newEnd.line - range.end.line,
    character: line === range.end.line ? character + newEnd.character - range.end.character : character,
  });
  const [first, last] = [isAfter ? move(start) : start, move(end)];
  return {
    file,
    line: first.line + 1,
    column: first.character + 1,
    endLine: last.line + 1,
    endColumn: last.character + 1,
  };
}

export function compare(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}

/** Ranges that only touch count too, as a cursor at the end of a word does. */
export function overlap(a: Range, b: Range): boolean {
  return compare(a.start, b.end) <= 0 && compare(b.start, a.end) <= 0;
}
