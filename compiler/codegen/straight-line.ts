import { isComparison, isInfix, isRuntimeFunction, RUNTIME_FUNCTIONS } from '../symbolic/operators.js';
import { atom, printApplication, type Printed, printLeaf } from '../symbolic/print.js';
import { type Application, isLeaf, type Leaf, type Term } from '../symbolic/term.js';
import { countUses, subterms } from '../symbolic/walk.js';

/** Longer subexpressions get a line of their own, for the reader's sake. */
const LONGEST_INLINE = 70;

export interface Output {
  /** Where the value goes, such as `out[3]`. */
  readonly target: string;
  readonly term: Term;
  /** Starts a new group of lines. */
  readonly heading?: string;
  readonly note?: string;
}

/** The name that code gives to a leaf, and the array element that it is read from. */
export type Locate = (leaf: Leaf) => { readonly name: string; readonly element: string };

export interface Line {
  readonly heading: string;
  readonly declares: boolean;
  readonly target: string;
  readonly code: string;
  readonly note: string;
}

/** Code that computes the outputs, each shared subexpression once. Inputs are all read before anything is written. */
export function straightLine(outputs: readonly Output[], locate: Locate): Line[] {
  const roots = outputs.map(({ term }) => term);
  const terms = subterms(roots);
  const uses = countUses(roots, terms);
  const printed = new Map<Term, Printed>();
  const textOf = (term: Term) => printed.get(term) as Printed;
  const lines: Line[] = [];
  let heading = '';
  let temporaries = 0;

  const write = (declares: boolean, target: string, code: string, note = '') => {
    lines.push({ heading: asComment(heading), declares, target, code, note: asComment(note) });
    heading = '';
  };
  const compute = (term: Term): Printed => {
    if (term.kind !== 'application') return atom(term.kind === 'constant' ? String(term.value) : 'NaN');
    const code = printCode(term, term.operands.map(textOf));
    const inline = uses.get(term) === 1 && (code.text.length <= LONGEST_INLINE || roots.includes(term));
    if (inline) return code;
    write(true, `t${++temporaries}`, code.text);
    return atom(`t${temporaries}`);
  };

  const inputs = terms.filter(isLeaf).map((leaf) => ({ leaf, ...locate(leaf) }));
  for (const { leaf, name, element } of inputs.sort(byPlace)) {
    write(true, name, element, printLeaf(leaf));
    printed.set(leaf, atom(name));
  }
  for (const output of outputs) {
    heading = output.heading ?? '';
    for (const term of subterms([output.term], (inner) => !printed.has(inner)))
      printed.set(term, compute(term));
    write(false, output.target, textOf(output.term).text, output.note);
  }
  return lines;
}

/** By array, then by index. */
function byPlace({ element: a }: { element: string }, { element: b }: { element: string }): number {
  const [arrayA, arrayB] = [a.slice(0, a.indexOf('[')), b.slice(0, b.indexOf('['))];
  if (arrayA !== arrayB) return arrayA < arrayB ? -1 : 1;
  return a.length - b.length || (a < b ? -1 : 1);
}

function printCode({ operator, operands: terms }: Application, operands: Printed[]): Printed {
  if (isRuntimeFunction(operator)) {
    return printApplication(operator, operands, `runtime.${RUNTIME_FUNCTIONS[operator].exported}`);
  }
  if (!isInfix(operator)) return printApplication(operator, operands, `Math.${operator}`);
  if (isComparison(operator)) {
    const strict = operator === '==' || operator === '!=' ? `${operator}=` : operator;
    return atom(`Number(${printApplication(operator, operands, ` ${strict} `).text})`);
  }
  const [, exponent] = terms;
  const isPlainSquare =
    operator === '^' &&
    exponent.kind === 'constant' &&
    exponent.value === 2 &&
    /^\w+$/.test(operands[0].text);
  if (isPlainSquare) return printApplication('*', [operands[0], operands[0]], ' * ');
  return printApplication(operator, operands, operator === '^' ? ' ** ' : ` ${operator} `);
}

/** Users' text may stand in a comment only once nothing in it can end the comment. */
export function asComment(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, ' ').replaceAll('*/', '* /');
}
