import {
  type Identifier,
  parse,
  type ParseOptions,
  type ParseResult,
  type Span,
  type Statement,
} from '../grammar/index.js';
import type { CheckedModel } from './check/checked-model.js';
import { type FirstLine, readFirstLine } from './check/first-line.js';
import { checkModel } from './check/model.js';
import { checkStatements, observablesIn, refusalsOf } from './check/statements.js';
import { checkLinearity, checkShocksUsed, checkStructure } from './check/structure.js';
import { collectSymbols, type Symbols } from './check/symbols.js';
import { CompiledModel } from './codegen/compiled-model.js';
import { faultsOfSettings } from './commands/settings.js';
import { type Diagnostic, isError, ModelError, topOf } from './diagnostics/diagnostic.js';
import { modelTooLarge, noModel } from './diagnostics/equations.js';
import { describeSyntaxProblem } from './diagnostics/syntax.js';
import { type LoweredModel, lowerModel, type Order } from './lower/lower.js';
import { checkViews, checkViewsFile } from './views/check.js';

const MOST_VARIABLES = 5000;

export interface ProgramOptions extends ParseOptions {
  /** Stops short of differentiating, as an editor must on each key. The program then has no model to run. */
  readonly checksOnly?: boolean;
  /** `.views` files, whose scenarios join the model's own. */
  readonly viewFiles?: readonly { readonly file: string; readonly text: string }[];
}

/** A views file that the model already includes is not read twice. */
function parseAll(text: string, file: string, options: ProgramOptions): ParseResult {
  return (options.viewFiles ?? []).reduce(
    (all, views) => {
      if (all.statements.some(({ span }) => span.file === views.file)) return all;
      const more = parse(views.text, views.file, options);
      return {
        ...all,
        statements: [...all.statements, ...more.statements],
        problems: [...all.problems, ...more.problems],
        isComplete: all.isComplete && more.isComplete,
      };
    },
    parse(text, file, options),
  );
}

/** A parsed and checked model file. It is useful even with errors, but then has no model to run. */
export class Program {
  readonly statements: readonly Statement[];
  readonly symbols: Symbols;
  readonly checked?: CheckedModel;
  readonly observables: readonly Identifier[];
  /** What is wrong whichever command is run. Faults of values are found as a workspace reaches them. */
  readonly diagnostics: Diagnostic[];
  /** Whether every statement was read, if need be by supplying a missing semicolon. */
  readonly isWhole: boolean;
  /** The text after macro expansion, and what `@#echo` said. */
  readonly expanded: string;
  readonly messages: readonly string[];
  readonly firstLine: FirstLine;
  private readonly compiled = new Map<Order, CompiledModel>();
  private firstOrder?: LoweredModel;

  constructor(
    text: string,
    readonly file: string,
    options: ProgramOptions = {},
  ) {
    this.firstLine = readFirstLine(text, file);
    const defines = new Map([...this.firstLine.defines, ...(options.defines ?? [])]);
    const { statements, problems, isComplete, expanded, messages } = parseAll(text, file, {
      ...options,
      defines,
    });
    this.statements = statements;
    this.isWhole = isComplete && problems.every(({ kind }) => kind === 'missing-semicolon');
    this.expanded = expanded;
    this.messages = messages;
    this.observables = observablesIn(statements);
    const found: Diagnostic[] = [];
    const report = (diagnostic: Diagnostic) => void found.push(diagnostic);
    this.symbols = collectSymbols(statements, report);
    this.checked = checkModel(statements, this.symbols, report);
    const modelResolved = this.isWhole && !found.some(isError);
    checkStatements(statements, this.symbols, report);
    checkViews(statements, this.symbols, report);
    for (const views of options.viewFiles ?? []) checkViewsFile(statements, views.file, report);
    found.push(...statements.flatMap(faultsOfSettings).filter(({ code }) => code !== 'unsupported'));
    if (this.isWhole) found.push(...this.checkWhole(modelResolved, options.checksOnly));
    // Text that a macro error left out may have declared what now seems unknown.
    this.diagnostics = [...problems.map(describeSyntaxProblem), ...(isComplete ? this.explained(found) : [])];
  }

  /** The top of the file, for what has no better place. */
  get start(): Span {
    return topOf(this.file);
  }

  /** Everything in the file that would change a result and that we lack. */
  refusals(): Diagnostic[] {
    const ofSettings = this.statements.flatMap(faultsOfSettings).filter(({ code }) => code === 'unsupported');
    return [...this.firstLine.refusals, ...this.statements.flatMap(refusalsOf), ...ofSettings];
  }

  /** The running code for a solution of this order, generated on first use. */
  model(order: Order): CompiledModel {
    if (!this.checked || !this.firstOrder || this.diagnostics.some(isError))
      throw new ModelError(...this.diagnostics.filter(isError));
    let model = this.compiled.get(order);
    if (!model)
      this.compiled.set(
        order,
        (model = new CompiledModel(order === 1 ? this.firstOrder : lowerModel(this.checked, order))),
      );
    return model;
  }

  private checkWhole(resolved: boolean, checksOnly = false): Diagnostic[] {
    const { checked } = this;
    if (!checked || checked.equations.length === 0) return [noModel(checked?.span ?? this.start)];
    const tooLarge = (size: number) => [
      modelTooLarge(checked.span, 'The number of variables, auxiliary ones included,', size, MOST_VARIABLES),
    ];
    if (checked.variables.length > MOST_VARIABLES) return tooLarge(checked.variables.length);
    const faults = checkStructure(checked, resolved);
    if (faults.length > 0 || !resolved) return faults;
    if (checksOnly) return checkShocksUsed(checked);
    this.firstOrder = lowerModel(checked, 1);
    if (this.firstOrder.variables.length > MOST_VARIABLES) return tooLarge(this.firstOrder.variables.length);
    return [...checkLinearity(this.firstOrder), ...checkShocksUsed(checked)];
  }

  /** A Ramsey problem lacks equations and its instrument's steady state, and an external function is undeclared: there the refusal is the real cause. */
  private explained(found: Diagnostic[]): Diagnostic[] {
    const refusals = found.some(isError)
      ? this.statements.filter(({ kind }) => kind === 'opaque').flatMap(refusalsOf)
      : [];
    if (refusals.length === 0) return found;
    const symptoms = [
      'equation-count',
      'variable-without-equation',
      'surplus-equation',
      'unknown-function',
      'used-before-set',
    ];
    return [...refusals, ...found.filter(({ code }) => !symptoms.includes(code))];
  }
}
