// The ways in which files reach Dynare's lists of names, which are cell arrays and so beyond our evaluator.
import { dottedMatlabName, type MatlabExpression, parseMatlab } from '../../grammar/index.js';
import type { SymbolKind, Symbols } from '../check/symbols.js';
import { evaluateMatlab, type MatlabScope, scalarOfMatlab } from '../matlab/index.js';

type Call = MatlabExpression & { readonly kind: 'index' | 'cell-index' };

const LISTS = new Map<string | undefined, SymbolKind>([
  ['M_.endo_names', 'variable'],
  ['M_.exo_names', 'shock'],
  ['M_.param_names', 'parameter'],
]);

/** Each gives a name back as it is. */
const TRIMMING = ['deblank', 'strtrim', 'char'];

/** Rewrites an expression so that each such idiom is the number, text or expression that it stands for. */
export class Idioms {
  constructor(
    private readonly symbols: Symbols,
    private readonly scope: MatlabScope,
  ) {}

  resolve(node: MatlabExpression): MatlabExpression {
    const resolve = (inner: MatlabExpression) => this.resolve(inner);
    switch (node.kind) {
      case 'index':
      case 'cell-index': {
        const call = { ...node, arguments: node.arguments.map(resolve) };
        return this.entryOfList(call) ?? this.resultOfCall(call) ?? call;
      }
      case 'unary':
        return { ...node, operand: resolve(node.operand) };
      case 'binary':
        return { ...node, left: resolve(node.left), right: resolve(node.right) };
      case 'range':
        return { ...node, start: resolve(node.start), stop: resolve(node.stop) };
      case 'matrix':
        return { ...node, rows: node.rows.map((row) => row.map(resolve)) };
      default:
        return node;
    }
  }

  /** The text of an expression whose idioms are resolved, if it has one. */
  text(node: MatlabExpression | undefined): string | undefined {
    const value = this.value(node);
    return value?.kind === 'string' ? value.text : undefined;
  }

  /** `M_.param_names{i}`, or the older `M_.param_names(i, :)`. */
  private entryOfList({ base, arguments: [row, ...others], span }: Call): MatlabExpression | undefined {
    if (!others.every(({ kind }) => kind === 'colon')) return undefined;
    const name = this.namesIn(base)?.[(this.number(row) ?? 0) - 1];
    return name === undefined ? undefined : { kind: 'string', value: name, span };
  }

  private resultOfCall(call: Call): MatlabExpression | undefined {
    const { span, arguments: operands } = call;
    const callee = dottedMatlabName(call.base);
    if (call.kind !== 'index' || callee === undefined || this.scope(callee) !== undefined) return undefined;
    const value = this.position(callee, operands) ?? this.length(callee, operands);
    if (value !== undefined) return { kind: 'number', value, span };
    if (operands.length !== 1 || ![...TRIMMING, 'eval', 'get_param_by_name'].includes(callee))
      return undefined;
    const text = this.text(operands[0]);
    if (text === undefined || !/^\w+$/.test(text)) return undefined;
    if (TRIMMING.includes(callee)) return { kind: 'string', value: text, span };
    const place = this.symbols.names('parameter').indexOf(text) + 1;
    const [meant] = parseMatlab(callee === 'eval' ? text : `M_.params(${place})`, span);
    return meant?.kind === 'expression' ? meant.expression : undefined;
  }

  private position(callee: string, [name, list, exact]: Call['arguments']): number | undefined {
    const isLookup = callee === 'varlist_indices' || (callee === 'strmatch' && exact !== undefined);
    const index = isLookup ? (this.namesIn(list)?.indexOf(this.text(name) ?? '') ?? -1) : -1;
    return index < 0 ? undefined : index + 1;
  }

  /** Not of the variables, whose list goes on with auxiliary ones that are Dynare's own. */
  private length(callee: string, [list, dimension]: Call['arguments']): number | undefined {
    const isLength =
      callee === 'length' || callee === 'numel' || (callee === 'size' && this.number(dimension) === 1);
    return isLength && list && dottedMatlabName(list) !== 'M_.endo_names'
      ? this.namesIn(list)?.length
      : undefined;
  }

  private namesIn(list: MatlabExpression | undefined): string[] | undefined {
    const kind = list && LISTS.get(dottedMatlabName(list));
    return kind && this.symbols.names(kind);
  }

  private number(node: MatlabExpression | undefined): number | undefined {
    const value = this.value(node);
    return value && scalarOfMatlab(value);
  }

  private value(node: MatlabExpression | undefined) {
    const outcome = node && evaluateMatlab(node, this.scope);
    return outcome?.kind === 'value' ? outcome.value : undefined;
  }
}
