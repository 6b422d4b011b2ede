import { type Hover, MarkupKind, type Position } from 'vscode-languageserver';
import { findOption, findStatement, findView, VIEW_SOURCE } from '../../grammar/index.js';
import {
  code,
  describeFunction,
  describeOption,
  describeStatement,
  describeSymbol,
  describeView,
  paragraphs,
  plain,
} from '../names/describe.js';
import { findFunction } from '../names/functions.js';
import { definitionOf, type Name, nameAt } from '../names/occurrences.js';
import type { Document } from '../workbench.js';
import type { Source } from '../text/source.js';
import type { Token } from '../text/tokens.js';

export function hover(document: Document, position: Position): Hover | null {
  const { model, source } = document;
  const offset = source.offsetAt(position);
  const token = source.tokenAt(offset);
  if (!token) return null;
  const found = nameAt(model, source, offset);
  const value = (found && describeName(document, found.name)) ?? describeWord(document, token);
  return value
    ? { contents: { kind: MarkupKind.Markdown, value }, range: source.rangeOf(found?.at ?? token) }
    : null;
}

function describeName({ model, checker }: Document, name: Name): string | undefined {
  const symbol = name.space === 'model' ? model.program.symbols.get(name.text) : undefined;
  if (symbol && symbol.kind !== 'local') return describeSymbol(symbol, checker);
  const place = definitionOf(model, name);
  if (!place) return undefined;
  const written = code(writtenAt(place.source, place.start, name.space === 'macro'));
  return symbol ? paragraphs(describeSymbol(symbol, checker), written) : written;
}

/** The statement, or for a macro the line, that has this offset. */
function writtenAt(source: Source, offset: number, isMacro: boolean): string {
  const token = source.tokenAt(offset);
  const tokens = token && !isMacro ? source.sentenceOf(token)?.tokens : undefined;
  if (tokens?.length) return source.text.slice(tokens[0].start, tokens[tokens.length - 1].end);
  const { line } = source.positionAt(offset);
  return source.text
    .slice(...[line, line + 1].map((at) => source.offsetAt({ line: at, character: 0 })))
    .trim();
}

function describeWord({ source, checker, workbench }: Document, token: Token): string | undefined {
  const { text, role } = token;
  if (role === 'keyword') return describeKeyword(source, token);
  if (role === 'option') {
    const owner = source.nestingAt(token.start)?.optionsOf;
    const option = owner && findOption(owner, text);
    return option && describeOption(option);
  }
  if (role === 'shape') return paragraphs(code(`${text}, mean, standard deviation`), 'The shape of a prior.');
  if (role === 'column' && checker?.data?.columns.includes(text))
    return paragraphs(
      code(`(column) ${text}`),
      plain(`From ${workbench.files.disk.path.basename(checker.data.file)}.`),
    );
  const spec = role === 'name' || role === 'column' ? findFunction(text) : undefined;
  return spec && describeFunction(spec);
}

/** A word of a block, such as `var` in `shocks`, is not the statement of the same name. */
function describeKeyword(source: Source, token: Token): string | undefined {
  const sentence = source.sentenceOf(token);
  if (sentence?.spec?.form === 'views' && sentence.kind === 'entry') {
    if (token.text.toLowerCase() === VIEW_SOURCE.keyword) return describeStatement(VIEW_SOURCE);
    const view = findView(sentence.tokens[0].text);
    return view && describeView(view);
  }
  const spec = sentence?.spec ?? findStatement(token.text);
  return spec && source.code.includes(token) ? describeStatement(spec) : undefined;
}
