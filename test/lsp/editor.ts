import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Client } from './client.js';

/** Marks a cursor in a test's text. */
const CURSOR = '‸';

export const MODEL = `var y (long_name='Output', units='% off trend') c;
varexo e;
parameters rho share;
rho = 0.5;
share = 1 - rho/2;
model;
  [name='output'] y = 1 + rho*y(-1) + e;
  c = share*y;
end;
shocks; var e; stderr 0.1; end;
stoch_simul(order=1, irf=4);
`;

export class OpenDocument {
  version = 1;
  text: string;
  readonly cursors;

  constructor(
    readonly client: Client,
    readonly uri: string,
    marked: string,
  ) {
    const pieces = marked.split(CURSOR);
    this.text = pieces.join('');
    this.cursors = pieces
      .slice(1)
      .map((_, i) => this.lines.positionAt(pieces.slice(0, i + 1).join('').length));
  }

  get lines() {
    return TextDocument.create(this.uri, '', 0, this.text);
  }

  /** A request at a cursor. */
  ask(method: string, cursor = 0, more = {}) {
    const params = { textDocument: { uri: this.uri }, position: this.cursors[cursor], ...more };
    return this.client.request(`textDocument/${method}`, params);
  }

  /** Resolves with the quick diagnostics. */
  replace(old: string, text: string) {
    const start = this.text.indexOf(old);
    expect(start).toBeGreaterThanOrEqual(0);
    const range = { start: this.lines.positionAt(start), end: this.lines.positionAt(start + old.length) };
    this.text = this.applied([{ range, newText: text }]);
    return this.send('didChange', {
      textDocument: { uri: this.uri, version: ++this.version },
      contentChanges: [{ range, text }],
    });
  }

  rewrite(text: string) {
    this.text = text;
    return this.send('didChange', {
      textDocument: { uri: this.uri, version: ++this.version },
      contentChanges: [{ text }],
    });
  }

  async send(method: string, params) {
    const { version } = this;
    const published = this.client.next(
      'textDocument/publishDiagnostics',
      (heard) => heard.uri === this.uri && heard.version >= version,
    );
    await this.client.notify(`textDocument/${method}`, params);
    return (await published).diagnostics;
  }

  applied(edits) {
    return TextDocument.applyEdits(this.lines, edits);
  }

  textIn(range) {
    return this.lines.getText(range);
  }

  /** The title of the status lens, once the slow checks are done. */
  async status(): Promise<string> {
    for (;;) {
      const lenses = await this.ask('codeLens');
      const { title } = lenses.find(({ command }) => command.command === 'saddlepath.check').command;
      if (title !== 'Checking...') return title;
    }
  }

  /** The diagnostics, once the slow checks are done. */
  async settled() {
    await this.status();
    return published(this.client, this.uri);
  }
}

export function published(client: Client, uri: string) {
  const last = client.heard.findLast(
    ({ method, params }) => method.endsWith('publishDiagnostics') && params.uri === uri,
  );
  return last?.params.diagnostics;
}

export const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);

/** One server for a file of tests, and a folder of its own for each test. */
export function useEditor() {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'saddlepath editor é-')));
  const opened: OpenDocument[] = [];
  let count = 0;
  const editor = {
    client: undefined as unknown as Client,
    path: (name: string) => path.join(root, String(count), 'project', name),
    uri: (name: string) => (name.startsWith('untitled:') ? name : pathToFileURL(editor.path(name)).href),
    async write(files: Record<string, string>) {
      const changes = Object.entries(files).map(([name, text]) => {
        const type = fs.existsSync(editor.path(name)) ? 2 : 1;
        fs.mkdirSync(path.dirname(editor.path(name)), { recursive: true });
        fs.writeFileSync(editor.path(name), text);
        return { uri: editor.uri(name), type };
      });
      await editor.client.notify('workspace/didChangeWatchedFiles', { changes });
    },
    async open(marked: string, name = 'model.mod') {
      const document = new OpenDocument(editor.client, editor.uri(name), marked);
      opened.push(document);
      const { uri, text, version } = document;
      const quick = await document.send('didOpen', {
        textDocument: { uri, languageId: 'saddlepath', version, text },
      });
      return Object.assign(document, { quick });
    },
    close: ({ uri }: OpenDocument) =>
      editor.client.notify('textDocument/didClose', { textDocument: { uri } }),
  };
  beforeAll(async () => {
    editor.client = await Client.start({ folders: [pathToFileURL(root).href] });
  });
  afterEach(async () => {
    for (const document of opened.splice(0)) await editor.close(document);
    count++;
  });
  afterAll(async () => {
    expect(await editor.client.stop()).toBe(0);
    fs.rmSync(root, { recursive: true });
    expect(editor.client.errorOutput).toBe('');
    expect(editor.client.heard.filter(({ method }) => method === 'window/logMessage')).toEqual([]);
  });
  return editor;
}
