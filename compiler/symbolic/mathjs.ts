import {
  ConstantNodeDependencies,
  create,
  createDerivative,
  equalDependencies,
  factory,
  FunctionNodeDependencies,
  isZeroDependencies,
  type MathJsInstance,
  numericDependencies,
  OperatorNodeDependencies,
  ParenthesisNodeDependencies,
} from 'mathjs/number';

declare module 'mathjs/number' {
  // The package exports this but leaves it out of its types.
  export const createDerivative: FactoryFunction<unknown>;
}

let instance: MathJsInstance | undefined;

/**
 * mathjs with `derivative` and its nodes alone. We hand it trees and fold constants ourselves, so its parser and
 * simplifier are left out: they would take most of the library, and of the start-up time, with them.
 */
export function mathjs(): MathJsInstance {
  instance ??= create({
    createDerivative,
    createParse: factory('parse', [], () => null),
    createSimplify: factory('simplify', [], () => null),
    ConstantNodeDependencies,
    FunctionNodeDependencies,
    OperatorNodeDependencies,
    ParenthesisNodeDependencies,
    equalDependencies,
    isZeroDependencies,
    numericDependencies,
  });
  return instance;
}
