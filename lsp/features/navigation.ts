// Definition, references and highlights.
import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type Location,
  type Position,
} from 'vscode-languageserver';
import { definitionOf, type Name, nameAt, type Occurrence, occurrencesOf } from '../names/occurrences.js';
import type { Model } from '../project/model.js';
import type { Document } from '../workbench.js';

export function definition(document: Document, position: Position): Location | null {
  const { model, source } = document;
  const found = nameAt(model, source, source.offsetAt(position));
  const place = found && definitionOf(model, found.name);
  return place ? locationOf(document, place) : null;
}

export function references(document: Document, position: Position, withDeclaration: boolean): Location[] {
  const { model, source } = document;
  const found = nameAt(model, source, source.offsetAt(position));
  if (!found) return [];
  return acrossModels(document, found.name)
    .occurrences.filter(({ use }) => withDeclaration || use !== 'declares')
    .map((occurrence) => locationOf(document, occurrence));
}

export function highlights({ model, source }: Document, position: Position): DocumentHighlight[] {
  const found = nameAt(model, source, source.offsetAt(position));
  return (found ? occurrencesOf(model, found.name) : [])
    .filter((occurrence) => occurrence.source.file === source.file)
    .map((occurrence) => ({
      range: source.rangeOf(occurrence),
      kind: occurrence.use === 'reads' ? DocumentHighlightKind.Read : DocumentHighlightKind.Write,
    }));
}

/** A name in a file that several models include is the same name in all of them. */
export function acrossModels({ workbench: { project }, model }: Document, name: Name) {
  const models = new Map<string, Model>([[model.file, model]]);
  const byPlace = new Map<string, Occurrence>();
  for (const next of models.values()) {
    const found = occurrencesOf(next, name);
    for (const occurrence of found) byPlace.set(`${occurrence.start} ${occurrence.source.file}`, occurrence);
    for (const file of new Set(found.map(({ source }) => source.file))) {
      for (const root of project.rootsOf(file)) if (!models.has(root)) models.set(root, project.model(root));
    }
  }
  return { models: [...models.values()], occurrences: [...byPlace.values()] };
}

function locationOf({ workbench }: Document, occurrence: Occurrence): Location {
  return { uri: workbench.files.uriOf(occurrence.source.file), range: occurrence.source.rangeOf(occurrence) };
}
