import { applyOperator, type Operator } from './operators.js';

/**
 * A checked expression. Terms from one pool are shared: equal expressions are the same object,
 * and a term's `id` is greater than those of its operands.
 */
export type Term = Constant | Leaf | Application | Expected;

interface Shared {
  readonly id: number;
  readonly operands: readonly Term[];
  /** Whether it changes over time, as variables, shocks and trends do. */
  readonly varies: boolean;
}

export interface Constant extends Shared {
  readonly kind: 'constant';
  readonly value: number;
}

export type LeafKind = 'variable' | 'shock' | 'trend' | 'parameter' | 'steady';

/** A name at a lead or lag. `steady` is a variable's steady state. */
export interface Leaf extends Shared {
  readonly kind: LeafKind;
  readonly name: string;
  readonly shift: number;
}

export interface Application extends Shared {
  readonly kind: 'application';
  readonly operator: Operator;
}

/** The one operand, as expected `shift` periods from now. */
export interface Expected extends Shared {
  readonly kind: 'expected';
  readonly shift: number;
}

export function isLeaf(term: Term): term is Leaf {
  return 'name' in term;
}

function isConstant(term: Term, value: number): boolean {
  return term.kind === 'constant' && term.value === value;
}

/** Makes terms, sharing equal ones and folding constants as it goes. */
export class TermPool {
  private readonly known = new Map<string, Term>();

  constant(value: number): Term {
    return this.share(`#${value}`, (id) => ({ kind: 'constant', id, operands: [], varies: false, value }));
  }

  leaf(kind: LeafKind, name: string, shift = 0): Term {
    const varies = kind !== 'parameter' && kind !== 'steady';
    const when = varies ? shift : 0;
    return this.share(`${kind} ${when} ${name}`, (id) => ({
      kind,
      id,
      operands: [],
      varies,
      name,
      shift: when,
    }));
  }

  expected(shift: number, operand: Term): Term {
    if (!operand.varies) return operand;
    const make = (id: number): Term => ({ kind: 'expected', id, operands: [operand], varies: true, shift });
    return this.share(`E${shift} ${operand.id}`, make);
  }

  apply(operator: Operator, ...operands: Term[]): Term {
    if (operands.every((operand): operand is Constant => operand.kind === 'constant')) {
      const value = applyOperator(
        operator,
        operands.map((operand) => operand.value),
      );
      // Something like log(0) stays as written, so that a message can quote it.
      if (Number.isFinite(value)) return this.constant(value);
    }
    return (
      this.simplify(operator, operands[0], operands[1]) ??
      this.share(`${operator} ${operands[0].id} ${operands[1]?.id}`, (id) => {
        return { kind: 'application', id, operands, varies: operands.some((o) => o.varies), operator };
      })
    );
  }

  /** The same kind of term on other operands. */
  rebuild(term: Term, operands: Term[]): Term {
    if (operands.every((operand, i) => operand === term.operands[i])) return term;
    if (term.kind === 'expected') return this.expected(term.shift, operands[0]);
    return term.kind === 'application' ? this.apply(term.operator, ...operands) : term;
  }

  private simplify(operator: Operator, a: Term, b: Term): Term | undefined {
    switch (operator) {
      case 'negate':
        return negated(a);
      case '+':
        return isConstant(a, 0) ? b : isConstant(b, 0) ? a : undefined;
      case '-':
        if (a === b) return this.constant(0);
        return isConstant(b, 0) ? a : isConstant(a, 0) ? this.apply('negate', b) : undefined;
      case '*':
        return this.scale(a, b) ?? this.scale(b, a);
      case '/':
        return isConstant(b, 1) || (isConstant(a, 0) && !isConstant(b, 0)) ? a : undefined;
      case '^':
        return isConstant(b, 1) ? a : isConstant(b, 0) ? this.constant(1) : undefined;
      default:
        return undefined;
    }
  }

  private scale(factor: Term, term: Term): Term | undefined {
    if (isConstant(factor, 0)) return factor;
    if (isConstant(factor, -1)) return this.apply('negate', term);
    return isConstant(factor, 1) ? term : undefined;
  }

  private share(key: string, make: (id: number) => Term): Term {
    let term = this.known.get(key);
    if (!term) this.known.set(key, (term = make(this.known.size)));
    return term;
  }
}

function negated(term: Term): Term | undefined {
  return term.kind === 'application' && term.operator === 'negate' ? term.operands[0] : undefined;
}
