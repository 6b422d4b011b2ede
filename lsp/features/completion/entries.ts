// What can come next inside a block.
import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver';
import { PRIOR_SHAPES } from '../../../compiler/index.js';
import { findView, VIEWS } from '../../../grammar/index.js';
import { describeView } from '../../names/describe.js';
import type { Document } from '../../workbench.js';
import type { Nesting } from '../../text/roles.js';
import { SHOCK_WORDS } from '../../text/sentences.js';
import { columns, functions, item, setEarlier, symbols, words } from './items.js';

export function completeEntry(document: Document, nesting: Nesting): CompletionItem[] {
  return [...byForm(document, nesting), ...(nesting.count === 0 ? words('end') : [])];
}

export function completeValue(document: Document, { sentence }: Nesting): CompletionItem[] {
  return [...symbols(document, 'parameter'), ...functions(sentence.spec)];
}

function byForm(document: Document, nesting: Nesting): CompletionItem[] {
  const { sentence, count, previous } = nesting;
  switch (sentence.spec?.form) {
    case 'assignments':
    case 'history':
    case 'trends':
      return count === 0 ? targets(document, nesting) : assignedValue(document, nesting);
    case 'shocks':
      return shockEntry(document, nesting);
    case 'rows':
      return row(document, nesting);
    case 'groups':
      return count === 0 ? [] : symbols(document, 'shock');
    case 'views':
      return view(document, nesting);
    default:
      if (previous?.text === '#') return [];
      return [
        ...symbols(document, 'variable', 'shock', 'deterministic', 'local', 'trend'),
        ...completeValue(document, nesting),
      ];
  }
}

function targets(document: Document, { sentence: { spec } }: Nesting): CompletionItem[] {
  if (spec?.keyword === 'steady_state_model') return symbols(document, 'variable', 'parameter');
  if (spec?.keyword === 'series' || spec?.form === 'trends') return symbols(document, 'variable');
  return symbols(document, 'variable', 'shock', 'deterministic');
}

function assignedValue(document: Document, nesting: Nesting): CompletionItem[] {
  const { spec, start } = nesting.sentence;
  const own =
    spec?.keyword === 'series' ? columns(document) : symbols(document, 'variable', 'shock', 'deterministic');
  return [...own, ...setEarlier(document, spec, start), ...completeValue(document, nesting)];
}

/** An observable stands for its measurement error. */
function randomNames(document: Document): CompletionItem[] {
  const observed = new Set(document.model.program.observables.map(({ name }) => name));
  return [
    ...symbols(document, 'shock'),
    ...symbols(document, 'variable').filter(({ label }) => observed.has(label)),
  ];
}

function shockEntry(document: Document, nesting: Nesting): CompletionItem[] {
  const { sentence, count, brackets } = nesting;
  if (count === 0) return words(...SHOCK_WORDS);
  const word = sentence.tokens[0].text.toLowerCase();
  if (word === 'periods') return [];
  const isNaming = (word === 'var' || word === 'corr') && !brackets[0].item.some(({ text }) => text === '=');
  if (!isNaming) return completeValue(document, nesting);
  if (sentence.spec?.keyword === 'conditional_forecast_paths') return symbols(document, 'variable');
  return [...randomNames(document), ...symbols(document, 'deterministic')];
}

function row(document: Document, nesting: Nesting): CompletionItem[] {
  const { sentence, count, brackets } = nesting;
  const isHomotopy = sentence.spec?.keyword === 'homotopy_setup';
  if (count === 0)
    return [
      ...symbols(document, 'parameter'),
      ...(isHomotopy ? symbols(document, 'shock') : words('stderr', 'corr')),
    ];
  const { earlier, item: field } = brackets[0];
  const word = sentence.tokens[0].text.toLowerCase();
  if (earlier.length < (word === 'corr' ? 2 : word === 'stderr' ? 1 : 0)) return randomNames(document);
  const wantsShape =
    sentence.spec?.keyword === 'estimated_params' &&
    field.length === 0 &&
    !earlier.some((token) => token?.role === 'shape');
  const shapes = PRIOR_SHAPES.map((shape) =>
    item(`${shape}_pdf`, CompletionItemKind.EnumMember, 'likely', 'a prior'),
  );
  return [...(wantsShape ? shapes : []), ...completeValue(document, nesting)];
}

function view(document: Document, nesting: Nesting): CompletionItem[] {
  const { sentence, count, previous, brackets } = nesting;
  if (count === 0)
    return VIEWS.map((spec) =>
      item(spec.keyword, CompletionItemKind.Keyword, 'likely', spec.doc, describeView(spec)),
    );
  const spec = findView(sentence.tokens[0].text);
  if (!spec) return [];
  if (count === 1) return symbols(document, spec.target);
  if (nesting.innermost.owner?.text === 'stderr') return symbols(document, 'shock');
  const written = sentence.tokens.slice(1, count).map(({ text }) => text.toLowerCase());
  const offered = [...(spec.periods === 'none' || written.includes('=') ? [] : ['in']), ...spec.takes];
  const joins = words(...offered.filter((word) => word !== 'event' && !written.includes(word)));
  if (written.includes('using'))
    return [...symbols(document, 'shock'), ...joins.filter(({ label }) => label === 'anticipated')];
  const afterOperand = previous !== undefined && (previous.kind !== 'mark' || previous.text === ')');
  if (previous?.text.toLowerCase() === 'in') return [];
  if (!afterOperand || brackets.length > 1) return completeValue(document, nesting);
  const hasValues = written.includes('=') || written.includes('from');
  return joins.filter(({ label }) => hasValues !== (label === 'in' || label === 'from'));
}
