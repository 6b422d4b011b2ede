import type { IToken } from 'chevrotain';
import type { Span } from '../syntax/index.js';

/** The span from the start of one token to the end of another. */
export type Locator = (first: IToken, last?: IToken) => Span;

export function createLocator(text: string, origin: Span): Locator {
  const starts = [0];
  for (const mark of text.matchAll(/\r\n?|\n/g)) starts.push(mark.index + mark[0].length);
  const lineOf = (offset: number) => {
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  };
  const columnOf = (offset: number, line: number) => offset - starts[line] + (line ? 1 : origin.column);
  return (first, last = first) => {
    const end = last.startOffset + last.image.length;
    const line = lineOf(first.startOffset);
    const endLine = end < starts[line + 1] ? line : lineOf(end);
    return {
      file: origin.file,
      line: origin.line + line,
      column: columnOf(first.startOffset, line),
      endLine: origin.line + endLine,
      endColumn: columnOf(end, endLine),
    };
  };
}

export function join(first: Span, last: Span): Span {
  return { ...first, endLine: last.endLine, endColumn: last.endColumn };
}
