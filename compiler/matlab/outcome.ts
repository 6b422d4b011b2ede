import type { Span } from '../../grammar/index.js';
import type { MatlabValue } from './value.js';

export type Cause =
  /** Neither a variable with a known value nor a function that we have. */
  | 'unknown-name'
  /** Valid MATLAB perhaps, but beyond real matrices and strings or beyond a function's common forms. */
  | 'unsupported'
  | 'complex'
  | 'size-mismatch'
  | 'bad-index'
  | 'singular'
  | 'too-large';

export interface MatlabFailure {
  readonly kind: 'failure';
  readonly cause: Cause;
  /** The innermost expression at fault. */
  readonly span: Span;
  /** The dotted name, for `unknown-name`. */
  readonly name?: string;
}

export type MatlabOutcome = { readonly kind: 'value'; readonly value: MatlabValue } | MatlabFailure;

/** Unwinds an evaluation. It never leaves this folder, whose entry points turn it into an outcome. */
export class Refusal extends Error {
  span?: Span;

  constructor(
    readonly reason: Cause,
    readonly unknown?: string,
  ) {
    super(reason);
  }
}

export function refuse(cause: Cause, name?: string): never {
  throw new Refusal(cause, name);
}

export function attempt<Result>(span: Span, work: () => Result): Result | MatlabFailure {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { reason, unknown } = error;
    return { kind: 'failure', cause: reason, span: error.span ?? span, ...(unknown && { name: unknown }) };
  }
}
