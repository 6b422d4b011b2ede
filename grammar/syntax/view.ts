import type { Expression } from './expression.js';
import type { Option, OptionValue } from './option.js';
import type { Identifier, Span } from './span.js';
import type { Headed } from './statement.js';

/** `views`: one scenario if it has a name, and otherwise views that hold in all of them. */
export interface ViewsBlock extends Headed {
  readonly kind: 'views';
  readonly entries: readonly View[];
}

export type ViewComparison = '<' | '<=' | '>' | '>=';

/** `word target [< threshold] [in periods] (= values | from(options)) [using shocks] [anticipated];` */
export interface View {
  /** In lower case. Any word is read; the compiler checks it, and which parts it takes, against the table. */
  readonly keyword: Identifier;
  readonly target: Identifier;
  readonly event?: { readonly comparison: ViewComparison; readonly threshold: Expression };
  /** Numbers, dates, or ranges of either. */
  readonly periods: readonly OptionValue[];
  readonly values: readonly Expression[];
  /** The options of `from(...)`, which stands in place of values. */
  readonly source?: readonly Option[];
  readonly using: readonly Identifier[];
  readonly anticipated: boolean;
  readonly span: Span;
}
