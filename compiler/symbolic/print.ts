import { isComparison, isInfix, type Operator } from './operators.js';
import type { Leaf, Term } from './term.js';
import { foldTerms } from './walk.js';

/** How tightly a printed expression binds. */
export const Binding = { comparison: 0, sum: 1, product: 2, sign: 3, power: 4, atom: 5 } as const;

export interface Printed {
  readonly text: string;
  readonly binding: number;
}

export function atom(text: string): Printed {
  return { text, binding: text.startsWith('-') ? Binding.sign : Binding.atom };
}

function bindingOf(operator: Operator): number {
  if (isComparison(operator)) return Binding.comparison;
  if (operator === '+' || operator === '-') return Binding.sum;
  return operator === '^' ? Binding.power : Binding.product;
}

function bracket({ text, binding }: Printed, least: number): string {
  return binding < least ? `(${text})` : text;
}

/** Prints an operator with just the brackets that keep its order of evaluation. `symbol` spells it. */
export function printApplication(operator: Operator, operands: readonly Printed[], symbol: string): Printed {
  const [a, b] = operands;
  if (operator === 'negate') return { text: `-${bracket(a, Binding.atom)}`, binding: Binding.sign };
  if (!isInfix(operator)) return atom(`${symbol}(${operands.map(({ text }) => text).join(', ')})`);
  const binding = bindingOf(operator);
  const left = bracket(a, operator === '^' ? Binding.atom : binding);
  return { text: `${left}${symbol}${bracket(b, binding + 1)}`, binding };
}

export function printLeaf({ kind, name, shift }: Leaf): string {
  if (kind === 'steady') return `steady_state(${name})`;
  return shift === 0 ? name : `${name}(${shift > 0 ? '+' : ''}${shift})`;
}

/** Shared subexpressions can make a printed term exponentially long. */
const LONGEST_PART = 160;

/** The term in the model language, for messages; very long parts become an ellipsis. */
export function printTerm(root: Term): string {
  return foldTerms<Printed>([root], (term, operands) => {
    if (term.kind === 'constant') return atom(String(term.value));
    const parts = operands.map((part) => (part.text.length > LONGEST_PART ? atom('...') : part));
    if (term.kind === 'expected') return atom(`expectation(${term.shift})(${parts[0].text})`);
    if (term.kind !== 'application') return atom(printLeaf(term));
    const spaced = isInfix(term.operator) && bindingOf(term.operator) <= Binding.sum;
    return printApplication(term.operator, parts, spaced ? ` ${term.operator} ` : term.operator);
  })(root).text;
}
