// Gathers the equations of all `model` blocks, less those that `model_remove` and `model_replace` take out.
import type { Equation, Expression, Headed, LocalDefinition, Statement } from '../../grammar/index.js';
import { noSuchEquation } from '../diagnostics/equations.js';
import { badEntry } from '../diagnostics/names.js';
import { textOf } from './options.js';
import type { Report, Symbols } from './symbols.js';

export interface Gathered {
  readonly equations: readonly Equation[];
  readonly locals: readonly LocalDefinition[];
  /** Variables whose equations `model_remove` took out. Each becomes a shock, or goes if nothing uses it. */
  readonly released: readonly string[];
}

export function tagOf({ tags }: Equation, key: string): string | undefined {
  const tag = tags.find((candidate) => candidate.key.name.toLowerCase() === key);
  return tag && (tag.value ?? '');
}

export function gatherEquations(
  statements: readonly Statement[],
  symbols: Symbols,
  report: Report,
): Gathered {
  let equations: Equation[] = [];
  const locals: LocalDefinition[] = [];
  const released: string[] = [];
  for (const statement of statements) {
    if (statement.kind !== 'equations' && statement.kind !== 'command') continue;
    const keyword = statement.keyword.name;
    if (keyword === 'model_remove' || keyword === 'model_replace') {
      const removed = select(equations, statement, report);
      equations = equations.filter((equation) => !removed.has(equation));
      if (keyword === 'model_remove')
        released.push(...[...removed].flatMap((equation) => ownVariable(equation, symbols, report)));
    }
    if (statement.kind === 'command') continue;
    for (const entry of statement.entries) {
      if (entry.kind === 'local') locals.push(entry);
      else equations.push(entry);
    }
  }
  return { equations, locals, released };
}

function select(equations: readonly Equation[], { options }: Headed, report: Report): Set<Equation> {
  return new Set(
    options.flatMap(({ name: { name: key }, value, span }) => {
      // `[a = 'x', b = 'y']` arrives as a list of keys and values, all of which must match.
      const words = value?.kind === 'list' ? value.items.map(textOf) : [key, value ? textOf(value) : ''];
      const fits = (equation: Equation) =>
        words.every((word, i) => i % 2 === 1 || tagOf(equation, word.toLowerCase()) === words[i + 1]);
      const matches = equations.filter(fits);
      if (matches.length === 0) report(noSuchEquation(span, words[0], words[1]));
      return matches;
    }),
  );
}

/** The variable that an equation determines: its `endogenous` tag, or the one variable on its left side. */
function ownVariable(equation: Equation, symbols: Symbols, report: Report): string[] {
  const tagged = tagOf(equation, 'endogenous');
  const names = new Set(tagged ? [tagged] : namesIn(equation.left));
  const variables = [...names].filter((name) => symbols.get(name)?.kind === 'variable');
  if (variables.length === 1) return variables;
  const message = 'model_remove cannot tell which variable goes with this equation.';
  report(badEntry(equation.span, message, "Tag the equation, as in [endogenous = 'y']."));
  return [];
}

export function namesIn(root: Expression): string[] {
  const names: string[] = [];
  const pending = [root];
  for (const expression of pending) {
    if (expression.kind === 'name') names.push(expression.name);
    else if (expression.kind === 'binary') pending.push(expression.left, expression.right);
    else if ('operand' in expression) pending.push(expression.operand);
    else if (expression.kind === 'call') {
      names.push(expression.callee.name);
      pending.push(...expression.operands);
    }
  }
  return names;
}

export function mentions({ equations, locals }: Gathered, name: string): boolean {
  const sides = [
    ...equations.flatMap(({ left, right }) => (right ? [left, right] : [left])),
    ...locals.map(({ value }) => value),
  ];
  return sides.some((side) => namesIn(side).includes(name));
}
