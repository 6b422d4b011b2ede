import type { Span } from '../../grammar/index.js';
import { type Diagnostic, ModelError } from '../diagnostics/diagnostic.js';
import type { MatlabValue } from '../matlab/index.js';

/** Stands for a value that could not be worked out. That is an error only if a result comes to need it. */
export class Unknown {
  constructor(
    readonly reason: Diagnostic,
    /** The parameter without a value, where that is the root cause. */
    readonly unset?: string,
  ) {}
}

export type Value = number | Unknown;

export function known(value: Value): number {
  if (value instanceof Unknown) throw new ModelError(value.reason);
  return value;
}

/** A variance, or a covariance where the two names differ, of shocks or of measurement errors. */
export interface Moment {
  readonly names: readonly [string, string];
  readonly value: Value;
  /** Where the user gave a correlation, estimation holds that fixed rather than the covariance. */
  readonly correlation?: Value;
  readonly span: Span;
}

/** A value that `shocks` or `mshocks` gives to a shock in one period. */
export interface PlannedShock {
  readonly name: string;
  readonly period: number;
  readonly value: Value;
  readonly multiplies: boolean;
  readonly span: Span;
}

/** A statement that we could not carry out, which rules out the named commands, or all if none are named. */
export interface Doubt {
  readonly reason: Diagnostic;
  readonly commands?: readonly string[];
  /** The option that it leaves in doubt, if that is all. */
  readonly option?: string;
}

/** Everything that the statements so far have set, by name. */
export class Values {
  /** Parameters, and the current values of variables and shocks: the last guess or steady state. */
  levels = new Map<string, Value>();
  /** The levels as they stood at `endval`. */
  beforeEndval?: Map<string, Value>;
  /** `histval`, by name and then period. */
  history?: Map<string, Map<number, Value>>;
  readonly moments = new Map<string, Moment>();
  planned: PlannedShock[] = [];
  /** The variables of MATLAB lines. */
  matlab = new Map<string, MatlabValue | Unknown>();
  readonly doubts: Doubt[] = [];
  /** Whether Dynare would by now have written files, so that those on disk may be stale. */
  filesRewritten = false;

  /** Drops a MATLAB variable, with its fields if it is a struct. */
  forget(name: string): void {
    for (const other of this.matlab.keys())
      if (other === name || other.startsWith(`${name}.`)) this.matlab.delete(other);
  }

  moment(first: string, second = first): Moment | undefined {
    return this.moments.get(momentKey(first, second));
  }

  setMoment(moment: Moment): void {
    this.moments.set(momentKey(...moment.names), moment);
  }
}

function momentKey(first: string, second: string): string {
  return first < second ? `${first} ${second}` : `${second} ${first}`;
}
