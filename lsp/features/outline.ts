import { type DocumentSymbol, type SymbolInformation, SymbolKind } from 'vscode-languageserver';
import { isBlock } from '../../grammar/index.js';
import type { Document } from '../workbench.js';
import { type Part, partsOf, stretchOfSentence } from '../text/parts.js';
import type { Sentence } from '../text/sentences.js';
import type { Source, Stretch } from '../text/source.js';
import { contentOf } from '../text/tokens.js';

const LONGEST_LABEL = 60;

const DECLARED_KINDS = new Map<string, SymbolKind>([
  ['parameters', SymbolKind.Constant],
  ['varexo', SymbolKind.Event],
  ['varexo_det', SymbolKind.Event],
]);

export function outline(document: Document): DocumentSymbol[] {
  return partsOf(document.source).flatMap((part) => describePart(document, part));
}

/** For clients that cannot show a tree. */
export function flatten(
  symbols: readonly DocumentSymbol[],
  uri: string,
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flatten(children, uri, name),
  ]);
}

function describePart(document: Document, part: Part): DocumentSymbol[] {
  const { source } = document;
  const { head, entries } = part;
  const { kind, spec, tokens } = head;
  if (kind === 'entry' || kind === 'assignment') return describeEntry(source, head);
  if (kind !== 'head' || !spec) return [];
  const names = declaredIn(document, head);
  if (head.start < 0) return names;
  const symbolKind =
    isBlock(spec) || spec.form === 'declaration' ? SymbolKind.Namespace : SymbolKind.Function;
  const children = [...names, ...entries.flatMap((entry) => describeEntry(source, entry))];
  const detail = spec.form === 'declaration' ? undefined : nameTag(head);
  return [{ ...symbol(source, spec.keyword, symbolKind, part, tokens[0]), detail, children }];
}

function declaredIn({ source, model }: Document, { spec, tokens }: Sentence): DocumentSymbol[] {
  const kind = DECLARED_KINDS.get(spec?.keyword ?? '') ?? SymbolKind.Variable;
  return tokens
    .filter(({ role }) => role === 'declared')
    .map((token) => ({
      ...symbol(source, token.text, kind, token),
      detail: model.program.symbols.get(token.text)?.longName,
    }));
}

/** An equation goes by its name tag, and anything else by its text up to the value. */
function describeEntry(source: Source, sentence: Sentence): DocumentSymbol[] {
  const { kind, spec, tokens } = sentence;
  const isDetail = spec?.form === 'shocks' && !/^(var|corr)$/i.test(tokens[0].text);
  if (kind === 'matlab' || isDetail || tokens[0].text === ';') return [];
  const start =
    tokens[0].text === '[' && spec?.form === 'equations'
      ? tokens.findIndex(({ text }) => text === ']') + 1
      : 0;
  const stops = spec?.form === 'rows' && !/^corr$/i.test(tokens[0].text) ? [',', ';'] : ['=', ';'];
  const stop = tokens.findIndex(({ text }, index) => index > start && stops.includes(text));
  const last = tokens[stop < 0 ? tokens.length - 1 : stop - 1];
  const text = source.text.slice(tokens.at(start)?.start, last.end).replace(/\s+/g, ' ');
  const label = (start > 0 && nameTag(sentence)?.trim()) || text.slice(0, LONGEST_LABEL) || tokens[0].text;
  const symbolKind =
    spec?.form === 'equations' && tokens[0].text !== '#' ? SymbolKind.Operator : SymbolKind.Field;
  return [symbol(source, label, symbolKind, stretchOfSentence(sentence))];
}

function nameTag({ tokens }: Sentence): string | undefined {
  const index = tokens.findIndex(
    ({ text, role }) => text === 'name' && (role === 'tag' || role === 'option'),
  );
  const value = index < 0 ? undefined : tokens.at(index + 2);
  return value?.kind === 'text' ? contentOf(value) : value?.text;
}

function symbol(
  source: Source,
  name: string,
  kind: SymbolKind,
  whole: Stretch,
  selected = whole,
): DocumentSymbol {
  return { name, kind, range: source.rangeOf(whole), selectionRange: source.rangeOf(selected) };
}
