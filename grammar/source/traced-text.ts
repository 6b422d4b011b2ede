import type { Span } from '../syntax/index.js';
import { floorIndex, type Place, type SourceFile } from './source-file.js';

interface Piece extends Place {
  /** Copied letter for letter, rather than computed by `@{...}`. */
  readonly copied: boolean;
}

/** Text put together from pieces of files, which remembers where each piece came from. */
export class TracedText {
  text = '';
  private readonly pieces: Piece[] = [];
  private readonly starts: number[] = [];
  private lastPiece = 0;

  constructor(private readonly root: SourceFile) {}

  copy(place: Place): void {
    this.add(place.file.text.slice(place.start, place.end), place, true);
  }

  substitute(place: Place, text: string): void {
    this.add(text, place, false);
  }

  /** Where the user wrote the text between two offsets. An empty stretch follows the text before it. */
  span(start: number, end: number): Span {
    if (this.pieces.length === 0) return this.root.span(0, 0);
    const last = floorIndex(this.starts, end - 1, this.lastPiece);
    const to = this.pieces[last];
    const toOffset = to.copied ? to.start + end - this.starts[last] : to.end;
    if (start >= end) return to.file.span(toOffset, toOffset);

    const first = (this.lastPiece = floorIndex(this.starts, start, last));
    const from = this.pieces[first];
    const fromOffset = from.copied ? from.start + start - this.starts[first] : from.start;
    // Text that runs into another file, or round a loop, is known by its first piece.
    return from.file.span(fromOffset, from.file === to.file && fromOffset < toOffset ? toOffset : from.end);
  }

  private add(text: string, { file, start, end }: Place, copied: boolean): void {
    if (text === '') return;
    this.starts.push(this.text.length);
    this.pieces.push({ file, start, end, copied });
    this.text += text;
  }
}
