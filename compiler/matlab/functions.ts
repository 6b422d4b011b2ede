import { elementwiseFunctions } from './library/elementwise.js';
import { reductionFunctions } from './library/reductions.js';
import { shapeFunctions } from './library/shapes.js';
import type { Builtin } from './library/builtin.js';
import { refuse } from './outcome.js';
import type { MatlabValue } from './value.js';

let library: Map<string, Builtin> | undefined;

function find(name: string): Builtin | undefined {
  library ??= new Map(
    Object.entries({ ...elementwiseFunctions(), ...reductionFunctions(), ...shapeFunctions() }),
  );
  return library.get(name);
}

/** Whether this is one of the functions or constants that we evaluate, none of which changes anything. */
export function isMatlabFunction(name: string): boolean {
  return find(name) !== undefined;
}

/** The arguments are evaluated only once the function is known. */
export function callFunction(name: string, evaluateArguments: () => MatlabValue[]): MatlabValue {
  const { least, most, call } = find(name) ?? refuse('unknown-name', name);
  const values = evaluateArguments();
  return values.length >= least && values.length <= most ? call(...values) : refuse('unsupported');
}
