import { Disposable, languages, type TextDocument, workspace } from 'vscode';
import { isAmong, isSource, MODEL_LANGUAGE } from './documents.js';
import type { Server } from './server.js';

/**
 * A model may include a file of any name, and `.inc` or `.txt` belong to no one language. So a file that
 * opens as plain text becomes model text once a model is seen to include it.
 */
export function adoptIncludedFiles(server: Server): Disposable {
  const filesOfModel = new Map<string, readonly string[]>();
  // Once only, so that the user can change the language back.
  const adopted = new Set<string>();
  const adopt = (document: TextDocument) => {
    const { uri, languageId } = document;
    if (languageId !== 'plaintext' || adopted.has(uri.toString())) return;
    if (!isAmong(uri, [...filesOfModel.values()].flat())) return;
    adopted.add(uri.toString());
    void languages.setTextDocumentLanguage(document, MODEL_LANGUAGE);
  };
  return Disposable.from(
    server.onDidChangeModel(({ uri, uris }) => {
      filesOfModel.set(uri, uris);
      workspace.textDocuments.forEach(adopt);
    }),
    workspace.onDidOpenTextDocument(adopt),
    workspace.onDidCloseTextDocument((document) => {
      if (document.isClosed && isSource(document)) adopted.delete(document.uri.toString());
    }),
  );
}
