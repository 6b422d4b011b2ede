import { type CompletionItem, CompletionItemKind, type Position, TextEdit } from 'vscode-languageserver';
import type { StatementSpec } from '../../../grammar/index.js';
import type { Document } from '../../workbench.js';
import type { Nesting } from '../../text/roles.js';
import { isClosedText, lastBefore, type Token } from '../../text/tokens.js';
import { namesFile } from '../links.js';
import { completeEntry, completeValue } from './entries.js';
import { columns, fileNames, functions, item, options, statements, symbols, words } from './items.js';
import { completeMacro } from './macros.js';

const LONGEST_WORD = 200;
const DATA_FILE = /\.(csv|tsv|txt|xlsx?|mat|m)$/i;

/** Options whose values are shocks. */
const OF_SHOCKS = /shocks$|varexo$/;

export function complete(document: Document, position: Position): CompletionItem[] {
  const { source } = document;
  const end = source.offsetAt(position);
  const line = source.text.slice(end - source.positionAt(end).character, end);
  const word = /\w*$/.exec(line.slice(-LONGEST_WORD))?.[0] ?? '';
  const { items, typed = word } = completeMacro(document, line) ?? completeCode(document, end, word);
  const range = source.rangeOf({ start: end - typed.length, end });
  const seen = new Set<string>();
  return items
    .filter(({ label }) => !seen.has(label) && seen.add(label))
    .map(({ insertText, ...one }) => ({
      ...one,
      textEdit: TextEdit.replace(range, insertText ?? one.label),
    }));
}

function completeCode(
  document: Document,
  offset: number,
  word: string,
): { items: CompletionItem[]; typed?: string } {
  const { source } = document;
  const comment: Token | undefined = source.comments[lastBefore(source.comments, offset)];
  if (comment && (offset < comment.end || (offset === comment.end && !comment.text.endsWith('*/'))))
    return { items: [] };
  const token: Token | undefined = source.code[lastBefore(source.code, offset)];
  if (token?.kind === 'text' && (offset < token.end || (offset === token.end && !isClosedText(token.text))))
    return completeText(document, token, source.text.slice(token.start + 1, offset));
  if (/^\d/.test(word) || (token?.kind === 'tex' && offset < token.end)) return { items: [] };
  // These open a list in macros and in quotes only.
  if (/['"{#]/.test(source.text[offset - 1] ?? '')) return { items: [] };
  const nesting = source.nestingAt(offset - word.length);
  return {
    items: nesting
      ? completeSentence(document, nesting)
      : [...statements(), ...symbols(document, 'parameter')],
  };
}

function completeText(
  document: Document,
  token: Token,
  typed: string,
): { items: CompletionItem[]; typed?: string } {
  const { model, source } = document;
  const nesting = source.nestingAt(token.start);
  if (nesting?.innermost.owner?.text === 'set_param_value' && nesting.innermost.earlier.length === 0)
    return { items: symbols(document, 'parameter') };
  if (!nesting || !namesFile(nesting)) return { items: [] };
  const from = nesting.sentence.kind === 'head' ? model.file : source.file;
  return { items: fileNames(document, typed, from, DATA_FILE), typed: typed.replace(/^.*[/\\]/, '') };
}

function completeSentence(document: Document, nesting: Nesting): CompletionItem[] {
  const { sentence, optionsOf, isInTags, innermost } = nesting;
  if (sentence.kind === 'matlab' || sentence.kind === 'assignment') return completeValue(document, nesting);
  if (optionsOf) return completeOption(document, nesting, optionsOf);
  if (isInTags) {
    const tags = sentence.kind === 'head' ? ['long_name', 'units'] : ['name', 'static', 'dynamic'];
    return innermost.item.length === 0 ? words(...tags) : [];
  }
  if (sentence.kind === 'entry') return completeEntry(document, nesting);
  return sentence.kind === 'head' && sentence.spec?.form === 'list' ? completeList(document, nesting) : [];
}

function completeOption(document: Document, nesting: Nesting, spec: StatementSpec): CompletionItem[] {
  const { brackets, option } = nesting;
  const { item: current, earlier } = brackets[1];
  if (brackets.length === 2 && current.length === 0)
    return options(
      spec,
      earlier.map((token) => token?.text.toLowerCase()),
    );
  if (!option) return [];
  const choices = option.choices ?? (option.type === 'boolean' ? ['true', 'false'] : undefined);
  if (choices) return choices.map((choice) => item(choice, CompletionItemKind.EnumMember, 'likely'));
  if (namesFile(nesting)) {
    const names = fileNames(document, '', document.model.file, DATA_FILE).filter(
      ({ kind }) => kind === CompletionItemKind.File,
    );
    return names.map((name) => ({ ...name, insertText: `'${name.label}'` }));
  }
  if (option.type === 'expression')
    return [...symbols(document, 'trend', 'variable', 'parameter'), ...functions(undefined)];
  return option.type === 'list' && OF_SHOCKS.test(option.name) ? symbols(document, 'shock') : [];
}

/** In `varobs`, the variables that the data has come first, and then its other columns. */
function completeList(document: Document, { sentence, count }: Nesting): CompletionItem[] {
  const written = new Set(
    sentence.tokens.slice(0, count).flatMap(({ role, text }) => (role === 'name' ? text : [])),
  );
  const variables = symbols(document, 'variable');
  const inData = new Map(
    (sentence.spec?.keyword === 'varobs' ? columns(document) : []).map((one) => [one.label, one]),
  );
  const ranked = variables.map((one) => ({
    ...one,
    sortText: inData.get(one.label)?.sortText ?? one.sortText,
  }));
  const others = [...inData.values()].map(({ label, detail }) =>
    item(label, CompletionItemKind.Field, 'rare', detail),
  );
  return [...ranked, ...others].filter(({ label }) => !written.has(label));
}
