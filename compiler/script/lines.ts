import {
  dottedMatlabName,
  expressionsOfMatlab,
  type MatlabAssignment,
  type MatlabExpression,
  type MatlabStatement,
  type Span,
} from '../../grammar/index.js';
import { ModelError } from '../diagnostics/diagnostic.js';
import { fileStops, skippedLineMatters } from '../diagnostics/values.js';
import { quote } from '../diagnostics/wording.js';
import {
  applyMatlabAssignment,
  isMatlabFunction,
  type MatlabValue,
  namesRead,
  scalarOfMatlab,
} from '../matlab/index.js';
import { Unknown, type Value } from '../workspace/values.js';
import {
  CHANGING_CALLS,
  HARMLESS_CALLS,
  isDynareState,
  type Reach,
  reachOfAssignment,
  REACHES_STATE,
} from './effects.js';
import type { ScriptHost } from './host.js';

const EVERYTHING = 'the model or its values';

/** Carries out single MATLAB statements where it can, and otherwise records what they may have changed. */
export class LineRunner {
  constructor(private readonly host: ScriptHost) {}

  /** `certain` is false under a condition that could not be evaluated. */
  run(statement: MatlabStatement, certain: boolean): void {
    if (statement.kind === 'assignment') this.assign(statement);
    else if (statement.kind === 'command') this.skipCall(statement.name, statement.words, statement.span);
    else if (statement.kind === 'expression') this.perform(statement.expression, statement.span, certain);
    else if (statement.kind === 'unparsed') this.skipUnreadable(statement);
  }

  private assign(statement: MatlabAssignment): void {
    const { targets, span } = statement;
    const { evaluator, values } = this.host;
    this.noteSideEffects(statement);
    if (targets.length === 1 && targets[0].name.startsWith('options_.')) {
      const plain = dottedMatlabName(targets[0].expression) !== undefined;
      const value = plain
        ? evaluator.evaluate(statement.value, span, `the option ${targets[0].name}`)
        : undefined;
      this.host.setOption(targets[0].name.slice('options_.'.length), value, span);
      return;
    }
    if (targets[0].name === 'Sigma_e') return this.setCovariance(statement);
    const changed = new Map<string, MatlabValue>();
    const simplified = {
      ...statement,
      value: evaluator.withPositions(statement.value),
      targets: targets.map((target) => ({
        ...target,
        expression: evaluator.withPositions(target.expression),
      })),
    };
    const outcome = applyMatlabAssignment(simplified, changed, evaluator.scope);
    if (outcome.kind === 'failure') this.host.skipped(span);
    for (const { name } of targets) {
      const value =
        outcome.kind === 'failure' ? evaluator.explain(outcome, span, quote(name)) : changed.get(name);
      if (value === undefined) continue;
      if (isDynareState(name) || reachOfAssignment(name)) this.assignState(name, value, span);
      else {
        for (const other of values.matlab.keys())
          if (other.startsWith(`${name}.`)) values.matlab.delete(other);
        values.matlab.set(name, value);
        this.host.assigned(name, span);
      }
    }
  }

  /** Dynare's older way to give the shocks' covariance: one triangle of it, in the order of `varexo`. */
  private setCovariance({ targets: [target], value, span }: MatlabAssignment): void {
    const shocks = this.host.symbols.names('shock');
    const rows = value.kind === 'matrix' && target.expression.kind === 'name' ? value.rows : [];
    const isLower = rows.every((row, i) => row.length === i + 1);
    if (
      rows.length !== shocks.length ||
      !(isLower || rows.every((row, i) => row.length === shocks.length - i))
    ) {
      return void this.doubt(span, 'it is not one triangle of the covariance of the shocks', 'all');
    }
    rows.forEach((row, i) =>
      row.forEach((entry, k) => {
        const names = [shocks[i], shocks[isLower ? k : i + k]] as const;
        this.host.values.setMoment({
          names,
          value: this.scalar(entry, span, 'the covariance of the shocks'),
          span,
        });
      }),
    );
  }

  private assignState(name: string, value: MatlabValue | Unknown, span: Span): void {
    const parameters = this.host.symbols.names('parameter');
    const isVector =
      !(value instanceof Unknown) && value.kind === 'matrix' && value.data.length === parameters.length;
    if (name === 'M_.params' && isVector) {
      parameters.forEach(
        (parameter, i) => Number.isNaN(value.data[i]) || this.host.setParameter(parameter, value.data[i]),
      );
      return;
    }
    this.host.skipped(span);
    this.doubt(span, `it assigns to Dynare's ${quote(name)}`, reachOfAssignment(name));
  }

