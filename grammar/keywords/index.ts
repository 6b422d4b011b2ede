import { MODEL_CHANGING_STATEMENTS } from './changes-model.js';
import { ESTIMATION_STATEMENTS } from './estimation.js';
import { IDENTIFICATION } from './identification.js';
import { MODEL_STATEMENTS } from './model.js';
import { OUTPUT_STATEMENTS } from './output-only.js';
import { SOLUTION_STATEMENTS } from './solution.js';
import type { OptionSpec, StatementSpec } from './spec.js';
import { UNSUPPORTED_STATEMENTS } from './unsupported.js';
import { VIEW_STATEMENTS } from './views.js';

export { isBlock } from './spec.js';
export type { Form, OptionSpec, OptionType, StatementSpec, Support, Treatment } from './spec.js';

export { findView, VIEW_SOURCE, VIEWS, type ViewSpec } from './views.js';

/** Every statement of the language. */
export const STATEMENTS: readonly StatementSpec[] = [
  ...MODEL_STATEMENTS,
  ...SOLUTION_STATEMENTS,
  ...ESTIMATION_STATEMENTS,
  IDENTIFICATION,
  ...VIEW_STATEMENTS,
  ...OUTPUT_STATEMENTS,
  ...UNSUPPORTED_STATEMENTS,
  ...MODEL_CHANGING_STATEMENTS,
];

let byKeyword: ReadonlyMap<string, StatementSpec> | undefined;

/** The statement that starts with this word, in any case. */
export function findStatement(keyword: string): StatementSpec | undefined {
  byKeyword ??= new Map(STATEMENTS.map((spec) => [spec.keyword, spec]));
  return byKeyword.get(keyword.toLowerCase());
}

export function findOption(statement: StatementSpec, name: string): OptionSpec | undefined {
  const lower = name.toLowerCase();
  return statement.options.find((option) => option.name === lower);
}
