import {
  type ClientCapabilities,
  type Connection,
  DidChangeWatchedFilesNotification,
  FileChangeType,
  type InitializeParams,
  type InitializeResult,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import type { Threads } from './background/threads.js';
import { DiagnosticsPublisher } from './features/diagnostics.js';
import { FEATURES, registerFeatures } from './features/index.js';
import { filesOf } from './features/preview.js';
import type { Files } from './files/files.js';
import { CHANGED_NOTIFICATION } from './protocol.js';
import { Workbench } from './workbench.js';

/** Joins a connection to a workbench: the life cycle, the documents, and what the server says unasked. */
export class Server {
  private readonly workbench: Workbench;
  private readonly publisher: DiagnosticsPublisher;
  private client: ClientCapabilities = {};

  constructor(
    private readonly connection: Connection,
    private readonly files: Files,
    threads: Threads,
    private readonly version: string,
  ) {
    this.publisher = new DiagnosticsPublisher(files, (params) => void connection.sendDiagnostics(params));
    this.workbench = new Workbench(files, threads, {
      diagnosed: (byFile) => this.publisher.publish(byFile),
      paused: (model) => void connection.sendNotification(CHANGED_NOTIFICATION, filesOf(files, model)),
      found: () => this.askForRefresh(),
      failed: (error) => connection.console.error(error instanceof Error ? `${error.stack}` : String(error)),
    });
  }

  listen(): void {
    const { connection, workbench } = this;
    connection.onInitialize((params) => this.initialize(params));
    connection.onInitialized(() => this.watch());
    connection.onShutdown(() => workbench.stop());
    this.followDocuments();
    connection.listen();
  }

  private initialize(params: InitializeParams): InitializeResult {
    this.client = params.capabilities ?? {};
    const folders =
      params.workspaceFolders?.map(({ uri }) => uri) ?? (params.rootUri ? [params.rootUri] : []);
    this.workbench.setFolders(folders.map((uri) => this.files.fileOf(uri)));
    this.workbench.threads.warm();
    registerFeatures(this.connection, this.workbench, this.client, params.initializationOptions ?? {});
    return {
      serverInfo: { name: 'saddlepath', version: this.version },
      capabilities: {
        ...FEATURES,
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  }

  private followDocuments(): void {
    const { connection, workbench, files, publisher } = this;
    connection.onDidOpenTextDocument(({ textDocument: { uri, version, text } }) => {
      publisher.expect(files.fileOf(uri), version);
      workbench.open(files.fileOf(uri), text);
    });
    connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
      publisher.expect(files.fileOf(uri), version);
      workbench.change(files.fileOf(uri), contentChanges);
    });
    connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
      publisher.expect(files.fileOf(uri), undefined);
      workbench.close(files.fileOf(uri));
    });
    connection.onDidChangeWatchedFiles(({ changes }) => {
      for (const { uri, type } of changes)
        workbench.changedOnDisk(files.fileOf(uri), type !== FileChangeType.Changed);
    });
  }

  /** Includes and data may have any name, so every file is watched. */
  private watch(): void {
    const { connection, workbench, files } = this;
    const { workspace } = this.client;
    if (workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = [{ globPattern: '**/*' }];
      connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(ignore);
    }
    if (!workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const gone = removed.map(({ uri }) => files.fileOf(uri));
      const kept = workbench.project.search.folders.filter((folder) => !gone.includes(folder));
      workbench.setFolders([...kept, ...added.map(({ uri }) => files.fileOf(uri))]);
    });
  }

  private askForRefresh(): void {
    const { workspace } = this.client;
    if (workspace?.inlayHint?.refreshSupport) this.connection.languages.inlayHint.refresh().catch(ignore);
    if (workspace?.codeLens?.refreshSupport)
      this.connection.sendRequest('workspace/codeLens/refresh').catch(ignore);
  }
}

/** A client that declines is served as well as it can be. */
function ignore(): void {}
