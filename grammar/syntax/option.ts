import type { Expression } from './expression.js';
import type { Identifier, Span } from './span.js';

/** `name` or `name = value`, in the brackets after a keyword. */
export interface Option {
  /** In lower case, since options are not case-sensitive. */
  readonly name: Identifier;
  readonly value?: OptionValue;
  readonly span: Span;
}

export type OptionValue = { readonly span: Span } & (
  | { readonly kind: 'number'; readonly value: number }
  /** A name, a bare file name such as `us_data.m`, or the contents of a quoted string. */
  | { readonly kind: 'text'; readonly text: string; readonly quoted: boolean }
  /** As written: `1992Q2`, `1990M11`, `1990Y`. */
  | { readonly kind: 'date'; readonly text: string }
  /** `[1 4 8]` or `(a, b)` */
  | { readonly kind: 'list'; readonly items: readonly OptionValue[] }
  /** `1:40`, `2027Q1:2027Q4` or `B1:D200` */
  | { readonly kind: 'range'; readonly from: OptionValue; readonly to: OptionValue }
  /** For options whose table entry takes an expression, such as `deflator`. */
  | { readonly kind: 'expression'; readonly expression: Expression }
);

/** `long_name = 'Output'` after a declared name, or `name = 'Euler'` and `static` before an equation. */
export interface Tag {
  readonly key: Identifier;
  readonly value?: string;
  readonly span: Span;
}
