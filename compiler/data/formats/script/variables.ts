import type { MatlabAssignment, MatlabExpression, Span } from '../../../../grammar/index.js';
import { unevaluatedDataLine } from '../../../diagnostics/data-files.js';
import {
  applyMatlabAssignment,
  isMatlabFunction,
  type MatlabScope,
  type MatlabValue,
} from '../../../matlab/index.js';
import type { Stored, Workspace } from '../workspace.js';

export type Unknown = Extract<Stored, { kind: 'unknown' }>;

/** Built-in constants whose names economists give to series. */
const OFTEN_REUSED = ['pi', 'eps', 'inf'];

export function unknown(
  span: Span,
  cause: Parameters<typeof unevaluatedDataLine>[2],
  subject?: string,
): Unknown {
  return { kind: 'unknown', explain: (name) => unevaluatedDataLine(span, name, cause, subject) };
}

/** A script's variables. One that an unevaluated line may have set is kept as `unknown`, with that line. */
export class Variables {
  readonly values: Workspace = new Map();
  readonly spans = new Map<string, Span>();
  /** The last line that could have made any variable at all. */
  anything?: Unknown;

  /** The targets of the last assignment. */
  latest: readonly string[] = [];
  private readonly overridden = new Map<string, boolean>();

  constructor(private readonly hasFunctionFile: (name: string) => boolean) {}

  readonly scope: MatlabScope = (name) => {
    const value = this.find(name);
    if (value) return value.kind === 'matrix' || value.kind === 'string' ? value : 'unknown';
    return this.anything && OFTEN_REUSED.includes(name) ? 'unknown' : undefined;
  };

  /** The variable, or the unknown struct that it is a field of. */
  find(name: string): Stored | undefined {
    const value = this.values.get(name);
    if (value || !name.includes('.')) return value;
    const parent = this.find(name.slice(0, name.lastIndexOf('.')));
    return parent?.kind === 'unknown' ? parent : undefined;
  }

  has(name: string): boolean {
    return [...this.values.keys()].some((other) => other === name || other.startsWith(`${name}.`));
  }

  set(name: string, value: Stored, span: Span): void {
    this.delete(name);
    this.values.set(name, value);
    this.spans.set(name, span);
  }

  delete(name: string): void {
    const prefix = `${name}.`;
    for (const other of this.values.keys())
      if (other === name || other.startsWith(prefix)) this.values.delete(other);
  }

  taintAll(cause: Unknown): void {
    for (const name of this.values.keys()) this.values.set(name, cause);
    this.anything = cause;
  }

  /** The user's own `detrend.m` beside the data takes the place of ours. */
  private isOverridden(name: string): boolean {
    if (!isMatlabFunction(name)) return false;
    if (!this.overridden.has(name)) this.overridden.set(name, this.hasFunctionFile(name));
    return this.overridden.get(name) === true;
  }

  assign(statement: MatlabAssignment): void {
    const { targets, value, span } = statement;
    this.latest = targets.map(({ name }) => name);
    const whole = targets.length === 1 && targets[0].expression.kind === 'name';
    const special = whole && conventionalValue(targets[0].name, value);
    if (special) return this.set(targets[0].name, special, span);
    const changed = new Map<string, MatlabValue>();
    // After `load` of a missing file, `x(1) = 0` changes a variable that we have not seen.
    const indexed = targets.filter(({ expression }) => expression.kind === 'index').map(({ name }) => name);
    const isHidden = (name: string) => (this.anything && indexed.includes(name)) || this.isOverridden(name);
    const scope: MatlabScope = (name) => this.scope(name) ?? (isHidden(name) ? 'unknown' : undefined);
    const outcome = applyMatlabAssignment(statement, changed, scope);
    for (const [name, result] of changed) this.set(name, result, span);
    if (outcome.kind === 'assigned') return;
    // The first line that went wrong is the one to mend.
    const origin = outcome.name === undefined ? undefined : (this.find(outcome.name) ?? this.anything);
    const cause = origin?.kind === 'unknown' ? origin : unknown(outcome.span, outcome.cause, outcome.name);
    for (const { name } of targets) if (name !== '~') this.set(name, cause, span);
  }
}

/** `NAMES__ = {'y'; 'c'}` and `INIT__ = dates('1990Q1')`, which are beyond the evaluator. */
function conventionalValue(name: string, value: MatlabExpression): Stored | undefined {
  if (value.kind === 'cell') {
    const cells = value.rows.flat();
    const items = cells.flatMap((cell) => (cell.kind === 'string' ? [cell.value] : []));
    return items.length === cells.length ? { kind: 'strings', items } : undefined;
  }
  if (name !== 'INIT__' || value.kind !== 'index' || value.arguments.length !== 1) return undefined;
  const [{ base }, [date]] = [value, value.arguments];
  const isDate = base.kind === 'name' && base.name === 'dates' && date.kind === 'string';
  return isDate ? { kind: 'string', text: date.value } : undefined;
}
