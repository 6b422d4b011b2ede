import {
  dottedMatlabName,
  type MatlabLine,
  type MatlabStatement,
  type Span,
  type Statement,
} from '../../grammar/index.js';
import { topOf } from '../diagnostics/diagnostic.js';
import { skippedLineMatters } from '../diagnostics/values.js';
import { quote } from '../diagnostics/wording.js';
import { isMatlabTrue, type MatlabValue, scalarOfMatlab } from '../matlab/index.js';
import { Unknown } from '../workspace/values.js';
import { type Block, type Branch, type Item, keywordOf, nestScript, simpleItems } from './blocks.js';
import type { ScriptHost } from './host.js';
import { LineRunner } from './lines.js';
import { Skipper } from './skipping.js';

/** Loops are followed for this many rounds in all; later ones count as not evaluated. */
const MOST_ROUNDS = 100_000;
const DEEPEST_NESTING = 100;

/** A Dynare statement that the file reaches, perhaps under a MATLAB header that could not be evaluated. */
export interface Reached {
  readonly statement: Exclude<Statement, MatlabLine>;
  readonly under?: Span;
}

type Walk = Generator<Reached, void>;

/** Follows MATLAB's conditions, loops and scripts through a file, running its MATLAB lines on the way. */
export class Flow {
  private readonly lines: LineRunner;
  private readonly skip: Skipper;
  private rounds = 0;
  private depth = 0;
  private returned = false;
  private rehearsing = false;

  constructor(private readonly host: ScriptHost) {
    this.skip = new Skipper(host);
    this.lines = new LineRunner(host, this.skip);
  }

  *walk(items: readonly Item[], under?: Span): Walk {
    for (const item of items) {
      if (this.returned) return;
      if (this.rehearsing && item.kind === 'dynare' && item.statement.kind === 'command') continue;
      if (item.kind === 'dynare') yield { statement: item.statement, under };
      else if (item.kind === 'matlab') yield* this.line(item.statement, under);
      else yield* this.nested(item.branches[0].header.span, () => this.block(item, under));
    }
  }

  private *nested(span: Span, inner: () => Walk): Walk {
    if (this.depth >= DEEPEST_NESTING) return this.giveUp(span);
    this.depth++;
    yield* inner();
    this.depth--;
  }

  private *line(statement: MatlabStatement, under?: Span): Walk {
    const script = this.scriptCalledBy(statement) ?? this.textEvaluatedBy(statement);
    if (script) {
      yield* this.nested(statement.span, () => this.walk(script, under));
      this.returned = false;
    } else if (statement.kind === 'return') this.returned = !under;
    else this.lines.run(statement, !under);
  }

  private scriptCalledBy(statement: MatlabStatement): Item[] | undefined {
    if (statement.kind !== 'expression' || statement.expression.kind !== 'name') return undefined;
    const { name } = statement.expression;
    const found =
      this.host.evaluator.scope(name) === undefined && this.host.readSibling(name, statement.span);
    if (!found || ++this.rounds > MOST_ROUNDS) return undefined;
    const items = nestScript(found.text, topOf(found.file));
    const isFunction = items[0]?.kind === 'block' && keywordOf(items[0].branches[0].header) === 'function';
    return isFunction ? undefined : items;
  }

  /** `eval` of a text that is known is followed as a script is. */
  private textEvaluatedBy(statement: MatlabStatement): Item[] | undefined {
    if (statement.kind !== 'expression' || statement.expression.kind !== 'index') return undefined;
    const { base, arguments: operands } = statement.expression;
    if (dottedMatlabName(base) !== 'eval' || operands.length !== 1) return undefined;
    const text = this.host.evaluator.text(operands[0]);
    return text === undefined || ++this.rounds > MOST_ROUNDS ? undefined : nestScript(text, statement.span);
  }

  private *block({ branches }: Block, under?: Span): Walk {
    const [first] = branches;
    for (const { header } of branches) this.skip.noteSideEffects(header);
    const keyword = keywordOf(first.header);
    if (keyword === 'if') yield* this.choose(branches, under);
    else if (keyword === 'switch') yield* this.select(branches, under);
    else if (keyword === 'for') yield* this.repeat(first, under);
    else if (keyword === 'while') yield* this.repeatWhile(first, under);
    else if (keyword === 'try') yield* this.walk(first.body, under);
    else if (keyword === 'function') this.host.skipped(first.header.span);
    else yield* this.tentatively(branches);
  }

  private *choose(branches: readonly Branch[], under?: Span): Walk {
    for (const [i, { header, body }] of branches.entries()) {
      const value = header.kind === 'else' ? true : this.headerValue(header);
      const holds = value === true || (value && isMatlabTrue(value));
      if (holds === false) continue;
      yield* holds ? this.walk(body, under) : this.tentatively(branches.slice(i));
      return;
    }
  }

