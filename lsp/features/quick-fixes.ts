import { type CodeAction, CodeActionKind, type Range, TextEdit } from 'vscode-languageserver';
import { type Diagnostic, quote } from '../../compiler/index.js';
import type { Model } from '../project/model.js';
import type { Document } from '../workbench.js';
import { overlap } from '../text/edits.js';
import { isClosed } from '../text/sentences.js';
import { type Source, toRange } from '../text/source.js';
import { lastBefore, type Token } from '../text/tokens.js';
import { directiveOf } from '../text/roles.js';
import { toEditorDiagnostic } from './diagnostics.js';

/** A selection may hold thousands of problems, but a menu cannot. */
const MOST_PROBLEMS = 20;

const DECLARATIONS = [
  { keyword: 'var', noun: 'variable' },
  { keyword: 'varexo', noun: 'shock' },
  { keyword: 'parameters', noun: 'parameter' },
];

interface Change {
  readonly title: string;
  readonly file: string;
  readonly edit: TextEdit;
  readonly isPreferred?: boolean;
}

export function quickFixes(document: Document, range: Range): CodeAction[] {
  const { workbench, model, source, checker } = document;
  const here = (checker?.all(model) ?? model.diagnostics).filter(
    ({ span }) => span.file === source.file && overlap(toRange(span), range),
  );
  const actions = here.slice(0, MOST_PROBLEMS).flatMap((diagnostic) =>
    [...ownFix(source, diagnostic), ...declarations(document, diagnostic)].map(
      ({ title, file, edit, isPreferred }): CodeAction => ({
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [toEditorDiagnostic(diagnostic)],
        isPreferred,
        edit: { changes: Object.fromEntries([[workbench.files.uriOf(file), [edit]]]) },
      }),
    ),
  );
  return [
    ...new Map(actions.map((action) => [JSON.stringify([action.title, action.edit]), action])).values(),
  ];
}

/** Writing over `@{...}` would mend one pass of a loop and break the others. */
function ownFix(source: Source, { fix }: Diagnostic): Change[] {
  if (!fix) return [];
  const { start, end } = source.stretchOf(fix.span);
  if (fix.span.file === source.file && source.text.slice(start, end).includes('@{')) return [];
  const edit = TextEdit.replace(toRange(fix.span), fix.text.replaceAll('\n', lineEndOf(source)));
  return [{ title: fix.title, file: fix.span.file, edit, isPreferred: true }];
}

function declarations({ model, source }: Document, { code, span }: Diagnostic): Change[] {
  if (code !== 'unknown-name' && code !== 'stray-value') return [];
  const token = source.codeAt(source.stretchOf(span).start);
  if (token?.kind !== 'word' || token.isBuilt || model.isStray || model.program.symbols.get(token.text))
    return [];
  return DECLARATIONS.map(({ keyword, noun }) => ({
    title: `Declare ${quote(token.text)} as a ${noun}`,
    ...(extendDeclaration(model, keyword, token) ?? newDeclaration(model, keyword, token.text)),
  }));
}

/** Into the last plain declaration before the first use that macros neither repeat nor leave out. */
function extendDeclaration(model: Model, keyword: string, use: Token) {
  const candidates = model.program.statements.flatMap((statement) => {
    if (statement.kind !== 'declaration' || statement.keyword.name !== keyword) return [];
    const source = model.source(statement.keyword.span.file);
    const first = source.codeAt(source.stretchOf(statement.keyword.span).start);
    const sentence = first && source.sentenceOf(first);
    if (sentence?.spec?.keyword !== keyword || statement.options.length > 0) return [];
    const last = sentence.tokens[sentence.tokens.length - 1];
    const firstUse = source.code.find(({ text }) => text === use.text)?.start ?? Infinity;
    const isUsable = macroDepth(source, last.start) === 0 && last.start < firstUse;
    return isUsable ? [{ source, sentence }] : [];
  });
  const chosen = candidates.at(-1);
  if (!chosen) return undefined;
  const { source, sentence } = chosen;
  const tokens = isClosed(sentence) ? sentence.tokens.slice(0, -1) : sentence.tokens;
  const last = tokens[tokens.length - 1];
  const stop = sentence.tokens[sentence.tokens.length - 1].start;
  const insert = (offset: number, text: string) => ({
    file: source.file,
    edit: TextEdit.insert(source.positionAt(offset), text),
  });
  // After the last name may still be inside a loop that ends before the semicolon.
  if (source.text.slice(last.end, stop).includes('@#')) return insert(stop, use.text);
  const names = tokens.filter(({ role }) => role === 'declared');
  const lastName = names.at(-1);
  const comma = lastName && tokens[tokens.indexOf(lastName) - 1].text === ',' && last.text !== ',' ? ',' : '';
  const gap = lastName?.isFirst ? lineEndOf(source) + indentOf(source, lastName) : ' ';
  return insert(last.end, comma + gap + use.text);
}

/** Above the model file's first code or directive, and so below its opening comments. */
function newDeclaration(model: Model, keyword: string, name: string) {
  const source = model.source(model.file);
  const starts = [source.code.at(0), source.macros.at(0)].flatMap((token) => token?.start ?? []);
  const at = source.positionAt(Math.min(source.text.length, ...starts));
  return { file: model.file, edit: TextEdit.insert(at, `${keyword} ${name};${lineEndOf(source)}`) };
}

function macroDepth({ macros }: Source, offset: number): number {
  const names = macros
    .slice(0, lastBefore(macros, offset) + 1)
    .flatMap((token) => (token.kind === 'directive' ? directiveOf(token) : []));
  return (
    names.filter((name) => /^(if|for)/.test(name)).length - names.filter((name) => /^end/.test(name)).length
  );
}

function indentOf(source: Source, token: Token): string {
  const line = source.text.slice(token.start - source.positionAt(token.start).character, token.start);
  return /^[ \t]*/.exec(line)?.[0] ?? '';
}

function lineEndOf({ text }: Source): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}
