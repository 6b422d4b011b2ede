import type { MatlabExpression, MatlabStatement } from './syntax.js';

function childrenOf(node: MatlabExpression): readonly MatlabExpression[] {
  switch (node.kind) {
    case 'unary':
    case 'transpose':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    case 'range':
      return node.step ? [node.start, node.step, node.stop] : [node.start, node.stop];
    case 'index':
    case 'cell-index':
      return [node.base, ...node.arguments];
    case 'field':
      return [node.base];
    case 'dynamic-field':
      return [node.base, node.field];
    case 'matrix':
    case 'cell':
      return node.rows.flat();
    case 'lambda':
      return [node.body];
    default:
      return [];
  }
}

/** Visits nodes in reading order, parents first. Returning false skips a node's children. */
export function walkMatlab(
  node: MatlabExpression,
  visit: (node: MatlabExpression, depth: number) => boolean,
  depth = 0,
): void {
  if (!visit(node, depth) || node.kind === 'number') return;
  for (const child of childrenOf(node)) walkMatlab(child, visit, depth + 1);
}

/** The expressions of a statement: its targets, then its value or header. */
export function expressionsOfMatlab(statement: MatlabStatement): MatlabExpression[] {
  if (statement.kind === 'assignment') {
    return [...statement.targets.map((target) => target.expression), statement.value];
  }
  return 'expression' in statement ? [statement.expression] : [];
}

/** `oo_.dr.ys` for a name followed by nothing but fields. */
export function dottedMatlabName(node: MatlabExpression): string | undefined {
  let fields = '';
  for (; node.kind === 'field'; node = node.base) fields = `.${node.name}${fields}`;
  return node.kind === 'name' ? node.name + fields : undefined;
}
