// What the language server offers beyond the standard protocol. This file imports nothing, so any client can bundle it.

/** PreviewParams -> Preview */
export const PREVIEW_REQUEST = 'saddlepath/preview';
/** DocumentParams -> ExpandedText | null */
export const EXPANDED_REQUEST = 'saddlepath/expanded';
/** DocumentParams -> ModelFiles | null */
export const MODEL_REQUEST = 'saddlepath/model';
/** From the server, with ModelFiles, once edits pause: ask for the preview again at once, with no further delay. */
export const CHANGED_NOTIFICATION = 'saddlepath/changed';

/** The commands of code lenses. The client implements them; the one argument is the model's uri, as a string. */
export const COMMANDS = {
  run: 'saddlepath.run',
  check: 'saddlepath.check',
  estimate: 'saddlepath.estimate',
  scenarios: 'saddlepath.scenarios',
  showPanel: 'saddlepath.showPanel',
} as const;

export interface InitializationOptions {
  /** Whether the client implements COMMANDS. True unless it says otherwise; false leaves only the status lens. */
  readonly commands?: boolean;
}

export interface DocumentParams {
  /** A model, a file that a model includes, or a `.views` file. */
  readonly uri: string;
}

export interface ModelFiles {
  /** The model file. */
  readonly uri: string;
  /** The model file, then what it includes, then its `.views` files. */
  readonly uris: readonly string[];
  /** Those of `uris` that are `.views` files which the model does not include: the command line needs `--views`. */
  readonly views: readonly string[];
}

export interface ExpandedText {
  /** The model file. */
  readonly uri: string;
  readonly text: string;
}

export type PreviewPart = 'responses' | 'scenarios';

export interface PreviewParams extends DocumentParams {
  readonly part: PreviewPart;
  /** Whether estimated parameters take their values from the stored fit, if it is current. False by default. */
  readonly useFit?: boolean;
}

export type Preview = ResponsesPreview | ScenariosPreview | NoPreview;

/** `stale`: the model has changed since it was estimated. */
export type FitState = 'none' | 'current' | 'stale';

export interface PreviewBasis {
  /** The model file. */
  readonly uri: string;
  /** In words, such as "calibrated values" or "posterior mean". */
  readonly parameterSet: string;
  readonly fit: FitState;
}

export interface Label {
  readonly name: string;
  readonly longName?: string;
  readonly units?: string;
}

/** Numbers over time for one variable. Null is a missing value. */
export interface Series {
  readonly name: string;
  readonly values: readonly (number | null)[];
}

/** Deviations from the steady state after one standard deviation of each shock, from the period of the shock on. */
export interface ResponsesPreview extends PreviewBasis {
  readonly kind: 'responses';
  /** Those that `stoch_simul` lists come first. */
  readonly variables: readonly Label[];
  readonly shocks: readonly (Label & { readonly sd: number; readonly series: readonly Series[] })[];
}

export interface ScenariosPreview extends PreviewBasis {
  readonly kind: 'scenarios';
  readonly variables: readonly Label[];
  /** Dates such as `2020Q1`, or numbers where the data has no dates. */
  readonly periods: readonly string[];
  /** Rising, and symmetric about 0.5. */
  readonly probabilities: readonly number[];
  /** The periods just before `periods`. It may lack some variables. */
  readonly history?: { readonly periods: readonly string[]; readonly series: readonly Series[] };
  /** `baseline` first. */
  readonly scenarios: readonly { readonly name: string; readonly variables: readonly Fan[] }[];
}

export interface Fan {
  readonly name: string;
  readonly mean: readonly number[];
  /** [probability][period] */
  readonly quantiles: readonly (readonly number[])[];
}

export type NoPreview =
  /** The text has errors, or the model has no solution. */
  | { readonly kind: 'errors'; readonly uri: string; readonly errors: readonly PreviewError[] }
  /** A newer edit or request came first. Keep what is drawn: a CHANGED_NOTIFICATION or that request's answer follows. */
  | { readonly kind: 'superseded' }
  /** The document belongs to no model that the server can find. */
  | { readonly kind: 'no-model' }
  /** The computation ran out of time or memory, or the server is at fault. */
  | { readonly kind: 'failed'; readonly message: string };

export interface PreviewError {
  readonly code: string;
  readonly message: string;
  readonly hint: string;
  readonly uri: string;
  /** From 0, as everywhere in the protocol. */
  readonly line: number;
  readonly character: number;
}
