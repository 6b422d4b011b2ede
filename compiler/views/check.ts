import {
  findView,
  type Statement,
  type View,
  VIEW_SOURCE,
  VIEWS,
  type ViewsBlock,
  type ViewSpec,
} from '../../grammar/index.js';
import { statementsOf } from '../check/find.js';
import { checkOptionsAgainst } from '../check/option-types.js';
import { Options } from '../check/options.js';
import type { Report, Symbols } from '../check/symbols.js';
import { faultsOf } from '../diagnostics/diagnostic.js';
import { badScenario, badView } from '../diagnostics/views.js';
import { closest, figure, listOf, quote } from '../diagnostics/wording.js';

export const BASELINE = 'baseline';
/** Weights are typed with a few decimals, such as three of 0.3333. */
const WEIGHT_ROUNDING = 1e-9;

/** A scenario with every view that holds in it: those of unnamed blocks, then its own. */
export interface ScenarioSpec {
  readonly name: string;
  readonly weight?: number;
  readonly block?: ViewsBlock;
  readonly views: readonly View[];
}

function headOf({ options, keyword }: ViewsBlock): { name?: string; weight?: number } {
  const given = new Options(options, keyword.span);
  const name = given.text('name');
  if (name?.trim() === '') given.fail('name', 'some text');
  return {
    name,
    weight: given.number('weight', 'a number from 0 to 1', (value) => value >= 0 && value <= 1),
  };
}

/** The baseline first. Where any scenario has a weight, the baseline has what the others leave. */
export function scenariosIn(statements: readonly Statement[]): ScenarioSpec[] {
  const blocks = statementsOf(statements, 'views').map((block) => ({ block, ...headOf(block) }));
  const shared = blocks.filter(({ name }) => name === undefined).flatMap(({ block }) => block.entries);
  const named = blocks.flatMap(({ block, name, weight }) =>
    name === undefined ? [] : [{ name, weight, block, views: [...shared, ...block.entries] }],
  );
  const others = named.filter(({ name }) => name !== BASELINE);
  const baseline: ScenarioSpec = named.find(({ name }) => name === BASELINE) ?? {
    name: BASELINE,
    views: shared,
  };
  const left = 1 - others.reduce((sum, { weight = 0 }) => sum + weight, 0);
  const weighted = named.some(({ weight }) => weight !== undefined);
  return [
    { ...baseline, weight: weighted ? Math.max(0, Number(left.toPrecision(15))) : undefined },
    ...others,
  ];
}

export function checkViews(statements: readonly Statement[], symbols: Symbols, report: Report): void {
  const blocks = statementsOf(statements, 'views');
  for (const view of blocks.flatMap(({ entries }) => entries)) checkView(view, symbols, report);
  faultsOf(() => checkHeads(blocks, report)).forEach(report);
}

/** A view never triggers a new estimation, so a file of views may hold nothing that changes the model. */
export function checkViewsFile(statements: readonly Statement[], file: string, report: Report): void {
  const other = statements.find(({ kind, span }) => span.file === file && kind !== 'views');
  if (other)
    report(
      badView(
        other.span,
        'A views file holds only views blocks.',
        "Put views between 'views(name = ...);' and 'end;'. Use @#define for constants.",
      ),
    );
}

function checkHeads(blocks: readonly ViewsBlock[], report: Report): void {
  const seen = new Map<string, ViewsBlock>();
  let total = 0;
  for (const block of blocks) {
    const { name, weight } = headOf(block);
    const { span } = block.keyword;
    const earlier = name === undefined ? undefined : seen.get(name)?.span;
    if (earlier)
      report(
        badScenario(
          span,
          `The scenario ${quote(name ?? '')} is already defined, in ${earlier.file} on line ${earlier.line}.`,
        ),
      );
    if (name !== undefined) seen.set(name, block);
    else if (weight !== undefined)
      report(
        badScenario(
          span,
          'A block without a name applies to all scenarios, so it cannot have a weight.',
          'Give it a name.',
        ),
      );
    total += weight ?? 0;
  }
  const baseline = seen.get(BASELINE);
  const mustBeWhole = baseline !== undefined && headOf(baseline).weight !== undefined;
  if (total > 1 + WEIGHT_ROUNDING || (mustBeWhole && total < 1 - WEIGHT_ROUNDING)) {
    report(
      badScenario(
        blocks[blocks.length - 1].keyword.span,
        `The weights of the scenarios add up to ${figure(total)}${mustBeWhole ? ', not 1' : ', which is more than 1'}.`,
      ),
    );
  }
}

function checkView(view: View, symbols: Symbols, report: Report): void {
  const { name: word, span } = view.keyword;
  const spec = findView(word);
  if (!spec) {
    const words = VIEWS.map(({ keyword }) => keyword);
    const suggestion = closest(word, words);
    const fault = badView(
      span,
      `${quote(word)} is not a kind of view.${suggestion ? ` Did you mean ${quote(suggestion)}?` : ''}`,
      `A view starts with ${words.join(', ')}.`,
    );
    return report(
      suggestion
        ? { ...fault, fix: { title: `Change to ${quote(suggestion)}`, span, text: suggestion } }
        : fault,
    );
  }
  symbols.expect(
    view.target,
    spec.target === 'shock' ? ['shock', 'deterministic'] : [spec.target],
    word,
    report,
  );
  for (const name of view.using) symbols.expect(name, ['shock', 'deterministic'], 'using', report);
  if (view.source) checkOptionsAgainst(VIEW_SOURCE, view.source).forEach(report);
  const fault = faultOfForm(view, spec);
  if (fault) report(badView(view.span, `${word} ${fault}.`, `Write it as in '${spec.example}'.`));
}

function faultOfForm(
  { event, periods, source, using, anticipated, values }: View,
  spec: ViewSpec,
): string | undefined {
  const has = {
    event: event !== undefined,
    from: source !== undefined,
    using: using.length > 0,
    anticipated,
  };
  const extra = (['event', 'from', 'using', 'anticipated'] as const).filter(
    (part) => has[part] && !spec.takes.includes(part),
  );
  if (extra.length > 0)
    return `does not take ${listOf(
      extra.map((part) => (part === 'event' ? 'a comparison' : quote(part))),
      'or',
    )}`;
  if (spec.takes.includes('event') && !event) return 'needs a comparison';
  if (spec.periods === 'none' && periods.length > 0) return "holds in all periods, so it does not take 'in'";
  if (spec.periods === 'required' && periods.length === 0 && !source) return "needs 'in' and its periods";
  return spec.periods !== 'required' && values.length > 1 ? 'takes one value' : undefined;
}
