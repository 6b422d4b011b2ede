import type { ConstantNode, FunctionNode, MathNode, OperatorNode, SymbolNode } from 'mathjs/number';
import { mathjs } from './mathjs.js';
import { isInfix, isKinked, isRuntimeFunction, type Operator } from './operators.js';
import type { Term, TermPool } from './term.js';

/** An expression with numbered holes in place of its inputs. */
export type Shape = number | { readonly operator: Operator; readonly operands: readonly Shape[] };

const MATHJS_NAMES = { '+': 'add', '-': 'subtract', '*': 'multiply', '/': 'divide', '^': 'pow' } as const;
const MOST_REMEMBERED = 20_000;

/** Models repeat a few shapes many times over, and an editor compiles the same model again and again. */
const remembered = new Map<string, MathNode>();

/** Whether mathjs has a derivative for the operator that holds everywhere. */
export function isSmooth(operator: Operator): boolean {
  return !isKinked(operator) && !isRuntimeFunction(operator);
}

/** The derivative of `shape` by one of its holes, with `inputs` put in the holes. */
export function partialDerivative(pool: TermPool, shape: Shape, hole: number, inputs: readonly Term[]): Term {
  const key = `${hole} ${JSON.stringify(shape)}`;
  let derivative = remembered.get(key);
  if (!derivative) {
    if (remembered.size >= MOST_REMEMBERED) remembered.clear();
    derivative = mathjs().derivative(toNode(shape), toNode(hole), { simplify: false });
    remembered.set(key, derivative);
  }
  return toTerm(pool, derivative, inputs);
}

function toNode(shape: Shape): MathNode {
  const math = mathjs();
  if (typeof shape === 'number') return new math.SymbolNode(`u${shape}`);
  const operands = shape.operands.map(toNode);
  if (shape.operator === 'negate') return new math.OperatorNode('-', 'unaryMinus', operands);
  if (!isInfix(shape.operator)) return new math.FunctionNode(shape.operator, operands);
  const operator = shape.operator as keyof typeof MATHJS_NAMES;
  return new math.OperatorNode(operator, MATHJS_NAMES[operator], operands);
}

function toTerm(pool: TermPool, node: MathNode, inputs: readonly Term[]): Term {
  if (node.type === 'ConstantNode') return pool.constant((node as ConstantNode).value);
  if (node.type === 'SymbolNode') return inputs[Number((node as SymbolNode).name.slice(1))];
  const operands = (node as FunctionNode | OperatorNode).args.map((operand) => toTerm(pool, operand, inputs));
  if (node.type === 'FunctionNode') return toCall(pool, (node as FunctionNode).fn.name, operands[0]);
  const operator = (node as OperatorNode).op as Operator;
  if (operands.length === 1) return operator === '-' ? pool.apply('negate', operands[0]) : operands[0];
  return operands.reduce((left, right) => pool.apply(operator, left, right));
}

/** The derivatives of `tan` and `tanh` come back as secants, which the model language lacks. */
function toCall(pool: TermPool, name: string, operand: Term): Term {
  if (name !== 'sec' && name !== 'sech') return pool.apply(name as Operator, operand);
  return pool.apply('/', pool.constant(1), pool.apply(name === 'sec' ? 'cos' : 'cosh', operand));
}
