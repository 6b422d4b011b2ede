import {
  parseMatlab,
  type MatlabAssignment,
  type MatlabStatement,
  type Span,
} from '../../../../grammar/index.js';
import { unreadableDataFile } from '../../../diagnostics/data-files.js';
import { ModelError } from '../../../diagnostics/diagnostic.js';
import { isMatlabFunction } from '../../../matlab/index.js';
import { decodeText } from '../../decode-text.js';
import type { Table, TableOptions } from '../../table.js';
import { startOf } from '../columns.js';
import { tableOfWorkspace } from '../workspace.js';
import { callIn, depthChange, mayBeScript, reachingName, type Call } from './effects.js';
import { load } from './load.js';
import { unknown, Variables } from './variables.js';

/** Ends scripts that call each other in a circle. */
const MOST_SCRIPTS = 50;

export function readScript(bytes: Uint8Array, file: string, options: TableOptions): Table {
  const reader = new ScriptReader(options);
  reader.read(bytes, file);
  const { values, spans, anything } = reader.variables;
  if (values.size === 0 && !anything) {
    throw new ModelError(
      unreadableDataFile(
        startOf(file),
        '.m file',
        'it sets no variables',
        'Assign each series to a variable.',
      ),
    );
  }
  const table = tableOfWorkspace(values, file, spans);
  const column = (name: string) => {
    // An unevaluated line may have made this very name, so one in another case will not do.
    if (anything && !values.has(name) && !table.names.includes(name))
      throw new ModelError(anything.explain(name));
    return table.column(name);
  };
  return { ...table, column };
}

/** Evaluates straight-line code. Whatever else a script does only makes variables unknown. */
class ScriptReader {
  readonly variables: Variables;
  private scripts = 0;

  constructor(private readonly options: TableOptions) {
    this.variables = new Variables((name) => options.readSibling?.(`${name}.m`) !== undefined);
  }

  read(bytes: Uint8Array, file: string): void {
    const text = decodeText(bytes, this.options.encoding, file);
    const statements = parseMatlab(text.replace(/\cZ$/, ''), startOf(file));
    if (statements[0]?.kind === 'function') {
      if (this.scripts > 0) return;
      const hint = 'Remove the function line, so that the file assigns each series to a variable.';
      throw new ModelError(
        unreadableDataFile(statements[0].span, '.m file', 'it is a function, not a script', hint),
      );
    }
    // A function of the file's own hides the built-in of that name.
    for (const statement of statements) {
      if (statement.kind !== 'function') continue;
      this.variables.set(statement.name, unknown(statement.span, 'unsupported'), statement.span);
    }
    let [depth, inFunction, mayHaveReturned] = [0, false, false];
    for (const statement of statements) {
      if (depth === 0) inFunction = statement.kind === 'function';
      const change = depthChange(statement);
      const certain = depth === 0 && change === 0 && !mayHaveReturned;
      depth = Math.max(0, depth + change);
      if (inFunction) continue;
      if (statement.kind === 'return' && certain) return;
      mayHaveReturned ||= statement.kind === 'return';
      if (!certain || !this.evaluate(statement, file)) this.skip(statement);
    }
  }

  /** False if the statement is not one that we carry out. */
  private evaluate(statement: MatlabStatement, file: string): boolean {
    const { scope } = this.variables;
    if (statement.kind === 'assignment') {
      if (reachingName(statement, scope)) return false;
      if (!this.assignLoaded(statement)) this.variables.assign(statement);
      return true;
    }
    const call = this.callOf(statement);
    if (!call?.words) return false;
    const { name, words } = call;
    if (name === 'load') return this.load(words, statement.span);
    if (name === 'clear' || name === 'clearvars') return this.clear(words);
    if (name === 'run' && words.length === 1) return this.call(words[0].replace(/\.m$/, ''), file);
    return mayBeScript(call) && this.call(name, file);
  }

  private callOf(statement: MatlabStatement): Call | undefined {
    if (statement.kind === 'command') return statement;
    const call =
      statement.kind === 'expression' ? callIn(statement.expression, this.variables.scope) : undefined;
    return call && !this.variables.has(call.name) ? call : undefined;
  }

  private skip(statement: MatlabStatement): void {
    const { variables } = this;
    const { span } = statement;
    const call = this.callOf(statement);
    const reaching =
      reachingName(statement, variables.scope) ?? (call && mayBeScript(call) ? call.name : undefined);
    if (reaching) variables.taintAll(unknown(span, 'script', reaching));
    let names: readonly string[] = [];
    if (statement.kind === 'assignment') names = statement.targets.map((target) => target.name);
    if (statement.kind === 'for' || statement.kind === 'catch')
      names = statement.variable ? [statement.variable] : [];
    if (statement.kind === 'unparsed' && statement.hasAssignment) names = statement.identifiers;
    // Stray numbers are most likely the rest of a literal that was closed too early.
    if (statement.kind === 'unparsed' && statement.identifiers.every(isMatlabFunction) && !statement.keyword)
      names = [...names, ...variables.latest];
    const cause = unknown(span, statement.kind === 'unparsed' ? 'syntax' : reaching ? 'script' : 'block');
    for (const name of names) {
      // The other names on an unreadable line are mostly functions, which stay usable.
      const isTarget = statement.kind !== 'unparsed' || name === names[0] || !isMatlabFunction(name);
      if (name !== '~' && (isTarget || variables.has(name))) variables.set(name, cause, span);
    }
  }

  private call(script: string, caller: string): boolean {
    // MATLAB runs a script in another folder from that folder, where its own siblings are.
    const bytes = /[/\\]/.test(script) ? undefined : this.options.readSibling?.(`${script}.m`);
    if (!bytes || ++this.scripts > MOST_SCRIPTS) return false;
    this.read(bytes, caller.replace(/[^/\\]*$/, `${script}.m`));
    return true;
  }

  private clear(words: readonly string[]): boolean {
    const names = words.filter((word) => !/^-?(?:all|variables)$/.test(word));
    if (names.some((name) => /\W/.test(name))) return false;
    if (names.length === 0) this.variables.values.clear();
    for (const name of names) this.variables.delete(name);
    return true;
  }

  private load(words: readonly string[], span: Span): true {
    const { variables: loaded, only } = load(words, this.options);
    const failure = unknown(
      span,
      'missing-file',
      words.find((word) => !word.startsWith('-')),
    );
    if (loaded) {
      for (const name of loaded.keys()) this.variables.delete(name.split('.')[0]);
      for (const [name, value] of loaded) this.variables.set(name, value, span);
    } else if (only) this.variables.set(only, failure, span);
    else this.variables.taintAll(failure);
    return true;
  }

  /** `x = load('numbers.txt')` gives a matrix, and `s = load('file.mat')` a struct. */
  private assignLoaded({ targets: [target, ...others], value, span }: MatlabAssignment): boolean {
    const call = callIn(value, this.variables.scope);
    if (call?.name !== 'load' || !call.words || others.length > 0 || target.expression.kind !== 'name')
      return false;
    const { variables: loaded, only } = load(call.words, this.options);
    this.variables.delete(target.name);
    if (!loaded) this.variables.set(target.name, unknown(span, 'missing-file', call.words[0]), span);
    for (const [name, stored] of loaded ?? []) {
      this.variables.set(only ? target.name : `${target.name}.${name}`, stored, span);
    }
    return true;
  }
}
