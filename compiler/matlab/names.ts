import { dottedMatlabName, walkMatlab, type MatlabExpression } from '../../grammar/index.js';

/** The dotted names of the variables and functions that an expression uses, in order and once each. */
export function namesRead(expression: MatlabExpression): string[] {
  const names = new Set<string>();
  walkMatlab(expression, (node) => {
    if (node.kind === 'lambda') {
      const free = namesRead(node.body).filter((name) => !node.parameters.includes(name.split('.')[0]));
      for (const name of free) names.add(name);
      return false;
    }
    const name = node.kind === 'handle' ? node.name : dottedMatlabName(node);
    if (name !== undefined) names.add(name);
    return name === undefined;
  });
  return [...names];
}
