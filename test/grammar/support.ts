import { describeSyntaxProblem } from '../../compiler/diagnostics/syntax.js';
import { parse, printExpression } from '../../grammar/index.js';

export const DECLARATIONS = 'var y c; varexo e u; parameters a b;\n';

/** Parses `text` after the declarations, and leaves them out of the result. */
export function parseAfterDeclarations(text) {
  const result = parse(DECLARATIONS + text, 'm.mod');
  return { ...result, statements: result.statements.slice(3) };
}

/** A problem as `line:column code: message`, with `skipped` lines not counted. */
export function describe(problem, skipped = 0) {
  const { span, code, message } = describeSyntaxProblem(problem);
  return `${span.line - skipped}:${span.column} ${code}: ${message}`;
}

const EXPRESSIONS = ['name', 'call', 'unary', 'binary', 'expectation', 'missing', 'number'];

/** A tree without its spans. */
export function withoutSpans(tree) {
  if (Array.isArray(tree)) return tree.map(withoutSpans);
  if (typeof tree !== 'object') return tree;
  const entries = Object.entries(tree).filter(([key]) => key !== 'span');
  return Object.fromEntries(entries.map(([key, value]) => [key, withoutSpans(value)]));
}

/** A tree without its spans, and with its identifiers and expressions as text. */
export function brief(tree) {
  if (Array.isArray(tree)) return tree.map(brief);
  if (typeof tree !== 'object') return tree;
  if (EXPRESSIONS.includes(tree.kind) && !tree.fields) return printExpression(tree);
  const entries = Object.entries(tree).filter(([key]) => key !== 'span');
  if (entries.length === 1 && entries[0][0] === 'name' && typeof tree.name === 'string') return tree.name;
  return Object.fromEntries(entries.map(([key, value]) => [key, brief(value)]));
}

function offsetOf(text, line, column) {
  return text
    .split('\n')
    .slice(0, line - 1)
    .reduce((sum, before) => sum + before.length + 1, column - 1);
}

export function textAt(text, span) {
  return text.slice(offsetOf(text, span.line, span.column), offsetOf(text, span.endLine, span.endColumn));
}

export function applyFix(text, { span, text: replacement }) {
  const [start, end] = [offsetOf(text, span.line, span.column), offsetOf(text, span.endLine, span.endColumn)];
  return text.slice(0, start) + replacement + text.slice(end);
}
