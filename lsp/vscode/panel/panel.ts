import { Disposable, Uri, ViewColumn, type WebviewPanel, window } from 'vscode';
import { isAmong, isSource, targetOf } from '../documents.js';
import { reveal } from '../notices.js';
import type { Server } from '../server.js';
import type { FromPage, ToPage, Wanted } from './messages.js';
import { pageFrom } from './page.js';

const VIEW_TYPE = 'saddlepath.panel';
const PAGE_OPTIONS = { enableScripts: true, localResourceRoots: [] };
const NOTHING: Wanted = { parts: [], useFit: false };

/** The side panel. It follows the model being edited, and passes the server's previews to its page. */
export class Panel {
  private view?: WebviewPanel;
  private document?: Uri;
  private wanted = NOTHING;
  /** Counts refreshes, so that a late answer cannot replace a newer one. */
  private latest = 0;
  private readonly subscriptions: Disposable;

  constructor(
    private readonly folder: string,
    private readonly server: Server,
  ) {
    this.subscriptions = Disposable.from(
      server.onDidChangeModel(({ uris }) => {
        if (this.document && isAmong(this.document, uris)) void this.refresh();
      }),
      window.onDidChangeActiveTextEditor((editor) => {
        if (editor && isSource(editor.document)) this.follow(editor.document.uri);
      }),
      window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: async (view) => {
          if (this.view) return void view.dispose();
          this.document ??= targetOf();
          this.attach(view);
        },
      }),
    );
  }

  show(document: Uri): void {
    this.follow(document);
    if (this.view) return this.view.reveal(undefined, true);
    const place = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    const options = { ...PAGE_OPTIONS, retainContextWhenHidden: true };
    this.attach(window.createWebviewPanel(VIEW_TYPE, 'Responses and Scenarios', place, options));
  }

  /** The parts are asked for in turn, so that the quick one never waits for the slow one. */
  async refresh(): Promise<void> {
    const turn = ++this.latest;
    const { view, document, wanted } = this;
    if (!view?.visible) return;
    for (const part of wanted.parts) {
      const preview = document
        ? await this.server.preview(document, part, wanted.useFit)
        : ({ kind: 'no-model' } as const);
      if (turn !== this.latest || view !== this.view || preview.kind === 'superseded') return;
      void view.webview.postMessage({ part, preview } satisfies ToPage);
    }
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private follow(document: Uri): void {
    if (document.toString() === this.document?.toString()) return;
    this.document = document;
    void this.refresh();
  }

  private attach(view: WebviewPanel): void {
    this.view = view;
    this.wanted = NOTHING;
    let wasVisible = view.visible;
    view.onDidChangeViewState(() => {
      if (view.visible && !wasVisible) void this.refresh();
      wasVisible = view.visible;
    });
    view.onDidDispose(() => (this.view = undefined));
    view.webview.onDidReceiveMessage((message: FromPage) => this.receive(message));
    view.webview.options = PAGE_OPTIONS;
    view.webview.html = pageFrom(this.folder);
  }

  private receive(message: FromPage): Promise<void> {
    if (message.kind === 'reveal')
      return reveal(Uri.parse(message.error.uri), message.error.line, message.error.character);
    this.wanted = message;
    return this.refresh();
  }
}
