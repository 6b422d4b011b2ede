import type { MatlabExpression, Span } from '../../grammar/index.js';
import type { Symbols } from '../check/symbols.js';
import { skippedLineMatters } from '../diagnostics/values.js';
import { quote } from '../diagnostics/wording.js';
import {
  evaluateMatlab,
  matlabColumn,
  type MatlabFailure,
  matlabScalar,
  type MatlabScope,
  type MatlabValue,
  scalarOfMatlab,
} from '../matlab/index.js';
import { Unknown, type Value, type Values } from '../workspace/values.js';
import { isDynareState } from './effects.js';
import { Idioms } from './idioms.js';

const WHY: Record<MatlabFailure['cause'], string> = {
  'unknown-name': 'it uses something that Saddlepath cannot evaluate',
  unsupported: 'it goes beyond arithmetic on numbers and matrices',
  complex: 'its result is a complex number',
  'size-mismatch': 'the sizes of its matrices do not agree',
  'bad-index': 'an index is out of range',
  singular: 'it inverts a singular matrix',
  'too-large': 'its result is too large',
};

/** Evaluates MATLAB expressions on the file's own variables and on the few parts of Dynare's state that we mirror. */
export class ScriptEvaluator {
  /** Set once a skipped line, such as a `load`, may have defined any name at all. */
  anyName?: Unknown;
  readonly idioms: Idioms;

  constructor(
    private readonly values: Values,
    private readonly symbols: Symbols,
  ) {
    this.idioms = new Idioms(symbols, this.scope);
  }

  readonly scope: MatlabScope = (name) => {
    const value = this.lookUp(name);
    return value instanceof Unknown ? 'unknown' : (value ?? (isDynareState(name) ? 'unknown' : undefined));
  };

  /** `affected` names what the value is for, in the message given if a result needs it. */
  evaluate(expression: MatlabExpression, line: Span, affected: string): MatlabValue | Unknown {
    const outcome = evaluateMatlab(this.idioms.resolve(expression), this.scope);
    return outcome.kind === 'value' ? outcome.value : this.explain(outcome, line, affected);
  }

  scalar(expression: MatlabExpression, line: Span, affected: string): Value {
    const value = this.evaluate(expression, line, affected);
    if (value instanceof Unknown) return value;
    return (
      scalarOfMatlab(value) ?? new Unknown(skippedLineMatters(line, 'its value is not one number', affected))
    );
  }

  text(expression: MatlabExpression): string | undefined {
    return this.idioms.text(this.idioms.resolve(expression));
  }

  /** Blames the first line that could not be evaluated, not those that merely used its result. */
  explain({ cause, name }: MatlabFailure, line: Span, affected: string): Unknown {
    const earlier = name === undefined ? undefined : (this.lookUp(name) ?? this.anyName);
    if (earlier instanceof Unknown) return earlier;
    const why = name === undefined ? WHY[cause] : `Saddlepath cannot evaluate ${quote(name)}`;
    return new Unknown(skippedLineMatters(line, why, affected));
  }

  lookUp(name: string): MatlabValue | Unknown | undefined {
    const { matlab } = this.values;
    for (let end = name.indexOf('.'); end > 0; end = name.indexOf('.', end + 1)) {
      const structure = matlab.get(name.slice(0, end));
      if (structure instanceof Unknown) return structure;
    }
    return matlab.get(name) ?? this.mirrored(name);
  }

  private mirrored(name: string): MatlabValue | Unknown | undefined {
    if (name === 'M_.params') return this.levels('parameter', NaN);
    if (name === 'M_.Sigma_e') return this.covariance();
    if (name === 'oo_.steady_state') return this.levels('variable', 0);
    if (name === 'oo_.exo_steady_state') return this.levels('shock', 0);
    if (name === 'M_.param_nbr') return matlabScalar(this.symbols.names('parameter').length);
    if (name === 'M_.orig_endo_nbr') return matlabScalar(this.symbols.names('variable').length);
    return name === 'M_.exo_nbr' ? matlabScalar(this.symbols.names('shock').length) : undefined;
  }

  private covariance(): MatlabValue | Unknown {
    const shocks = this.symbols.names('shock');
    const entries = shocks.flatMap((a) => shocks.map((b) => this.values.moment(a, b)?.value ?? 0));
    const size = { rows: shocks.length, columns: shocks.length };
    return (
      entries.find((entry) => entry instanceof Unknown) ?? { ...matlabColumn(entries as number[]), ...size }
    );
  }

  private levels(kind: 'parameter' | 'variable' | 'shock', unset: number): MatlabValue | Unknown {
    const levels = this.symbols.names(kind).map((name) => this.values.levels.get(name) ?? unset);
    return levels.find((level) => level instanceof Unknown) ?? matlabColumn(levels as number[]);
  }
}
