import { Disposable, EventEmitter, languages, Uri, ViewColumn, window, workspace } from 'vscode';
import { isAmong, MODEL_LANGUAGE } from './documents.js';
import { notifyNoModel } from './notices.js';
import type { Server } from './server.js';

const SCHEME = 'saddlepath-expanded';

/** The text after macro expansion, as a read-only document that follows edits. Its query is the model's uri. */
export class ExpandedView {
  private readonly changes = new EventEmitter<Uri>();
  private readonly subscriptions: Disposable;

  constructor(private readonly server: Server) {
    this.subscriptions = Disposable.from(
      this.changes,
      workspace.registerTextDocumentContentProvider(SCHEME, {
        onDidChange: this.changes.event,
        provideTextDocumentContent: async ({ query }) =>
          (await server.expanded(Uri.parse(query)))?.text ?? '',
      }),
      server.onDidChangeModel(({ uris }) => {
        for (const { uri } of workspace.textDocuments)
          if (uri.scheme === SCHEME && isAmong(Uri.parse(uri.query), uris)) this.changes.fire(uri);
      }),
    );
  }

  async show(document: Uri): Promise<void> {
    const files = await this.server.modelOf(document);
    if (!files) return notifyNoModel();
    const path = `${Uri.parse(files.uri).path} (expanded)`;
    const text = await workspace.openTextDocument(Uri.from({ scheme: SCHEME, path, query: files.uri }));
    await window.showTextDocument(await languages.setTextDocumentLanguage(text, MODEL_LANGUAGE), {
      viewColumn: ViewColumn.Beside,
      preserveFocus: true,
      preview: false,
    });
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
