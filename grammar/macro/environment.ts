import { checkLimit, failure, MacroFailure } from './failure.js';
import { callBuiltIn } from './functions.js';
import { applyBinary, applyUnary, pick, range } from './operators.js';
import type { Definition, Loop, MacroExpression, Value } from './tree.js';
import { asCondition, asItems, asReal, cast, collect, display, sizeOf } from './values.js';

type Node<Kind> = MacroExpression & { readonly kind: Kind };

interface MacroFunction {
  readonly parameters: readonly string[];
  readonly body: MacroExpression;
}

/** Going through this many items of an array takes about as long as one step of evaluation. */
const ITEMS_PER_STEP = 4;

/** The macro variables and functions, and the evaluation of expressions among them. */
export class Environment {
  readonly variables = new Map<string, Value>();
  readonly functions = new Map<string, MacroFunction>();
  /** Names whose definition failed: using one is no further problem. */
  readonly spoilt = new Set<string>();
  /** The variables of the running function, which sees these and the globals but not its caller's. */
  private scope = this.variables;
  private steps = 0;
  private depth = 0;

  define({ name, parameters, value }: Definition): void {
    if (parameters && value) this.functions.set(name, { parameters, body: value });
    else this.variables.set(name, value ? this.evaluate(value) : 1);
  }

  spend(steps: number): void {
    checkLimit('steps', (this.steps += steps));
  }

  /** The value of an expression, passed through a check of its type if one is given. */
  evaluate(expression: MacroExpression): Value;
  evaluate<T>(expression: MacroExpression, check: (value: Value) => T): T;
  evaluate(expression: MacroExpression, check?: (value: Value) => unknown): unknown {
    try {
      checkLimit('recursion', ++this.depth);
      this.spend(1);
      const value = this.compute(expression);
      return check ? check(value) : value;
    } catch (error) {
      if (error instanceof MacroFailure) error.place ??= expression.place;
      throw error;
    } finally {
      this.depth--;
    }
  }

  /** Visits the items that pass the filter. As in Dynare, the loop's variables outlive it. */
  iterate({ names, source, filter }: Loop, visit: (item: Value) => void): void {
    for (const item of this.evaluate(source, asItems)) {
      this.spend(1);
      const parts =
        names.length > 1 && typeof item === 'object' && item.type === 'tuple' ? item.items : [item];
      if (parts.length !== names.length) {
        throw failure({ kind: 'unpack', value: display(item), names: names.length }, source.place);
      }
      names.forEach((name, i) => this.scope.set(name, parts[i]));
      if (!filter || this.evaluate(filter, asCondition)) visit(item);
    }
  }

  private compute(node: MacroExpression): Value {
    switch (node.kind) {
      case 'literal':
        return node.value;
      case 'variable':
        return this.lookUp(node.name);
      case 'defined':
        return this.scope.has(node.name) || this.variables.has(node.name) || this.spoilt.has(node.name);
      case 'array':
      case 'tuple':
        return collect(node.kind, this.evaluateAll(node.items));
      case 'call':
        return this.call(node);
      case 'index':
        return pick(this.evaluate(node.target), this.evaluateAll(node.indices).map(this.charged));
      case 'unary':
        return applyUnary(node.operator, this.evaluate(node.operand));
      case 'cast':
        return cast(this.evaluate(node.operand, this.charged), node.to);
      case 'binary':
        return this.binary(node);
      case 'range': {
        const [from, ...rest] = node.bounds.map((bound) => this.evaluate(bound, asReal));
        return this.charged(range(from, rest.length > 1 ? rest[0] : 1, rest[rest.length - 1]));
      }
      case 'comprehension': {
        const items: Value[] = [];
        this.iterate(node.loop, (item) => items.push(node.result ? this.evaluate(node.result) : item));
        return collect('array', items);
      }
    }
  }

  /** Counts the work of going through a value. */
  private readonly charged = (value: Value): Value => {
    this.spend(sizeOf(value) / ITEMS_PER_STEP);
    return value;
  };

  private evaluateAll(expressions: readonly MacroExpression[]): Value[] {
    return expressions.map((expression) => this.evaluate(expression));
  }

  private lookUp(name: string): Value {
    const value = this.scope.get(name) ?? this.variables.get(name);
    if (value !== undefined) return value;
    if (this.spoilt.has(name)) throw new MacroFailure();
    throw failure({ kind: 'unknown-variable', name, known: [...this.variables.keys()] });
  }

  private binary({ operator, left, right }: Node<'binary'>): Value {
    if (operator === '&&') return this.evaluate(left, asCondition) && this.evaluate(right, asCondition);
    if (operator === '||') return this.evaluate(left, asCondition) || this.evaluate(right, asCondition);
    return this.charged(
      applyBinary(operator, this.evaluate(left, this.charged), this.evaluate(right, this.charged)),
    );
  }

  private call({ name, operands }: Node<'call'>): Value {
    const values = this.evaluateAll(operands);
    const defined = this.functions.get(name);
    if (!defined) {
      if (this.spoilt.has(name)) throw new MacroFailure();
      if (name.toLowerCase() === 'sum') values.forEach(this.charged);
      return callBuiltIn(name, values, this.functions.keys());
    }
    const { parameters, body } = defined;
    if (parameters.length !== values.length) {
      throw failure({ kind: 'arity', name, wanted: [parameters.length], found: values.length });
    }
    const caller = this.scope;
    this.scope = new Map(parameters.map((parameter, i) => [parameter, values[i]]));
    try {
      return this.evaluate(body);
    } finally {
      this.scope = caller;
    }
  }
}
