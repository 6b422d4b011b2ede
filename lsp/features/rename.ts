import {
  LSPErrorCodes,
  type Position,
  type Range,
  ResponseError,
  TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { listOf, quote } from '../../compiler/index.js';
import { findStatement } from '../../grammar/index.js';
import { findFunction } from '../names/functions.js';
import { leftovers } from '../names/leftovers.js';
import { definitionOf, type Name, nameAt, type Occurrence, occurrencesOf } from '../names/occurrences.js';
import type { Model } from '../project/model.js';
import type { Document } from '../workbench.js';
import { VIEW_JOINS } from '../text/roles.js';
import { acrossModels } from './navigation.js';

const LEGAL_NAME = /^[A-Za-z_]\w*$/;
const RESERVED = ['end', 'inf', 'nan', 'stderr', 'corr', ...VIEW_JOINS];
const RESERVED_IN_MACROS = ['in', 'for', 'when', 'true', 'false', 'defined', 'inf', 'nan'];

export function prepareRename(document: Document, position: Position): { range: Range; placeholder: string } {
  const { name, at } = renameable(document, position);
  return { range: document.source.rangeOf(at), placeholder: name.text };
}

/** `warning` says what the edit leaves for the user to look at. */
export function rename(
  document: Document,
  position: Position,
  newName: string,
): { edit: WorkspaceEdit; warning?: string } {
  const { name, models, occurrences } = renameable(document, position);
  if (newName === name.text) return { edit: { changes: {} } };
  requireFree(document, models, name, newName);
  const changes = new Map<string, TextEdit[]>();
  for (const occurrence of occurrences) {
    const uri = document.workbench.files.uriOf(occurrence.source.file);
    const edits = changes.get(uri) ?? [];
    edits.push(TextEdit.replace(occurrence.source.rangeOf(occurrence), newName));
    changes.set(uri, edits);
  }
  const warnings = name.space === 'model' ? warningsOf(document, models, name.text, occurrences) : [];
  return { edit: { changes: Object.fromEntries(changes) }, warning: warnings.join(' ') || undefined };
}

function renameable(document: Document, position: Position) {
  const { model, source } = document;
  const found = nameAt(model, source, source.offsetAt(position));
  if (!found || !definitionOf(model, found.name))
    refuse('Only a name that the model declares or sets can be renamed.');
  const { models, occurrences } = acrossModels(document, found.name);
  const built = occurrences.find(({ isBuilt }) => isBuilt);
  if (built)
    refuse(
      `A macro builds ${quote(found.name.text)} at ${placeOf(document, built)}, so it must be renamed by hand.`,
    );
  const unread = models
    .flatMap(({ diagnostics }) => diagnostics)
    .find(({ code }) => /^(macro|include)-/.test(code));
  if (unread) refuse(`Some of the model cannot be read, so uses might be missed. ${unread.message}`);
  return { ...found, models, occurrences };
}

function requireFree(document: Document, models: readonly Model[], name: Name, newName: string): void {
  if (!LEGAL_NAME.test(newName))
    refuse(
      `${quote(newName)} is not a name: use letters, digits and underscores, and do not start with a digit.`,
    );
  const lower = newName.toLowerCase();
  const isReserved =
    name.space === 'macro'
      ? RESERVED_IN_MACROS.includes(lower)
      : RESERVED.includes(lower) || findStatement(lower) || findFunction(lower) || lower.endsWith('_pdf');
  if (isReserved) refuse(`${quote(newName)} is a word of the language.`);
  const taken = models.flatMap((model) => occurrencesOf(model, { text: newName, space: name.space })).at(0);
  if (taken) refuse(`${quote(newName)} is already used at ${placeOf(document, taken)}.`);
  const columns = document.checker?.data?.columns.map((column) => column.trim().toLowerCase()) ?? [];
  const isOtherColumn =
    lower !== name.text.toLowerCase() && columns.includes(name.text.toLowerCase()) && columns.includes(lower);
  if (isOtherColumn && models.some((model) => readsColumn(model, name.text)))
    refuse(
      `${quote(name.text)} is observed, and as ${quote(newName)} it would read another column of the data.`,
    );
}

function warningsOf(
  document: Document,
  models: readonly Model[],
  name: string,
  renamed: readonly Occurrence[],
): string[] {
  const places = models.flatMap((model) => leftovers(document.workbench.files, model, name, renamed));
  const listed = listOf([...new Set(places.map((place) => placeOf(document, place)))]);
  return [
    ...(places.length > 0
      ? [
          `${quote(name)} was left as it is in MATLAB code or quoted text at ${listed}: check whether it must change too.`,
        ]
      : []),
    ...(models.some((model) => readsColumn(model, name))
      ? [
          `${quote(name)} is observed: rename its column in the data too, or give the column the new name in a series block.`,
        ]
      : []),
  ];
}

/** Whether a variable meets the data by its name alone. */
function readsColumn({ program, sources }: Model, name: string): boolean {
  const isSeries = sources.some(({ sentences }) =>
    sentences.some(({ spec, tokens }) => spec?.keyword === 'series' && tokens.at(0)?.text === name),
  );
  return !isSeries && program.observables.some((observable) => observable.name === name);
}

function placeOf({ workbench }: Document, { source, start }: Pick<Occurrence, 'source' | 'start'>): string {
  return `${workbench.files.disk.path.basename(source.file)}:${source.positionAt(start).line + 1}`;
}

function refuse(message: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, message);
}
