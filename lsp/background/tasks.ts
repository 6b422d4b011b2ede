// What passes between the server and its worker thread. All of it is plain data.
import type { Diagnostic } from '../../compiler/index.js';
import type { Span } from '../../grammar/index.js';
import type { FitState, PreviewPart, ResponsesPreview, ScenariosPreview } from '../protocol.js';

export interface ModelInput {
  readonly file: string;
  readonly views: readonly string[];
  /** The texts of the open documents, by file. */
  readonly open: Map<string, string>;
}

export interface CheckTask extends ModelInput {
  readonly kind: 'check';
}

export interface PreviewTask extends ModelInput {
  readonly kind: 'preview';
  readonly part: PreviewPart;
  readonly useFit: boolean;
}

export type Task = CheckTask | PreviewTask;

export interface Results {
  readonly check: Findings;
  readonly preview:
    | Omit<ResponsesPreview, 'uri'>
    | Omit<ScenariosPreview, 'uri'>
    | { readonly kind: 'errors'; readonly errors: readonly Diagnostic[] };
}

export type Outcome<Result> =
  | { readonly kind: 'done'; readonly result: Result }
  | { readonly kind: 'superseded' }
  | { readonly kind: 'failed'; readonly message: string };

/** What it takes a computation to know about a model. */
export interface Findings {
  readonly diagnostics: readonly Diagnostic[];
  readonly roots?: { readonly explosive: number; readonly forwardLooking: number };
  /** Absent if the text has errors. */
  readonly numbers?: Numbers;
  readonly data?: { readonly file: string; readonly columns: readonly string[] };
  /** Every file that was read or looked for. */
  readonly sought: readonly string[];
}

export interface Numbers {
  /** Parameters by name, and the standard deviations of shocks as `stderr e`. */
  readonly values: ReadonlyMap<string, number>;
  readonly steadyState: ReadonlyMap<string, number>;
  /** What the statement that starts with each span comes to. */
  readonly computed: readonly Placed[];
  /** The equations that do not hold, where that matters. */
  readonly residuals: readonly Placed[];
  /** In words, by `rho` or `stderr e`. */
  readonly priors: ReadonlyMap<string, string>;
  readonly fit: FitState;
  readonly estimates: ReadonlyMap<string, string>;
}

export interface Placed {
  readonly span: Span;
  readonly value: number;
}
