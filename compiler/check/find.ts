import type { Statement } from '../../grammar/index.js';

/** The statements of one kind, with one of these keywords if any are given. */
export function statementsOf<Kind extends Exclude<Statement['kind'], 'assignment' | 'matlab'>>(
  statements: readonly Statement[],
  kind: Kind,
  ...keywords: string[]
): Extract<Statement, { kind: Kind }>[] {
  return statements.filter(
    (statement): statement is Extract<Statement, { kind: Kind }> =>
      statement.kind === kind &&
      'keyword' in statement &&
      (keywords.length === 0 || keywords.includes(statement.keyword.name)),
  );
}
