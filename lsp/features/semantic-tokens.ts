import { type SemanticTokens, SemanticTokensBuilder } from 'vscode-languageserver';
import type { SymbolKind } from '../../compiler/index.js';
import { findFunction } from '../names/functions.js';
import type { Document } from '../workbench.js';
import type { Role, Token } from '../text/tokens.js';

/** Standard types only, so that every theme tells the kinds of name apart. */
const TYPES = [
  'variable',
  'parameter',
  'type',
  'function',
  'keyword',
  'property',
  'enumMember',
  'macro',
] as const;
const MODIFIERS = ['declaration', 'readonly', 'defaultLibrary'] as const;

export const LEGEND = { tokenTypes: [...TYPES], tokenModifiers: [...MODIFIERS] };

type Style = readonly [type: (typeof TYPES)[number], ...modifiers: (typeof MODIFIERS)[number][]];

const OF_SYMBOLS = new Map<SymbolKind, Style>([
  ['parameter', ['variable', 'readonly']],
  ['local', ['parameter']],
  ['shock', ['type']],
  ['deterministic', ['type']],
]);

const OF_ROLES = new Map<Role | undefined, Style>([
  ['keyword', ['keyword']],
  ['option', ['property']],
  ['tag', ['property']],
  ['shape', ['enumMember']],
  ['macro', ['macro']],
  ['macro-target', ['macro', 'declaration']],
]);

export function semanticTokens(document: Document): SemanticTokens {
  const { source } = document;
  const builder = new SemanticTokensBuilder();
  const words = [...source.code, ...source.macros].filter(({ role, isBuilt }) => role && !isBuilt);
  for (const token of words.sort((a, b) => a.start - b.start)) {
    const style = OF_ROLES.get(token.role) ?? styleOfName(document, token);
    if (!style) continue;
    const [type, ...modifiers] = style;
    const { line, character } = source.positionAt(token.start);
    const bits = modifiers.reduce((all, modifier) => all | (1 << MODIFIERS.indexOf(modifier)), 0);
    builder.push(line, character, token.end - token.start, TYPES.indexOf(type), bits);
  }
  return builder.build();
}

function styleOfName({ model, source }: Document, { text, role, start }: Token): Style | undefined {
  const kind = model.program.symbols.get(text)?.kind;
  if (role === 'value' || (role === 'matlab' && (kind !== 'parameter' || source.text[start - 1] === '.')))
    return undefined;
  if (!kind)
    return findFunction(text) ? ['function', 'defaultLibrary'] : role === 'column' ? ['property'] : undefined;
  const style = OF_SYMBOLS.get(kind) ?? ['variable'];
  return role === 'declared' ? [...style, 'declaration'] : style;
}
