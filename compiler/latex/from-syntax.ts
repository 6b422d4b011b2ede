import type { Binary, Call, Equation, Expression, LocalDefinition } from '../../grammar/index.js';
import type { Symbols } from '../check/symbols.js';
import { atom, bare, type Formula, negation, number, operation } from './formula.js';
import { application, expectation, steadyState } from './functions.js';
import type { Names } from './names.js';

/** Writes equations as the user did. Without `timed`, as they read in the steady state. */
export class SyntaxWriter {
  /** The model-local names that change over time. */
  private readonly varying = new Set<string>();
  private sawTime = false;

  constructor(
    private readonly symbols: Symbols,
    private readonly names: Names,
    private readonly timed: boolean,
  ) {}

  /** Definitions must come before the equations that use them. */
  local({ target, value }: LocalDefinition): string {
    this.sawTime = false;
    const definition = bare(this.write(value));
    if (this.sawTime) this.varying.add(target.name);
    return `${this.name(target.name, 0).tex} \\equiv ${definition}`;
  }

  equation({ left, right }: Equation): string {
    return `${bare(this.write(left))} = ${right ? bare(this.write(right)) : '0'}`;
  }

  private write(expression: Expression): Formula {
    switch (expression.kind) {
      case 'number':
        return number(expression.value);
      case 'name':
        return this.name(expression.name, 0);
      case 'call':
        return this.call(expression);
      case 'unary':
        return expression.operator === '-'
          ? negation(this.write(expression.operand))
          : this.write(expression.operand);
      case 'binary':
        return this.chain(expression);
      case 'expectation':
        return this.timed
          ? expectation(expression.shift, this.write(expression.operand))
          : this.write(expression.operand);
      case 'missing':
        return atom('?');
    }
  }

  /** Long sums lean left, so this loops down that side instead of recursing. */
  private chain(expression: Binary): Formula {
    const links: Binary[] = [];
    let first: Expression = expression;
    for (; first.kind === 'binary'; first = first.left) links.push(first);
    return links.reduceRight(
      (left, { operator, right }) => operation(operator, left, this.write(right)),
      this.write(first),
    );
  }

  private name(name: string, shift: number): Formula {
    const kind = this.symbols.get(name)?.kind;
    const varies = this.timed && (kind === 'local' ? this.varying.has(name) : kind !== 'parameter');
    this.sawTime ||= varies;
    return this.names.formula(name, varies ? shift : undefined);
  }

  private call({ callee, operands }: Call): Formula {
    if (this.symbols.get(callee.name)) return this.name(callee.name, shiftOf(operands[0]));
    const name = callee.name.toLowerCase();
    if (name === 'diff' && !this.timed) return number(0);
    if (name !== 'steady_state')
      return application(
        name,
        operands.map((operand) => this.write(operand)),
      );
    const level = new SyntaxWriter(this.symbols, this.names, false).write(operands[0]);
    return this.timed ? steadyState(level) : level;
  }
}

function shiftOf(expression: Expression): number {
  if (expression.kind === 'unary')
    return (expression.operator === '-' ? -1 : 1) * shiftOf(expression.operand);
  return expression.kind === 'number' ? expression.value : 0;
}
