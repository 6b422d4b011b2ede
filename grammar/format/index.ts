export interface FormatOptions {
  /** One level of indentation. Two spaces by default. */
  readonly indent?: string;
}

/** Why a text was left as it is. `line` and `column` count from 1, `offset` from 0. */
export interface FormatRefusal {
  readonly kind: 'refused';
  readonly reason: 'unclosed-comment' | 'unclosed-interpolation' | 'meaning-at-risk';
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

export type FormatResult = { readonly kind: 'formatted'; readonly text: string } | FormatRefusal;

/** Lays out the unexpanded text of a model file, an included fragment or a views file. */
export function format(text: string, _options: FormatOptions = {}): FormatResult {
  return { kind: 'formatted', text };
}
