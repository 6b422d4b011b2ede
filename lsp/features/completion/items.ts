import {
  type CompletionItem,
  CompletionItemKind,
  CompletionItemTag,
  MarkupKind,
} from 'vscode-languageserver';
import { KIND_IN_WORDS, type SymbolKind } from '../../../compiler/index.js';
import { type StatementSpec, STATEMENTS } from '../../../grammar/index.js';
import {
  describeFunction,
  describeOption,
  describeStatement,
  describeSymbol,
  takesValue,
  usageOf,
} from '../../names/describe.js';
import { functionsIn } from '../../names/functions.js';
import type { Document } from '../../workbench.js';

/** Editors sort by this before the label. */
const RANK = { likely: '0', usual: '1', rare: '2', lacking: '3' } as const;

const ITEM_KINDS = new Map<SymbolKind, CompletionItemKind>([
  ['parameter', CompletionItemKind.Constant],
  ['shock', CompletionItemKind.Event],
  ['deterministic', CompletionItemKind.Event],
]);

export function item(
  label: string,
  kind: CompletionItemKind,
  rank: keyof typeof RANK,
  detail?: string,
  markdown?: string,
): CompletionItem {
  const documentation = markdown ? { kind: MarkupKind.Markdown, value: markdown } : undefined;
  const tags: CompletionItemTag[] | undefined =
    rank === 'lacking' ? [CompletionItemTag.Deprecated] : undefined;
  return { label, kind, sortText: RANK[rank] + label, detail, documentation, tags };
}

export function words(...labels: string[]): CompletionItem[] {
  return labels.map((label) => item(label, CompletionItemKind.Keyword, 'usual'));
}

export function statements(): CompletionItem[] {
  return STATEMENTS.filter(({ form }) => form !== 'method').map((spec) =>
    item(
      spec.keyword,
      CompletionItemKind.Keyword,
      spec.support === 'run' ? 'likely' : 'lacking',
      spec.doc,
      describeStatement(spec),
    ),
  );
}

export function options(spec: StatementSpec, written: readonly (string | undefined)[]): CompletionItem[] {
  const ranks = { honoured: 'likely', 'no-effect': 'rare', refused: 'lacking' } as const;
  return spec.options
    .filter(({ name }) => !written.includes(name))
    .map((option) => ({
      ...item(
        option.name,
        CompletionItemKind.Property,
        ranks[option.treatment],
        usageOf(option),
        describeOption(option),
      ),
      insertText: takesValue(option.type) ? `${option.name} = ` : undefined,
    }));
}

export function symbols({ model, checker }: Document, ...kinds: SymbolKind[]): CompletionItem[] {
  return model.program.symbols.ofKind(...kinds).map((symbol) => {
    const kind = ITEM_KINDS.get(symbol.kind) ?? CompletionItemKind.Variable;
    const detail = symbol.longName ?? KIND_IN_WORDS[symbol.kind];
    return item(symbol.name, kind, 'usual', detail, describeSymbol(symbol, checker));
  });
}

export function functions(block: StatementSpec | undefined): CompletionItem[] {
  return functionsIn(block).map((spec) =>
    item(spec.name, CompletionItemKind.Function, 'rare', spec.doc, describeFunction(spec)),
  );
}

/** The columns that can be written as names. */
export function columns({ checker, workbench }: Document): CompletionItem[] {
  const { file = '', columns: names = [] } = checker?.data ?? {};
  const detail = `a column of ${workbench.files.disk.path.basename(file)}`;
  return names
    .filter((name) => /^[A-Za-z_]\w*$/.test(name))
    .map((name) => item(name, CompletionItemKind.Field, 'likely', detail));
}

/** The undeclared names that earlier entries of this kind of block have set. */
export function setEarlier(
  { model, source }: Document,
  block: StatementSpec | undefined,
  offset: number,
): CompletionItem[] {
  return source.sentences
    .filter(({ spec, start }) => spec === block && start < offset)
    .flatMap(({ tokens }) => tokens.filter(({ role, isBuilt }) => role === 'target' && !isBuilt))
    .filter(({ text }) => block?.keyword === 'series' || !model.program.symbols.get(text))
    .map(({ text }) => item(text, CompletionItemKind.Variable, 'usual', `set earlier in ${block?.keyword}`));
}

/** What is in the folder that a half-typed path leads to. */
export function fileNames(
  { workbench: { files } }: Document,
  typed: string,
  from: string,
  wanted: RegExp,
): CompletionItem[] {
  const folder = files.resolve(`${typed.replace(/[^/\\]*$/, '')}.`, from);
  return (folder === undefined ? [] : files.disk.list(folder))
    .filter(({ name, isFolder }) => !name.startsWith('.') && (isFolder || wanted.test(name)))
    .map(({ name, isFolder }) =>
      isFolder
        ? item(`${name}/`, CompletionItemKind.Folder, 'usual')
        : item(name, CompletionItemKind.File, 'likely'),
    );
}
