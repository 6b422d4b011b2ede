import { dottedMatlabName, type MatlabExpression, type Span } from '../../grammar/index.js';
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
} from '../matlab/index.js';
import { Unknown, type Values } from '../workspace/values.js';
import { isDynareState } from './effects.js';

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

  constructor(
    private readonly values: Values,
    private readonly symbols: Symbols,
  ) {}

  readonly scope: MatlabScope = (name) => {
    const value = this.lookUp(name);
    return value instanceof Unknown ? 'unknown' : (value ?? (isDynareState(name) ? 'unknown' : undefined));
  };

  /** `affected` names what the value is for, in the message given if a result needs it. */
  evaluate(expression: MatlabExpression, line: Span, affected: string): MatlabValue | Unknown {
    const outcome = evaluateMatlab(this.withPositions(expression), this.scope);
    return outcome.kind === 'value' ? outcome.value : this.explain(outcome, line, affected);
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

  /** Replaces Dynare's idioms for "the position of this name" by that position. */
  withPositions<Node extends MatlabExpression>(node: Node): MatlabExpression {
    const value = this.position(node);
    if (value !== undefined) return { kind: 'number', value, span: node.span };
    if (node.kind === 'index')
      return { ...node, arguments: node.arguments.map((inner) => this.withPositions(inner)) };
    if (node.kind === 'unary') return { ...node, operand: this.withPositions(node.operand) };
    if (node.kind !== 'binary') return node;
    return { ...node, left: this.withPositions(node.left), right: this.withPositions(node.right) };
  }

  private position(node: MatlabExpression): number | undefined {
    if (node.kind !== 'index') return undefined;
    const callee = dottedMatlabName(node.base);
    const [name, list, exact] = node.arguments;
    const isLookup = callee === 'varlist_indices' || (callee === 'strmatch' && exact !== undefined);
    if (!isLookup || name?.kind !== 'string' || !list) return undefined;
    const index = this.namesIn(dottedMatlabName(list))?.indexOf(name.value) ?? -1;
    return index < 0 ? undefined : index + 1;
  }

  private namesIn(list: string | undefined): string[] | undefined {
    if (list === 'M_.endo_names') return this.symbols.names('variable');
    if (list === 'M_.exo_names') return this.symbols.names('shock');
    return list === 'M_.param_names' ? this.symbols.names('parameter') : undefined;
  }

  private mirrored(name: string): MatlabValue | Unknown | undefined {
    if (name === 'M_.params') return this.levels('parameter', NaN);
    if (name === 'oo_.steady_state') return this.levels('variable', 0);
    if (name === 'oo_.exo_steady_state') return this.levels('shock', 0);
    if (name === 'M_.param_nbr') return matlabScalar(this.symbols.names('parameter').length);
    if (name === 'M_.orig_endo_nbr') return matlabScalar(this.symbols.names('variable').length);
    return name === 'M_.exo_nbr' ? matlabScalar(this.symbols.names('shock').length) : undefined;
  }

  private levels(kind: 'parameter' | 'variable' | 'shock', unset: number): MatlabValue | Unknown {
    const levels = this.symbols.names(kind).map((name) => this.values.levels.get(name) ?? unset);
    return levels.find((level) => level instanceof Unknown) ?? matlabColumn(levels as number[]);
  }
}