  private perform(expression: MatlabExpression, span: Span, certain: boolean): void {
    const operands = expression.kind === 'index' ? expression.arguments : [];
    const callee = dottedMatlabName(expression.kind === 'index' ? expression.base : expression);
    if (callee === 'set_param_value' || callee === 'set_shock_stderr_value') {
      if (this.setByName(callee, operands, span)) return;
    }
    if (callee === 'error' && certain) {
      throw new ModelError(fileStops(span, operands[0]?.kind === 'string' ? operands[0].value : 'error()'));
    }
    this.noteSideEffects({ kind: 'expression', expression, span });
    if (callee === 'set_dynare_seed' && operands.length === 1) {
      const seed = this.scalar(operands[0], span, 'the seed');
      if (typeof seed === 'number') return this.host.setSeed(seed);
    }
    const words = operands.flatMap((operand) => (operand.kind === 'string' ? [operand.value] : []));
    if (callee !== undefined && this.host.evaluator.scope(callee) === undefined)
      this.skipCall(callee, words, span);
    else this.host.skipped(span, namesRead(expression).length === 0);
  }

  private setByName(callee: string, operands: readonly MatlabExpression[], span: Span): boolean {
    if (operands.length !== 2) return false;
    const target = this.host.evaluator.evaluate(operands[0], span, 'any parameter');
    if (target instanceof Unknown || target.kind !== 'string') return false;
    const isParameter = callee === 'set_param_value';
    const name = { name: target.text, span: operands[0].span };
    const { symbols, report } = this.host;
    if (!symbols.expect(name, [isParameter ? 'parameter' : 'shock'], callee, report)) return true;
    this.noteSideEffects({ kind: 'expression', expression: operands[1], span });
    const value = this.scalar(operands[1], span, quote(name.name));
    if (isParameter) this.host.setParameter(name.name, value);
    else this.host.setDeviation(name.name, value, span);
    return true;
  }

  private scalar(expression: MatlabExpression, span: Span, affected: string): Value {
    const value = this.host.evaluator.evaluate(expression, span, affected);
    if (value instanceof Unknown) return value;
    return (
      scalarOfMatlab(value) ?? new Unknown(skippedLineMatters(span, 'its value is not one number', affected))
    );
  }

  /** A call that returns nothing is there for its effects, so only those known to be harmless are passed over. */
  private skipCall(name: string, words: readonly string[], span: Span): void {
    const { values, evaluator } = this.host;
    this.host.skipped(span);
    if (name === 'clear' || name === 'clearvars') {
      for (const word of words) values.matlab.delete(word);
    } else if (
      name === 'load' &&
      words.length > 1 &&
      words.slice(1).every((word) => /^[a-z]\w*[^_]$|^[a-z]$/i.test(word))
    ) {
      for (const word of words.slice(1)) {
        values.matlab.set(word, new Unknown(skippedLineMatters(span, 'it loads a file', quote(word))));
      }
    } else if (!(
      HARMLESS_CALLS.has(name) ||
      name === 'error' ||
      isMatlabFunction(name) ||
      this.isPureFile(name, span)
    )) {
      const why = name === 'load' ? 'it loads a file' : `Saddlepath does not run ${quote(name)}`;
      evaluator.anyName = new Unknown(this.doubt(span, why, 'all'));
    }
  }

  private skipUnreadable({ identifiers, hasAssignment, span }: MatlabStatement & { kind: 'unparsed' }): void {
    this.host.skipped(span, identifiers.length === 0);
    const why = 'it cannot be read';
    const [first] = identifiers;
    if (first === undefined || (HARMLESS_CALLS.has(first) && !hasAssignment)) return;
    const isPlainAssignment =
      hasAssignment && !identifiers.some((name) => isDynareState(name) || CHANGING_CALLS.has(name));
    if (!isPlainAssignment) this.doubt(span, why, 'all');
    for (const name of identifiers) {
      this.host.values.matlab.set(name, new Unknown(skippedLineMatters(span, why, quote(name))));
    }
  }

  /** Calls inside an expression matter only if they are known, or seen in their file, to reach Dynare's state. */
  noteSideEffects(statement: MatlabStatement): void {
    for (const name of expressionsOfMatlab(statement).flatMap(namesRead)) {
      if (this.host.evaluator.scope(name) !== undefined || isMatlabFunction(name)) continue;
      const file = this.host.readSibling(name, statement.span);
      if (CHANGING_CALLS.has(name) || (file && REACHES_STATE.test(file.text))) {
        this.doubt(statement.span, `Saddlepath does not run ${quote(name)}`, 'all');
      }
    }
  }

  private isPureFile(name: string, span: Span): boolean {
    const file = this.host.readSibling(name, span);
    return file !== undefined && !REACHES_STATE.test(file.text);
  }

  private doubt(span: Span, why: string, reach: Reach | undefined) {
    const reason = skippedLineMatters(
      span,
      why,
      reach === 'all' ? EVERYTHING : `the result of ${reach?.[0]}`,
    );
    if (reach) this.host.values.doubts.push({ reason, commands: reach === 'all' ? undefined : reach });
    return reason;
  }
}
