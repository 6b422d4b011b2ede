import { EventEmitter, type Uri } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node.js';
import {
  CHANGED_NOTIFICATION,
  EXPANDED_REQUEST,
  type ExpandedText,
  MODEL_REQUEST,
  type ModelFiles,
  type Preview,
  PREVIEW_REQUEST,
  type PreviewPart,
} from '../protocol.js';
import { SOURCES } from './documents.js';
import type { Product } from './product.js';

/** The language server, and the requests that it answers beyond the standard ones. */
export class Server {
  private readonly client: LanguageClient;
  private readonly changes = new EventEmitter<ModelFiles>();
  readonly onDidChangeModel = this.changes.event;

  constructor({ entry, env }: Product) {
    this.client = new LanguageClient(
      'saddlepath',
      'Saddlepath',
      { command: process.execPath, args: [entry, 'lsp', '--stdio'], options: { env } },
      { documentSelector: SOURCES },
    );
    this.client.onNotification(CHANGED_NOTIFICATION, (files: ModelFiles) => this.changes.fire(files));
  }

  start(): Promise<void> {
    return this.client.start();
  }

  stop(): Promise<void> {
    return this.client.dispose();
  }

  modelOf(document: Uri): Promise<ModelFiles | null> {
    return this.client.sendRequest(MODEL_REQUEST, { uri: document.toString() });
  }

  expanded(document: Uri): Promise<ExpandedText | null> {
    return this.client.sendRequest(EXPANDED_REQUEST, { uri: document.toString() });
  }

  async preview(document: Uri, part: PreviewPart, useFit: boolean): Promise<Preview> {
    try {
      return await this.client.sendRequest(PREVIEW_REQUEST, { uri: document.toString(), part, useFit });
    } catch (error) {
      return { kind: 'failed', message: error instanceof Error ? error.message : String(error) };
    }
  }
}
