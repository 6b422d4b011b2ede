import type { MatlabLine, MatlabStatement, Span, Statement } from '../../grammar/index.js';
import { skippedLineMatters } from '../diagnostics/values.js';
import { quote } from '../diagnostics/wording.js';
import { isMatlabTrue, type MatlabValue } from '../matlab/index.js';
import { Unknown } from '../workspace/values.js';
import { type Block, type Branch, type Item, keywordOf, nestScript, simpleItems } from './blocks.js';
import type { ScriptHost } from './host.js';
import { LineRunner } from './lines.js';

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
  private rounds = 0;
  private depth = 0;
  private returned = false;
  private rehearsing = false;

  constructor(private readonly host: ScriptHost) {
    this.lines = new LineRunner(host);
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
    const script = this.scriptCalledBy(statement);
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
    const items = nestScript(found.text, found.file);
    const isFunction = items[0]?.kind === 'block' && keywordOf(items[0].branches[0].header) === 'function';
    return isFunction ? undefined : items;
  }

  private *block({ branches }: Block, under?: Span): Walk {
    const [first] = branches;
    for (const { header } of branches) this.lines.noteSideEffects(header);
    const keyword = keywordOf(first.header);
    if (keyword === 'if') yield* this.choose(branches, under);
    else if (keyword === 'for') yield* this.repeat(first, under);
    else if (keyword === 'while') yield* this.loopTentatively(first);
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

  private *repeat(loop: Branch, under?: Span): Walk {
    const { header, body } = loop;
    const range = this.headerValue(header);
    const jumps = [...simpleItems(body)].some(({ statement }) =>
      ['break', 'continue'].includes(statement.kind),
    );
    const isPlain =
      range?.kind === 'matrix' && range.rows === 1 && this.rounds + range.columns <= MOST_ROUNDS;
    if (header.kind !== 'for' || !isPlain || jumps) return yield* this.loopTentatively(loop);
    this.rounds += range.columns;
    for (const value of range.data) {
      this.host.values.matlab.set(header.variable, { ...range, columns: 1, data: Float64Array.of(value) });
      yield* this.walk(body, under);
    }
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
