import { expressionsOfMatlab, type MatlabStatement, type Span } from '../../grammar/index.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { skippedLineMatters } from '../diagnostics/values.js';
import { quote } from '../diagnostics/wording.js';
import { isMatlabFunction, namesRead } from '../matlab/index.js';
import { Unknown } from '../workspace/values.js';
import { CHANGING_CALLS, HARMLESS_CALLS, isDynareState, type Reach, REACHES_STATE } from './effects.js';
import type { ScriptHost } from './host.js';

const EVERYTHING = 'the model or its values';

/** A name that `load` is asked for, other than a pattern or one of Dynare's, which end in an underscore. */
const OWN_VARIABLE = /^[a-z]\w*[^_]$|^[a-z]$/i;

/** Records what a MATLAB statement that is not carried out may have changed. */
export class Skipper {
  constructor(private readonly host: ScriptHost) {}

  /** A call that returns nothing is there for its effects, so only those known to be harmless are passed over. */
  call(name: string, words: readonly string[], span: Span): void {
    const { values, evaluator } = this.host;
    const wanted = words.slice(1);
    this.host.skipped(span);
    if (name === 'clear' || name === 'clearvars') {
      for (const word of words) values.forget(word);
    } else if (name === 'load' && wanted.length > 0 && wanted.every((word) => OWN_VARIABLE.test(word))) {
      this.lose(wanted, span, 'it loads a file');
    } else if (!this.isHarmless(name, span)) {
      const why = name === 'load' ? 'it loads a file' : `Saddlepath does not run ${quote(name)}`;
      evaluator.anyName = new Unknown(this.doubt(span, why, 'all'));
    }
  }

  unreadable({ identifiers, hasAssignment, span }: MatlabStatement & { kind: 'unparsed' }): void {
    this.host.skipped(span, identifiers.length === 0);
    const why = 'it cannot be read';
    const [first] = identifiers;
    if (first === undefined || (HARMLESS_CALLS.has(first) && !hasAssignment)) return;
    const isPlainAssignment =
      hasAssignment && !identifiers.some((name) => isDynareState(name) || CHANGING_CALLS.has(name));
    if (!isPlainAssignment) this.doubt(span, why, 'all');
    this.lose(identifiers, span, why);
  }

  /** Calls inside an expression matter only if they are known, or seen in their file, to reach Dynare's state. */
  noteSideEffects(statement: MatlabStatement): void {
    const { evaluator } = this.host;
    const expressions = expressionsOfMatlab(statement).map((node) => evaluator.idioms.resolve(node));
    for (const name of expressions.flatMap(namesRead)) {
      if (evaluator.scope(name) !== undefined || isMatlabFunction(name)) continue;
      const file = this.host.readSibling(name, statement.span);
      if (CHANGING_CALLS.has(name) || (file && REACHES_STATE.test(file.text))) {
        this.doubt(statement.span, `Saddlepath does not run ${quote(name)}`, 'all');
      }
    }
  }

  doubt(span: Span, why: string, reach: Reach | undefined): Diagnostic {
    const affected = reach === 'all' ? EVERYTHING : `the result of ${reach?.[0]}`;
    const reason = skippedLineMatters(span, why, affected);
    if (reach) this.host.values.doubts.push({ reason, commands: reach === 'all' ? undefined : reach });
    return reason;
  }

  private lose(names: readonly string[], span: Span, why: string): void {
    for (const name of names)
      this.host.values.matlab.set(name, new Unknown(skippedLineMatters(span, why, quote(name))));
  }

  private isHarmless(name: string, span: Span): boolean {
    if (HARMLESS_CALLS.has(name) || name === 'error' || isMatlabFunction(name)) return true;
    const file = this.host.readSibling(name, span);
    return file !== undefined && !REACHES_STATE.test(file.text);
  }
}
