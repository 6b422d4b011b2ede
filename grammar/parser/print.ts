import type { Binary, Expression } from '../syntax/index.js';
import { bindingOf, SIGN_BINDING } from './precedence.js';

/** Text that parses to the same tree, with no more brackets than that takes. */
export function printExpression(expression: Expression): string {
  switch (expression.kind) {
    case 'number':
      return String(expression.value).replace('Infinity', 'Inf');
    case 'name':
      return expression.name;
    case 'call':
      return `${expression.callee.name}(${expression.operands.map(printExpression).join(', ')})`;
    case 'expectation':
      return `expectation(${expression.shift})(${printExpression(expression.operand)})`;
    case 'unary':
      return expression.operator + printWithin(expression.operand, SIGN_BINDING);
    case 'binary':
      return printChain(expression);
    case 'missing':
      return '?';
  }
}

function binding(expression: Expression): number {
  if (expression.kind === 'binary') return bindingOf(expression.operator);
  const isSigned = expression.kind === 'unary' || (expression.kind === 'number' && expression.value < 0);
  return isSigned ? SIGN_BINDING : Infinity;
}

function printWithin(expression: Expression, loosest: number): string {
  const text = printExpression(expression);
  return binding(expression) < loosest ? `(${text})` : text;
}

/** Walks down the left operands in a loop, since a long sum is as deep as it is long. */
function printChain(chain: Binary): string {
  const level = binding(chain);
  if (chain.operator === '^')
    return `${printWithin(chain.left, level + 1)}^${printWithin(chain.right, level + 1)}`;
  const gap = level === bindingOf('*') ? '' : ' ';
  const parts: string[] = [];
  let rest: Expression = chain;
  for (; rest.kind === 'binary' && binding(rest) === level; rest = rest.left) {
    parts.push(rest.operator + gap + printWithin(rest.right, level + 1));
  }
  return [printWithin(rest, level), ...parts.reverse()].join(gap);
}