  private *select(branches: readonly Branch[], under?: Span): Walk {
    const [subject, ...labels] = branches.map(({ header }) => {
      const value = this.headerValue(header);
      return value?.kind === 'string' ? value.text : value && scalarOfMatlab(value);
    });
    for (const [i, { header, body }] of branches.slice(1).entries()) {
      const label = header.kind === 'otherwise' ? subject : labels[i];
      if (subject === undefined || typeof label !== typeof subject)
        return void (yield* this.tentatively(branches));
      if (label === subject) return yield* this.walk(body, under);
    }
  }

  private *repeat(loop: Branch, under?: Span): Walk {
    const { header, body } = loop;
    const range = this.headerValue(header);
    const isPlain =
      range?.kind === 'matrix' && range.rows === 1 && this.rounds + range.columns <= MOST_ROUNDS;
    if (header.kind !== 'for' || !isPlain || jumps(body)) return yield* this.loopTentatively(loop);
    this.rounds += range.columns;
    for (const value of range.data) {
      this.host.values.matlab.set(header.variable, { ...range, columns: 1, data: Float64Array.of(value) });
      yield* this.walk(body, under);
    }
  }

  /** Only a loop of MATLAB lines is followed: one around commands may never end, and each round is dear. */
  private *repeatWhile(loop: Branch, under?: Span): Walk {
    const isPlain = !jumps(loop.body) && [...simpleItems(loop.body)].every(({ kind }) => kind === 'matlab');
    while (isPlain && !this.returned && ++this.rounds <= MOST_ROUNDS) {
      const value = this.headerValue(loop.header);
      const holds = value && isMatlabTrue(value);
      if (holds === false) return;
      if (holds === undefined) break;
      yield* this.walk(loop.body, under);
    }
    yield* this.loopTentatively(loop);
  }

  private headerValue(header: MatlabStatement): MatlabValue | undefined {
    if (!('expression' in header)) return undefined;
    const value = this.host.evaluator.evaluate(header.expression, header.span, 'what follows');
    return value instanceof Unknown ? undefined : value;
  }

  /**
   * Runs each branch as if it were taken, so that a command inside it sees the right values.
   * Afterwards, whatever a branch changed is unknown. Returns whether anything newly is.
   */
  private *tentatively(branches: readonly Branch[]): Generator<Reached, boolean> {
    const { values } = this.host;
    const { header } = branches[0];
    const unknown = (name: string) =>
      new Unknown(skippedLineMatters(header.span, 'its condition or range cannot be evaluated', quote(name)));
    const before = { levels: values.levels, matlab: values.matlab };
    const after = { levels: new Map(values.levels), matlab: new Map(values.matlab) };
    let lost = 0;
    this.host.skipped(header.span);
    for (const { body } of branches) {
      values.levels = new Map(before.levels);
      values.matlab = new Map(before.matlab);
      if (header.kind === 'for') values.matlab.set(header.variable, unknown(header.variable));
      yield* this.walk(body, header.span);
      lost += markChanges(before.levels, values.levels, after.levels, unknown);
      lost += markChanges(before.matlab, values.matlab, after.matlab, unknown);
    }
    Object.assign(values, after);
    return lost > 0;
  }

  /** A later round may take a turn that the first did not, so rounds go on, without commands, until nothing more is lost. */
  private *loopTentatively(loop: Branch): Walk {
    let lost = yield* this.tentatively([loop]);
    const { rehearsing } = this;
    this.rehearsing = true;
    while (lost && ++this.rounds <= 2 * MOST_ROUNDS) lost = yield* this.tentatively([loop]);
    this.rehearsing = rehearsing;
    if (lost) this.giveUp(loop.header.span);
  }

  private giveUp(span: Span): void {
    this.host.values.doubts.push({
      reason: skippedLineMatters(span, 'it is nested too deeply', 'any result'),
    });
  }
}

function jumps(body: readonly Item[]): boolean {
  return [...simpleItems(body)].some(({ statement }) => ['break', 'continue'].includes(statement.kind));
}

function markChanges<T>(
  before: ReadonlyMap<string, T>,
  now: ReadonlyMap<string, T>,
  after: Map<string, T | Unknown>,
  unknown: (name: string) => Unknown,
): number {
  const lost = [...now].filter(
    ([name, value]) => before.get(name) !== value && !(after.get(name) instanceof Unknown),
  );
  for (const [name] of lost) after.set(name, unknown(name));
  return lost.length;
}
