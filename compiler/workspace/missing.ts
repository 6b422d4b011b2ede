import type { Identifier, Span } from '../../grammar/index.js';
import { ModelError } from '../diagnostics/diagnostic.js';
import { strayValue, unsetParameter } from '../diagnostics/values.js';
import { closest } from '../diagnostics/wording.js';
import type { Program } from '../program.js';
import { Unknown } from './values.js';

/** Explains parameters that have no value, from clues met on the way through the file. */
export class MissingValues {
  /** MATLAB variables, with the line that set each: one may be a misspelt parameter. */
  readonly lookalikes = new Map<string, number>();
  /** Lines that hold nothing but numbers: one may have lost its assignment. */
  readonly strays: Span[] = [];

  constructor(private readonly program: Program) {}

  unset({ name, span }: Identifier, neededBy: string): Unknown {
    const setLater = this.assignmentOf(name)?.line;
    const lookalike = closest(
      name,
      [...this.lookalikes.keys()].filter((other) => !this.program.symbols.get(other)),
    );
    const clue = setLater
      ? { setLater }
      : lookalike
        ? { lookalike, line: this.lookalikes.get(lookalike) as number }
        : undefined;
    return new Unknown(unsetParameter(span, name, neededBy, clue), name);
  }

  /** One diagnostic for each root cause, however many values it spoilt. */
  error(unknowns: readonly Unknown[]): ModelError {
    const causes = new Map(unknowns.toReversed().map(({ reason, unset }) => [unset ?? reason, reason]));
    const neverSet = [...causes.keys()]
      .filter((cause) => typeof cause === 'string')
      .filter((name) => !this.assignmentOf(name));
    const strays = neverSet.length > 0 ? this.strays.map((span) => strayValue(span, neverSet)) : [];
    return new ModelError(...strays, ...[...causes.values()].reverse());
  }

  private assignmentOf(name: string): Span | undefined {
    return this.program.statements.find(
      (statement) => statement.kind === 'assignment' && statement.target.name === name,
    )?.span;
  }
}
