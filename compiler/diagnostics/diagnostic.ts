import type { Fix, Span } from '../../grammar/index.js';

export type Severity = 'error' | 'warning';

export interface Diagnostic {
  readonly severity: Severity;
  /** Stable across releases, for scripts and for the manual. */
  readonly code: string;
  /** What is wrong here, in the user's own names. */
  readonly message: string;
  /** What to try. */
  readonly hint: string;
  readonly span: Span;
  readonly fix?: Fix;
}

/** One kind of problem, as the manual lists it. */
export interface CatalogueEntry {
  readonly code: string;
  readonly severity: Severity;
  readonly cause: string;
  readonly hint: string;
}

/** A message alone, or with a hint or a fix that suits this case better than the entry's. */
export type Wording = string | { readonly message: string; readonly hint?: string; readonly fix?: Fix };

export type Problem<Details extends unknown[]> = ((span: Span, ...details: Details) => Diagnostic) & {
  readonly entry: CatalogueEntry;
};

/** Makes the one constructor of a kind of problem. */
export function defineProblem<Details extends unknown[]>(
  entry: CatalogueEntry,
  word: (...details: Details) => Wording,
): Problem<Details> {
  const construct = (span: Span, ...details: Details): Diagnostic => {
    const wording = word(...details);
    const { message, hint = entry.hint, fix } = typeof wording === 'string' ? { message: wording } : wording;
    return { severity: entry.severity, code: entry.code, message, hint, span, ...(fix && { fix }) };
  };
  return Object.assign(construct, { entry });
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error';
}

/** A fault in the user's model or data that stops the work at hand. */
export class ModelError extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(...diagnostics: Diagnostic[]) {
    super(diagnostics.map(({ span, message }) => `${span.file}:${span.line}: ${message}`).join('\n'));
    this.name = 'ModelError';
    this.diagnostics = diagnostics;
  }
}
