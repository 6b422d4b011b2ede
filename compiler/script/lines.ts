import {
  dottedMatlabName,
  type MatlabAssignment,
  type MatlabExpression,
  type MatlabStatement,
  type Span,
} from '../../grammar/index.js';
import { ModelError } from '../diagnostics/diagnostic.js';
import { fileStops } from '../diagnostics/values.js';
import { quote } from '../diagnostics/wording.js';
import { applyMatlabAssignment, type MatlabValue, namesRead } from '../matlab/index.js';
import { squared } from '../workspace/covariances.js';
import type { Unknown } from '../workspace/values.js';
import { isDynareState, reachOfAssignment, WRITING_CALLS } from './effects.js';
import type { ScriptHost } from './host.js';
import { loadVariables } from './loading.js';
import type { Skipper } from './skipping.js';
import { assignState, setCovarianceTriangle } from './state.js';

/** Carries out single MATLAB statements where it can, and hands the others to the skipper. */
export class LineRunner {
  constructor(
    private readonly host: ScriptHost,
    private readonly skip: Skipper,
  ) {}

  /** `certain` is false under a condition that could not be evaluated. */
  run(statement: MatlabStatement, certain: boolean): void {
    if (statement.kind === 'assignment') this.assign(statement);
    else if (statement.kind === 'command') this.call(statement.name, statement.words, statement.span);
    else if (statement.kind === 'expression') this.perform(statement.expression, statement.span, certain);
    else if (statement.kind === 'unparsed') this.skip.unreadable(statement);
  }

  private assign(statement: MatlabAssignment): void {
    const { targets, value, span } = statement;
    const [{ name, expression }] = targets;
    const isWhole = targets.length === 1 && dottedMatlabName(expression) !== undefined;
    this.skip.noteSideEffects(statement);
    if (targets.length === 1 && name.startsWith('options_.')) {
      const given = isWhole ? this.host.evaluator.evaluate(value, span, `the option ${name}`) : undefined;
      this.host.setOption(name.slice('options_.'.length), given, span);
    } else if (name === 'Sigma_e') {
      if (!setCovarianceTriangle(this.host, statement))
        this.skip.doubt(span, 'it is not one triangle of the covariance of the shocks', 'all');
    } else if (!(isWhole && this.calleeOf(value) === 'load' && this.load(this.wordsOf(value), span, name))) {
      this.compute(statement);
    }
  }

  private compute({ targets, value, span }: MatlabAssignment): void {
    const { evaluator } = this.host;
    const { idioms } = evaluator;
    const changed = new Map<string, MatlabValue>();
    const resolved = targets.map(({ name, expression }) => ({
      name,
      expression: idioms.resolve(expression),
    }));
    const outcome = applyMatlabAssignment(
      { kind: 'assignment', targets: resolved, value: idioms.resolve(value), span },
      changed,
      evaluator.scope,
    );
    if (outcome.kind === 'failure') this.host.skipped(span);
    for (const { name } of targets) {
      const result =
        outcome.kind === 'failure' ? evaluator.explain(outcome, span, quote(name)) : changed.get(name);
      if (result !== undefined) this.store(name, result, span);
    }
  }

  private store(name: string, value: MatlabValue | Unknown, span: Span): void {
    const { host } = this;
    if (!isDynareState(name) && !reachOfAssignment(name)) {
      host.values.forget(name);
      host.values.matlab.set(name, value);
      host.assigned(name, span);
    } else if (!assignState(host, name, value, span)) {
      host.skipped(span);
      this.skip.doubt(span, `it assigns to Dynare's ${quote(name)}`, reachOfAssignment(name));
    }
  }

  private perform(expression: MatlabExpression, span: Span, certain: boolean): void {
    const operands = expression.kind === 'index' ? expression.arguments : [];
    const callee = this.calleeOf(expression);
    if (callee === 'set_param_value' || callee === 'set_shock_stderr_value') {
      if (this.setByName(callee, operands, span)) return;
    }
    if (callee === 'error' && certain) {
      throw new ModelError(fileStops(span, operands[0]?.kind === 'string' ? operands[0].value : 'error()'));
    }
    this.skip.noteSideEffects({ kind: 'expression', expression, span });
    if (callee === 'set_dynare_seed' && operands.length === 1) {
      const seed = this.host.evaluator.scalar(operands[0], span, 'the seed');
      if (typeof seed === 'number') return this.host.setSeed(seed);
    }
    if (callee === undefined) this.host.skipped(span, namesRead(expression).length === 0);
    else this.call(callee, this.wordsOf(expression), span);
  }

  private call(name: string, words: readonly string[], span: Span): void {
    if (WRITING_CALLS.has(name)) this.host.values.filesRewritten = true;
    if (name !== 'load' || !this.load(words, span)) this.skip.call(name, words, span);
  }

  private load(words: readonly string[], span: Span, into?: string): boolean {
    const loaded = loadVariables(this.host, words, span, into);
    if (!loaded) return false;
    const replaced = into === undefined ? [...loaded.keys()].map((name) => name.split('.')[0]) : [into];
    for (const name of new Set(replaced)) this.host.values.forget(name);
    for (const [name, value] of loaded) this.host.values.matlab.set(name, value);
    return true;
  }

  private setByName(callee: string, operands: readonly MatlabExpression[], span: Span): boolean {
    const { symbols, report, evaluator } = this.host;
    const text = operands.length === 2 ? evaluator.text(operands[0]) : undefined;
    if (text === undefined) return false;
    const isParameter = callee === 'set_param_value';
    const name = { name: text, span: operands[0].span };
    if (!symbols.expect(name, [isParameter ? 'parameter' : 'shock'], callee, report)) return true;
    this.skip.noteSideEffects({ kind: 'expression', expression: operands[1], span });
    const value = evaluator.scalar(operands[1], span, quote(text));
    if (isParameter) this.host.setParameter(text, value);
    else this.host.setVariance(text, squared(value), span);
    return true;
  }

  /** The function that an expression calls, unless a variable has that name. */
  private calleeOf(node: MatlabExpression): string | undefined {
    const name = dottedMatlabName(node.kind === 'index' ? node.base : node);
    return name !== undefined && this.host.evaluator.scope(name) === undefined ? name : undefined;
  }

  /** The arguments of a call, if every one is known text. */
  private wordsOf(node: MatlabExpression): string[] {
    const operands = node.kind === 'index' ? node.arguments : [];
    const words = operands.flatMap((operand) => this.host.evaluator.text(operand) ?? []);
    return words.length === operands.length ? words : [];
  }
}
