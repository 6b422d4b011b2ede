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

/** The place for a fault of a whole file. */
export function topOf(file: string): Span {
  return { file, line: 1, column: 1, endLine: 1, endColumn: 1 };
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

/** The diagnostics of a ModelError. Any other error is ours, and is thrown on. */
export function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  if (error instanceof ModelError) return error.diagnostics;
  throw error;
}

/** What is wrong with some work, or nothing. */
export function faultsOf(work: () => unknown): readonly Diagnostic[] {
  try {
    work();
    return [];
  } catch (error) {
    return diagnosticsOf(error);
  }
}

/** Maps the items, and throws the faults of all of them together rather than the first alone. */
export function collectErrors<Item, Result>(
  items: readonly Item[],
  map: (item: Item, index: number) => Result,
): Result[] {
  const results: Result[] = [];
  const faults = items.flatMap((item, index) => faultsOf(() => results.push(map(item, index))));
  if (faults.length > 0) throw new ModelError(...faults);
  return results;
}

/** Without repeats, which loops and repeated commands cause; errors first, then by place. */
export function arrange(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const keyOf = ({ code, span, message }: Diagnostic) =>
    JSON.stringify([code, span.file, span.line, span.column, message]);
  const files = [...new Set(diagnostics.map(({ span }) => span.file))];
  return [...new Map(diagnostics.map((diagnostic) => [keyOf(diagnostic), diagnostic])).values()].sort(
    (a, b) =>
      Number(isError(b)) - Number(isError(a)) ||
      files.indexOf(a.span.file) - files.indexOf(b.span.file) ||
      a.span.line - b.span.line ||
      a.span.column - b.span.column,
  );
}
