import { complementaryErrorFunction, errorFunction, normalCdf, normalPdf } from '../../runtime/index.js';

type Evaluate = (a: number, b: number) => number;

const INFIX = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '^': (a, b) => a ** b,
  '<': (a, b) => Number(a < b),
  '>': (a, b) => Number(a > b),
  '<=': (a, b) => Number(a <= b),
  '>=': (a, b) => Number(a >= b),
  '==': (a, b) => Number(a === b),
  '!=': (a, b) => Number(a !== b),
} satisfies Record<string, Evaluate>;

/** Functions that JavaScript's Math has under the same name. */
const MATH_FUNCTIONS = [
  ...['exp', 'log', 'log10', 'sqrt', 'cbrt', 'abs', 'sign', 'max', 'min'],
  ...['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh', 'asinh', 'acosh', 'atanh'],
] as const;

/** Functions that generated code takes from our runtime, by their name in a model. */
export const RUNTIME_FUNCTIONS = {
  erf: { exported: 'errorFunction', evaluate: errorFunction },
  erfc: { exported: 'complementaryErrorFunction', evaluate: complementaryErrorFunction },
  normcdf: { exported: 'normalCdf', evaluate: normalCdf },
  normpdf: { exported: 'normalPdf', evaluate: normalPdf },
} as const;

export type InfixOperator = keyof typeof INFIX;
export type RuntimeFunction = keyof typeof RUNTIME_FUNCTIONS;
export type FunctionName = (typeof MATH_FUNCTIONS)[number] | RuntimeFunction;
export type Operator = InfixOperator | FunctionName | 'negate';

export const FUNCTION_NAMES = [
  ...MATH_FUNCTIONS,
  ...Object.keys(RUNTIME_FUNCTIONS),
] as readonly FunctionName[];

export function isInfix(operator: Operator): operator is InfixOperator {
  return Object.hasOwn(INFIX, operator);
}

export function isRuntimeFunction(operator: Operator): operator is RuntimeFunction {
  return Object.hasOwn(RUNTIME_FUNCTIONS, operator);
}

export function isComparison(operator: Operator): boolean {
  return ['<', '>', '<=', '>=', '==', '!='].includes(operator);
}

/** Whether the operator has a jump or a kink, which perturbation cannot see. */
export function isKinked(operator: Operator): boolean {
  return isComparison(operator) || ['abs', 'sign', 'max', 'min'].includes(operator);
}

export function applyOperator(operator: Operator, operands: readonly number[]): number {
  const [a, b] = operands;
  if (operator === 'negate') return -a;
  if (isInfix(operator)) return INFIX[operator](a, b);
  if (isRuntimeFunction(operator)) return RUNTIME_FUNCTIONS[operator].evaluate(a);
  return operator === 'max' || operator === 'min' ? Math[operator](a, b) : Math[operator](a);
}
