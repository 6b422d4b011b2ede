import type { Binary, Call, Expression, Identifier } from '../../grammar/index.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { badShift, unknownFunction, unknownName, wrongOperandCount } from '../diagnostics/names.js';
import { closest } from '../diagnostics/wording.js';
import { builtinNames, findBuiltin } from '../symbolic/functions.js';
import type { Term, TermPool } from '../symbolic/term.js';
import { shifted } from '../symbolic/walk.js';
import type { Report } from './symbols.js';

const LONGEST_SHIFT = 1000;

/** What names mean in one part of a file. */
export interface Scope {
  /** Whether leads, lags, `diff()` and `expectation()` make sense here. */
  readonly timed: boolean;
  /** Undefined for a name that the scope has never heard of. */
  name(name: Identifier): Term | undefined;
  /** Calls that mean something in this scope alone. */
  call?(call: Call): Term | undefined;
  /** The names to suggest for a misspelling. */
  candidates(): Iterable<string>;
  /** Words an unknown name, where that is not a matter of declaring it. */
  unknown?(name: Identifier): Diagnostic;
}

/** Turns syntax into terms, reporting each fault and going on, so that one pass finds them all. */
export class Resolver {
  constructor(
    private readonly pool: TermPool,
    private readonly scope: Scope,
    private readonly report: Report,
  ) {}

  resolve(expression: Expression): Term {
    switch (expression.kind) {
      case 'number':
        return this.pool.constant(expression.value);
      case 'name':
        return this.scope.name(expression) ?? this.unknown(expression);
      case 'call':
        return this.call(expression);
      case 'unary': {
        const operand = this.resolve(expression.operand);
        return expression.operator === '-' ? this.pool.apply('negate', operand) : operand;
      }
      case 'binary':
        return this.chain(expression);
      case 'expectation':
        if (this.scope.timed) return this.pool.expected(expression.shift, this.resolve(expression.operand));
        this.report(badShift(expression.span, 'expectation', 'untimed'));
        return this.faulty();
      case 'missing':
        return this.faulty();
    }
  }

  /** The operands of a call, or undefined after reporting that their number is wrong. */
  operands({ callee, operands, span }: Call, arities: readonly number[]): Term[] | undefined {
    const terms = operands.map((operand) => this.resolve(operand));
    if (arities.includes(terms.length)) return terms;
    this.report(wrongOperandCount(span, callee.name, arities, terms.length));
    return undefined;
  }

  /** Stands for an expression whose fault has been reported. */
  faulty(): Term {
    return this.pool.constant(NaN);
  }

  /** Long sums lean left, so this loops down that side instead of recursing. */
  private chain(expression: Binary): Term {
    const links: Binary[] = [];
    let first: Expression = expression;
    for (; first.kind === 'binary'; first = first.left) links.push(first);
    return links.reduceRight(
      (left, { operator, right }) => this.pool.apply(operator, left, this.resolve(right)),
      this.resolve(first),
    );
  }

  private call(call: Call): Term {
    const { callee } = call;
    const named = this.scope.timed ? this.scope.name(callee) : undefined;
    if (named) return this.shift(call, named);
    const builtin = findBuiltin(callee.name);
    if (builtin) {
      const operands = this.operands(call, builtin.arities);
      return operands ? builtin.build(this.pool, operands) : this.faulty();
    }
    if (this.scope.timed && callee.name.toLowerCase() === 'diff') {
      const [operand] = this.operands(call, [1]) ?? [this.faulty()];
      return this.pool.apply('-', operand, shifted(this.pool, operand, -1));
    }
    return this.scope.call?.(call) ?? this.unknownCall(call);
  }

  private shift(call: Call, term: Term): Term {
    const periods = wholeNumber(call);
    if (periods !== undefined && Math.abs(periods) <= LONGEST_SHIFT) return shifted(this.pool, term, periods);
    const reason = periods === undefined ? 'not-whole' : { longest: LONGEST_SHIFT };
    this.report(badShift(call.span, call.callee.name, reason));
    return term;
  }

  private unknownCall(call: Call): Term {
    const { callee } = call;
    if ([...this.scope.candidates()].includes(callee.name)) {
      this.report(badShift(call.span, callee.name, 'untimed'));
    } else if (this.scope.timed && wholeNumber(call) !== undefined) {
      this.unknown(callee);
    } else {
      const suggestion = closest(callee.name, [...builtinNames(), ...this.scope.candidates()]);
      this.report(unknownFunction(callee.span, callee, suggestion));
      for (const operand of call.operands) this.resolve(operand);
    }
    return this.faulty();
  }

  private unknown(name: Identifier): Term {
    const { scope } = this;
    this.report(
      scope.unknown?.(name) ?? unknownName(name.span, name, closest(name.name, scope.candidates())),
    );
    return this.faulty();
  }
}

function wholeNumber({ operands }: Call): number | undefined {
  const value = operands.length === 1 ? signedNumber(operands[0]) : NaN;
  return Number.isInteger(value) ? value : undefined;
}

function signedNumber(expression: Expression): number {
  if (expression.kind === 'number') return expression.value;
  if (expression.kind !== 'unary') return NaN;
  return expression.operator === '-'
    ? 0 - signedNumber(expression.operand)
    : signedNumber(expression.operand);
}
