import { type Call, type Expression, type Identifier, parseMatlab, type Span } from '../../grammar/index.js';
import { Resolver } from '../check/resolve.js';
import type { Report, Symbols } from '../check/symbols.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { badEntry, unknownName } from '../diagnostics/names.js';
import { notANumber } from '../diagnostics/values.js';
import { quote } from '../diagnostics/wording.js';
import { isMatlabFunction, type MatlabValue, scalarOfMatlab } from '../matlab/index.js';
import { isDynareState } from '../script/effects.js';
import type { ScriptEvaluator } from '../script/evaluator.js';
import { explainNotFinite } from '../symbolic/culprit.js';
import { type Leaf, type Term, TermPool } from '../symbolic/term.js';
import { evaluateTerm } from '../symbolic/walk.js';
import { Unknown, type Value, type Values } from './values.js';

export interface ScalarContext {
  readonly symbols: Symbols;
  readonly values: Values;
  readonly evaluator: ScriptEvaluator;
  readonly report: Report;
  unset(parameter: Identifier, neededBy: string): Unknown;
}

/**
 * The value of an expression outside the model. It may use parameters, the current values of variables and shocks,
 * and MATLAB's variables and functions. `what` names the thing being set, for messages.
 */
export function evaluateScalar(expression: Expression, what: string, context: ScalarContext): Value {
  return new Scalar(what, context).evaluate(expression);
}

/** As `evaluateScalar`, but the expression may be a MATLAB vector. */
export function evaluateVector(expression: Expression, what: string, context: ScalarContext): Value[] {
  const value = evaluateAsMatlab(expression, what, context);
  const isVector = !(value instanceof Unknown) && value.kind === 'matrix' && value.data.length > 1;
  return isVector ? [...value.data] : [evaluateScalar(expression, what, context)];
}

class Scalar {
  private readonly pool = new TermPool();
  private readonly inputs = new Map<string, number>();
  private unknown?: Unknown;

  constructor(
    private readonly what: string,
    private readonly context: ScalarContext,
  ) {}

  evaluate(expression: Expression): Value {
    const { symbols, values } = this.context;
    const scope = {
      timed: false,
      name: (name: Identifier) => this.name(name),
      call: (call: Call) => this.call(call),
      candidates: () => [...symbols.names('parameter', 'variable', 'shock'), ...values.matlab.keys()],
    };
    const term = new Resolver(this.pool, scope, (fault) => this.fail(fault)).resolve(expression);
    if (this.unknown) return this.unknown;
    const valueOf = (leaf: Leaf) => this.inputs.get(leaf.name) as number;
    const value = evaluateTerm(term, valueOf);
    // A literal `inf` is meant, as a bound or a prior's deviation; one that arithmetic gave is not.
    if (
      Number.isFinite(value) ||
      (term.operands.every(({ kind }) => kind === 'constant') &&
        term.operands.length < 2 &&
        !Number.isNaN(value))
    ) {
      return value;
    }
    return new Unknown(
      notANumber(expression.span, `The value of ${this.what}`, value, explainNotFinite(term, valueOf)),
    );
  }

  private name(identifier: Identifier): Term | undefined {
    const { symbols, values, evaluator } = this.context;
    const { name } = identifier;
    const kind = symbols.get(name)?.kind;
    if (kind === 'parameter')
      return this.input(name, values.levels.get(name) ?? this.context.unset(identifier, this.what));
    if (kind === 'variable' || kind === 'shock' || kind === 'deterministic')
      return this.input(name, values.levels.get(name) ?? 0);
    return this.isMatlab(name) || evaluator.anyName
      ? this.viaMatlab({ ...identifier, kind: 'name' })
      : undefined;
  }

  private call(call: Call): Term | undefined {
    const { name } = call.callee;
    const inFile =
      this.context.symbols.get(name) === undefined && this.context.evaluator.anyName !== undefined;
    return this.isMatlab(name) || inFile ? this.viaMatlab(call) : undefined;
  }

  private isMatlab(name: string): boolean {
    if (this.context.symbols.get(name)) return false;
    return this.context.evaluator.lookUp(name) !== undefined || isMatlabFunction(name) || isDynareState(name);
  }

  private viaMatlab(expression: Expression): Term {
    const value = evaluateAsMatlab(expression, this.what, this.context);
    const text = matlabText(expression, () => undefined);
    if (value instanceof Unknown) return this.input(text, value);
    const scalar = scalarOfMatlab(value);
    if (scalar === undefined)
      this.fail(badEntry(expression.span, `${quote(text)} is not one number, but ${this.what} needs one.`));
    return this.input(text, scalar ?? NaN);
  }

  private input(name: string, value: Value): Term {
    if (value instanceof Unknown) this.unknown ??= value;
    else this.inputs.set(name, value);
    return this.pool.leaf('parameter', name);
  }

  private fail(fault: Diagnostic): void {
    this.context.report(fault);
    this.unknown ??= new Unknown(fault);
  }
}

function evaluateAsMatlab(
  expression: Expression,
  what: string,
  context: ScalarContext,
): MatlabValue | Unknown {
  const { symbols, values, evaluator } = context;
  let unknown: Unknown | undefined;
  const text = matlabText(expression, (identifier) => {
    const kind = symbols.get(identifier.name)?.kind;
    if (!kind) return undefined;
    const value =
      values.levels.get(identifier.name) ?? (kind === 'parameter' ? context.unset(identifier, what) : 0);
    if (!(value instanceof Unknown)) return value;
    unknown ??= value;
    return NaN;
  });
  const [statement] = parseMatlab(text, expression.span);
  if (statement?.kind !== 'expression') return new Unknown(unreadable(expression.span, text));
  return unknown ?? evaluator.evaluate(statement.expression, expression.span, what);
}

function unreadable(span: Span, text: string): Diagnostic {
  return unknownName(span, { name: text, span });
}

/** The expression as Dynare would hand it to MATLAB, with declared names replaced by their values. */
function matlabText(expression: Expression, valueOf: (name: Identifier) => number | undefined): string {
  const text = (inner: Expression) => matlabText(inner, valueOf);
  const number = (value: number) => `(${String(value).replace('Infinity', 'Inf')})`;
  switch (expression.kind) {
    case 'number':
      return Number.isFinite(expression.value) ? String(expression.value) : number(expression.value);
    case 'name': {
      const value = valueOf(expression);
      return value === undefined ? expression.name : number(value);
    }
    case 'call':
      return `${expression.callee.name}(${expression.operands.map(text).join(', ')})`;
    case 'unary':
      return `(${expression.operator}${text(expression.operand)})`;
    case 'binary':
      return `(${text(expression.left)} ${expression.operator} ${text(expression.right)})`;
    default:
      return 'NaN';
  }
}
