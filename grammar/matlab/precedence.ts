import { join } from './locate.js';
import type { MatlabExpression, MatlabOperator } from './syntax.js';

/** From the loosest to the tightest. All group to the left. */
const LEVELS = [
  ['||'],
  ['&&'],
  ['|'],
  ['&'],
  ['==', '~=', '<', '<=', '>', '>='],
  [':'],
  ['+', '-'],
  ['*', '/', '\\', '.*', './', '.\\'],
];

export function binary(image: string, left: MatlabExpression, right: MatlabExpression): MatlabExpression {
  const operator = image.replace('**', '^') as MatlabOperator;
  return { kind: 'binary', operator, left, right, span: join(left.span, right.span) };
}

/** Builds the tree of `a op b op c ...`, which has one more operand than operators. */
export function groupByPrecedence(operands: MatlabExpression[], images: string[]): MatlabExpression {
  const operators = images.map((image) => (image === '!=' ? '~=' : image));
  let position = 0;
  const group = (level: number): MatlabExpression => {
    if (level === LEVELS.length) return operands[position];
    let left = group(level + 1);
    while (LEVELS[level].includes(operators[position])) {
      const operator = operators[position++];
      const right = group(level + 1);
      if (operator !== ':') {
        left = binary(operator, left, right);
        continue;
      }
      const stepped = operators[position] === ':';
      if (stepped) position++;
      const stop = stepped ? group(level + 1) : right;
      left = {
        kind: 'range',
        start: left,
        ...(stepped && { step: right }),
        stop,
        span: join(left.span, stop.span),
      };
    }
    return left;
  };
  return group(0);
}
