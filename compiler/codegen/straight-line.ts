import { isComparison, isInfix, isRuntimeFunction, RUNTIME_FUNCTIONS } from '../symbolic/operators.js';
import { atom, printApplication, type Printed, printLeaf } from '../symbolic/print.js';
import { type Application, type Constant, isLeaf, type Leaf, type Term } from '../symbolic/term.js';
import { countUses, subterms } from '../symbolic/walk.js';

/** Longer subexpressions get a line of their own, for the reader's sake. */
const LONGEST_INLINE = 70;

export interface Output {
  /** Where the value goes, such as `out[3]`. */
  readonly target: string;
  readonly term: Term;
  /** A heading starts a new group of lines. Only code that is written out needs these. */
  comments(): { readonly heading?: string; readonly note?: string };
}

/** The name that code gives to a leaf, and the array element that it is read from. */
export type Locate = (leaf: Leaf) => { readonly name: string; readonly element: string };

/** Statements that belong together. */
export interface Paragraph {
  readonly heading: string;
  readonly statements: string[];
}

/** Code that computes the outputs, each shared subexpression once. Inputs are all read before anything is written. */
export function straightLine(outputs: readonly Output[], locate: Locate, commented: boolean): Paragraph[] {
  const roots = outputs.map(({ term }) => term);
  const terms = subterms(roots);
  const writer = new Writer(new Set(roots), countUses(roots, terms));
  const inputs = terms.filter(isLeaf).map((leaf) => ({ leaf, ...locate(leaf) }));
  for (const { leaf, name, element } of commented ? inputs.sort(byPlace) : inputs) {
    writer.define(leaf, name, element, commented ? printLeaf(leaf) : undefined);
  }
  for (const output of outputs) {
    const { heading, note } = commented ? output.comments() : {};
    if (heading) writer.paragraphs.push({ heading: asComment(heading), statements: [] });
    writer.write(`${output.target} = ${writer.compute(output.term).text}`, note);
  }
  return writer.paragraphs;
}

class Writer {
  readonly paragraphs: Paragraph[] = [{ heading: '', statements: [] }];
  private readonly printed = new Map<Term, Printed>();
  private temporaries = 0;

  constructor(
    private readonly roots: ReadonlySet<Term>,
    private readonly uses: ReadonlyMap<Term, number>,
  ) {}

  write(statement: string, note?: string): void {
    this.paragraphs[this.paragraphs.length - 1].statements.push(
      note ? `${statement}; // ${asComment(note)}` : `${statement};`,
    );
  }

  define(term: Term, name: string, code: string, note?: string): void {
    this.write(`const ${name} = ${code}`, note);
    this.printed.set(term, atom(name));
  }

  /** Writes whatever the term needs first, and returns the code for the term itself. */
  compute(root: Term): Printed {
    const pending = [root];
    for (let term = pending.at(-1); term; term = pending.at(-1)) {
      const waitsFor = term.operands.find((operand) => !this.printed.has(operand));
      if (waitsFor) pending.push(waitsFor);
      else if (!this.printed.has(term)) this.print(term);
      else pending.pop();
    }
    return this.textOf(root);
  }

  private print(term: Term): void {
    if (term.kind !== 'application')
      return void this.printed.set(term, atom(String((term as Constant).value)));
    const code = printCode(
      term,
      term.operands.map((operand) => this.textOf(operand)),
    );
    const inline = this.uses.get(term) === 1 && (code.text.length <= LONGEST_INLINE || this.roots.has(term));
    if (inline) this.printed.set(term, code);
    else this.define(term, `t${++this.temporaries}`, code.text);
  }

  private textOf(term: Term): Printed {
    return this.printed.get(term) as Printed;
  }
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
