import type { Span } from '../../grammar/index.js';
import { loadModule, type ModelModule } from '../../runtime/index.js';
import { type CheckedModel, describeEquation } from '../check/checked-model.js';
import { type LoweredModel, positions } from '../lower/lower.js';
import { printTerm } from '../symbolic/print.js';
import { isLeaf, type Term } from '../symbolic/term.js';
import { leavesOf, shifted } from '../symbolic/walk.js';
import { emitRunnable } from './emit.js';

/** A lowered model with its running code, and the way back from positions in its arrays to the user's names. */
export class CompiledModel {
  /** The JavaScript that `module` was loaded from, for worker threads. */
  readonly source: string;
  readonly module: ModelModule;
  /** For each parameter that the file must set, the first thing that needs it, in words. */
  readonly parameterUses: ReadonlyMap<string, string>;
  private readonly indices: ReadonlyMap<string, number>;

  constructor(readonly lowered: LoweredModel) {
    this.source = emitRunnable(lowered);
    this.module = loadModule(this.source);
    const { variables, shocks, parameters } = this.module;
    this.indices = new Map([variables, shocks, parameters].flatMap((names) => [...positions(names)]));
    this.parameterUses = findParameterUses(lowered.checked);
  }

  /** The position of a variable, shock or parameter among its kind. */
  indexOf(name: string): number {
    return this.indices.get(name) ?? -1;
  }

  spanOf(name: string): Span {
    const { symbols, span } = this.lowered.checked;
    return symbols.get(name)?.span ?? span;
  }

  /** A variable one period back, in declared names: `k(-1)`, or `k(-2)` for the auxiliary one that carries `k(-1)`. */
  describeState(index: number): string {
    const { variables, derived, checked } = this.lowered;
    const meaning = index >= checked.variables.length ? derived.get(variables[index]) : undefined;
    const isPast = meaning && isLeaf(meaning) && meaning.shift <= 0;
    return isPast ? printTerm(shifted(checked.pool, meaning, -1)) : `${variables[index]}(-1)`;
  }

  /** The names of variables, with each auxiliary one replaced by the declared names that it stands for. */
  declaredNames(variables: readonly number[]): string[] {
    const names = variables.flatMap((index) => {
      const name = this.module.variables[index];
      const meaning = this.lowered.derived.get(name);
      return meaning ? leavesOf([meaning], 'variable', 'shock').map((leaf) => leaf.name) : [name];
    });
    return [...new Set(names)];
  }
}

export function findParameterUses({
  closedForm,
  equations,
  staticEquations,
  observationTrends,
}: CheckedModel): Map<string, string> {
  const uses = new Map<string, string>();
  const note = (terms: Iterable<Term>, user: string, except?: ReadonlyMap<string, Term>) => {
    for (const { name } of leavesOf([...terms], 'parameter')) {
      if (!uses.has(name) && !except?.has(name)) uses.set(name, user);
    }
  };
  for (const equation of new Set([...equations, ...staticEquations])) {
    note([equation.residual], describeEquation(equation), closedForm?.parameters);
  }
  note(observationTrends.values(), 'observation_trends', closedForm?.parameters);
  if (closedForm)
    note([...closedForm.variables.values(), ...closedForm.parameters.values()], 'steady_state_model');
  return uses;
}
