import path from 'node:path';
import {
  Diagnostic,
  DiagnosticSeverity,
  Disposable,
  languages,
  Position,
  Range,
  Uri,
  workspace,
} from 'vscode';
import type { ModelFiles } from '../../protocol.js';
import { isAmong } from '../documents.js';
import type { RunDiagnostic } from './child.js';

export function placeOf({ file, line, column }: RunDiagnostic, model: Uri): { uri: Uri; at: Position } {
  return {
    uri: file ? Uri.file(path.resolve(path.dirname(model.fsPath), file)) : model,
    at: new Position(Math.max(0, line - 1), Math.max(0, column - 1)),
  };
}

/** What runs found and the language server did not. It stays in Problems until the model is edited or run again. */
export class RunProblems {
  private readonly collection = languages.createDiagnosticCollection('saddlepath run');
  private readonly byModel = new Map<string, { files: ModelFiles; found: [Uri, Diagnostic[]][] }>();
  private readonly subscriptions = Disposable.from(
    this.collection,
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length === 0) return;
      for (const { files, found } of this.byModel.values())
        if (isAmong(document.uri, [...files.uris, ...found.map(([uri]) => uri.toString())]))
          this.clear(files);
    }),
  );

  set(files: ModelFiles, diagnostics: readonly RunDiagnostic[]): void {
    this.clear(files);
    const found = diagnostics.flatMap((diagnostic): [Uri, Diagnostic[]][] => {
      const { uri, at } = placeOf(diagnostic, Uri.parse(files.uri));
      const isKnown = languages
        .getDiagnostics(uri)
        .some(({ code, range }) => code === diagnostic.code && range.start.line === at.line);
      return isKnown ? [] : [[uri, [convert(diagnostic, at)]]];
    });
    this.byModel.set(files.uri, { files, found });
    this.publish();
  }

  clear({ uri }: ModelFiles): void {
    if (this.byModel.delete(uri)) this.publish();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private publish(): void {
    this.collection.clear();
    this.collection.set([...this.byModel.values()].flatMap(({ found }) => found));
  }
}

/** VS Code widens an empty range to the word there. */
function convert({ severity, code, message, hint }: RunDiagnostic, at: Position): Diagnostic {
  const level = severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
  const diagnostic = new Diagnostic(new Range(at, at), `${message}\n${hint}`, level);
  return Object.assign(diagnostic, { code, source: 'saddlepath run' });
}
