import type { Span } from '../syntax/index.js';

const BYTE_ORDER_MARK = '\uFEFF';

/** The last position in an ascending list whose value is at most `value`, trying `guess` first. */
export function floorIndex(sorted: readonly number[], value: number, guess: number): number {
  if (sorted[guess] <= value && (guess + 1 === sorted.length || value < sorted[guess + 1])) return guess;
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** A file as the user wrote it, which turns offsets into lines and columns. */
export class SourceFile {
  /** With `\n` for every line end and no byte order mark, neither of which moves a line or column. */
  readonly text: string;
  private readonly lineStarts = [0];
  private lastLine = 0;

  constructor(
    readonly name: string,
    text: string,
  ) {
    this.text = (text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text).replace(/\r\n?/g, '\n');
    for (let at = this.text.indexOf('\n'); at >= 0; at = this.text.indexOf('\n', at + 1)) {
      this.lineStarts.push(at + 1);
    }
  }

  span(start: number, end: number): Span {
    const first = floorIndex(this.lineStarts, start, this.lastLine);
    const last = floorIndex(this.lineStarts, end, first);
    this.lastLine = last;
    return {
      file: this.name,
      line: first + 1,
      column: start - this.lineStarts[first] + 1,
      endLine: last + 1,
      endColumn: end - this.lineStarts[last] + 1,
    };
  }
}

/** A stretch of one file, by offsets. */
export interface Place {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

/** The offset of the line end at or after `offset`, or the length of the text. */
export function endOfLine(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

/** What a sticky or global pattern finds from `offset` on. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}
