import type { Equation, Identifier, LocalDefinition, Span } from '../../grammar/index.js';
import type { Term, TermPool } from '../symbolic/term.js';
import type { Symbols } from './symbols.js';

/** A `model` with every name resolved, and timing, logs and trends made explicit. */
export interface CheckedModel {
  readonly pool: TermPool;
  readonly symbols: Symbols;
  /** The first `model` keyword: where a fault of the whole model is reported. */
  readonly span: Span;
  readonly variables: readonly string[];
  /** `varexo`, then `varexo_det`. */
  readonly shocks: readonly string[];
  readonly parameters: readonly string[];
  readonly declaredLinear: boolean;
  readonly equations: readonly CheckedEquation[];
  /** The equations of the steady state: `[static]` ones stand in for `[dynamic]` ones. */
  readonly staticEquations: readonly CheckedEquation[];
  readonly locals: readonly LocalDefinition[];
  /** Variables that the compiler adds for `var(log)`, each with its value in terms of the declared one. */
  readonly logs: ReadonlyMap<string, Term>;
  readonly closedForm?: ClosedForm;
  /** The slope of each observable in `observation_trends`. */
  readonly observationTrends: ReadonlyMap<string, Term>;
}

export interface CheckedEquation {
  /** From 1, in the order written. */
  readonly number: number;
  readonly name?: string;
  readonly span: Span;
  /** Absent for equations that the compiler adds. */
  readonly syntax?: Equation;
  /** The left side minus the right. */
  readonly residual: Term;
  /** Both sides with the levels of trends still in them, where the model has trends. */
  readonly withTrends?: { readonly left: Term; readonly right: Term };
}

/** `steady_state_model`, with earlier lines substituted into later ones. */
export interface ClosedForm {
  readonly span: Span;
  readonly lines: readonly { readonly target: Identifier; readonly value: Term }[];
  readonly variables: ReadonlyMap<string, Term>;
  readonly parameters: ReadonlyMap<string, Term>;
}

/** How messages name an equation. */
export function describeEquation({ number, name, span }: CheckedEquation): string {
  return `equation ${number} (${name === undefined ? '' : `'${name}', `}line ${span.line})`;
}
