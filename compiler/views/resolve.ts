import { type Call, type Identifier, printExpression, type Span, type View } from '../../grammar/index.js';
import { at } from '../../runtime/index.js';
import { textOf } from '../check/options.js';
import { Resolver, type Scope } from '../check/resolve.js';
import { type Diagnostic, ModelError } from '../diagnostics/diagnostic.js';
import { notANumber } from '../diagnostics/values.js';
import { badView } from '../diagnostics/views.js';
import { count } from '../diagnostics/wording.js';
import type { Origin } from '../project/origin.js';
import { explainNotFinite } from '../symbolic/culprit.js';
import { type Leaf, type Term, TermPool } from '../symbolic/term.js';
import { evaluateTerm } from '../symbolic/walk.js';
import { evaluateScalar } from '../workspace/scalars.js';
import { known } from '../workspace/values.js';
import type { Workspace } from '../workspace/workspace.js';
import { type Horizon, periodsOf } from './periods.js';
import { readSource } from './source.js';

/** A view with its periods numbered. Its values stay expressions, since they may follow each posterior draw. */
export interface ResolvedView {
  readonly syntax: View;
  /** How messages and results name it, such as `path y in 1:3 (line 4)`. */
  readonly label: string;
  /** The whole view, much as it was written. */
  readonly text: string;
  readonly span: Span;
  readonly periods: readonly number[];
  /** One a period, or one in all for a view without periods. */
  readonly values: readonly Term[];
  readonly threshold?: Term;
}

function printView({ keyword, target, event, periods, values, source, using, anticipated }: View): string {
  const options = source?.map(
    ({ name, value }) =>
      `${name.name} = ${value?.kind === 'text' ? `'${value.text}'` : value && textOf(value)}`,
  );
  return [
    `${keyword.name} ${target.name}`,
    event && `${event.comparison} ${printExpression(event.threshold)}`,
    periods.length > 0 && `in ${periods.map(textOf).join(', ')}`,
    options ? `from(${options.join(', ')})` : `= ${values.map((value) => printExpression(value)).join(', ')}`,
    using.length > 0 && `using ${using.map(({ name }) => name).join(', ')}`,
    anticipated && 'anticipated',
  ]
    .filter(Boolean)
    .join(' ');
}

function labelOf({ keyword, target, periods, span }: View): string {
  return `${keyword.name} ${target.name}${periods.length ? ` in ${periods.map(textOf).join(', ')}` : ''} (line ${span.line})`;
}

export async function resolveView(
  workspace: Workspace,
  syntax: View,
  horizon: Horizon,
): Promise<ResolvedView> {
  const pool = new TermPool();
  const named = { syntax, label: labelOf(syntax), text: printView(syntax), span: syntax.span };
  if (syntax.source) {
    const rows = await readSource(workspace, syntax, syntax.source, horizon);
    return {
      ...named,
      periods: rows.map(({ period }) => period),
      values: rows.map(({ value }) => pool.constant(value)),
    };
  }
  const faults: Diagnostic[] = [];
  const report = (fault: Diagnostic) => void faults.push(fault);
  const resolver = new Resolver(pool, viewScope(workspace, pool, report), report);
  const given = syntax.values.map((value) => resolver.resolve(value));
  const threshold = syntax.event && resolver.resolve(syntax.event.threshold);
  const periods = periodsOf(syntax, horizon);
  if (given.length !== 1 && given.length !== periods.length) {
    report(
      badView(
        syntax.span,
        `This view gives ${count(given.length, 'value')} for ${count(periods.length, 'period')}.`,
        'Give one value for each period, or one for all.',
      ),
    );
  }
  if (faults.length > 0) throw new ModelError(...faults);
  return {
    ...named,
    periods,
    threshold,
    values: periods.length > 0 ? periods.map((_, k) => given[k] ?? given[0]) : given,
  };
}

/** Parameters, `stderr(e)` and `steady_state(y)`, all as fitted: no view changes what another one reads. */
function viewScope(workspace: Workspace, pool: TermPool, report: (fault: Diagnostic) => void): Scope {
  const { symbols, evaluator } = workspace;
  const name = (identifier: Identifier) => {
    if (!symbols.get(identifier.name)) {
      const isSet = evaluator.lookUp(identifier.name) !== undefined;
      return isSet
        ? pool.constant(known(evaluateScalar({ ...identifier, kind: 'name' }, 'a view', workspace)))
        : undefined;
    }
    if (symbols.get(identifier.name)?.kind === 'parameter') return pool.leaf('parameter', identifier.name);
    report(
      badView(
        identifier.span,
        `A view's value cannot use '${identifier.name}' itself.`,
        'It may use numbers, parameters, stderr(shock) and steady_state(variable).',
      ),
    );
    return pool.constant(NaN);
  };
  const call = ({ callee, operands, span }: Call) => {
    const word = callee.name.toLowerCase();
    if (word !== 'stderr' && word !== 'steady_state') return undefined;
    const [operand] = operands;
    if (operands.length !== 1 || operand.kind !== 'name') report(badView(span, `${word}() takes one name.`));
    else if (symbols.expect(operand, [word === 'stderr' ? 'shock' : 'variable'], `${word}()`, report)) {
      return pool.leaf(word === 'stderr' ? 'shock' : 'steady', operand.name);
    }
    return pool.constant(NaN);
  };
  return {
    timed: false,
    name,
    call,
    candidates: () => [...symbols.names('parameter'), 'stderr', 'steady_state'],
  };
}

/** The value of one of a view's terms at one draw of the parameters. */
export function valueAt(view: ResolvedView, term: Term, { point, space }: Origin): number {
  const valueOf = ({ kind, name }: Leaf) => {
    const index = point.model.indexOf(name);
    return kind === 'shock'
      ? Math.sqrt(at(space.covariance, index, index))
      : (kind === 'steady' ? point.y : point.parameters)[index];
  };
  const value = term.kind === 'constant' ? term.value : evaluateTerm(term, valueOf);
  if (Number.isFinite(value)) return value;
  throw new ModelError(
    notANumber(view.syntax.span, `The value of ${view.label}`, value, explainNotFinite(term, valueOf)),
  );
}
