/**
 * A stretch of the text that the user wrote, even where macros rewrote it.
 * Lines and columns count from 1, columns in UTF-16 units, and the end is exclusive.
 */
export interface Span {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** Putting `text` in place of `span` mends a problem. An empty span inserts. */
export interface Fix {
  readonly title: string;
  readonly span: Span;
  readonly text: string;
}

export interface Identifier {
  readonly name: string;
  readonly span: Span;
}
