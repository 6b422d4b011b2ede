// An editor's end of the protocol, talking to the built server. The tests and the benchmark share it.
import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import rpc from 'vscode-languageserver/node.js';

const COMMAND = fileURLToPath(new URL('../../dist/saddlepath.js', import.meta.url));

const CAPABILITIES = {
  textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } },
  workspace: {
    workspaceFolders: true,
    didChangeWatchedFiles: { dynamicRegistration: true },
    inlayHint: { refreshSupport: true },
    codeLens: { refreshSupport: true },
  },
};

export class Client {
  /** Everything that the server said unasked, as `{ method, params }`. */
  heard = [];
  errorOutput = '';
  #listeners = new Set();

  static async start({ folders = [], capabilities = CAPABILITIES, initializationOptions } = {}) {
    const client = new Client();
    client.initialized = await client.request('initialize', {
      processId: process.pid,
      rootUri: null,
      workspaceFolders: folders.map((uri) => ({ uri, name: uri })),
      capabilities,
      initializationOptions,
    });
    await client.notify('initialized', {});
    return client;
  }

  constructor() {
    this.process = spawn(process.execPath, [COMMAND, 'lsp', '--stdio', `--clientProcessId=${process.pid}`]);
    this.exited = new Promise((resolve) => this.process.on('exit', resolve));
    this.process.stderr.on('data', (text) => (this.errorOutput += text));
    this.connection = rpc.createMessageConnection(this.process.stdout, this.process.stdin);
    const hear = (method, params) => {
      this.heard.push({ method, params });
      for (const listener of this.#listeners) listener(method, params);
      return null;
    };
    this.connection.onNotification(hear);
    this.connection.onRequest(hear);
    this.connection.onError(([error]) => (this.errorOutput += `Not the protocol: ${error.message}`));
    this.connection.onClose(() => this.connection.dispose());
    this.connection.listen();
  }

  request(method, ...params) {
    return this.connection.sendRequest(method, ...params);
  }

  notify(method, ...params) {
    return this.connection.sendNotification(method, ...params);
  }

  /** The next such message that passes the test. */
  next(method, test = () => true) {
    return new Promise((resolve) => {
      const listener = (heard, params) => {
        if (heard !== method || !test(params)) return;
        this.#listeners.delete(listener);
        resolve(params);
      };
      this.#listeners.add(listener);
    });
  }

  /** Returns the server's exit status. */
  async stop() {
    await this.request('shutdown');
    await this.notify('exit');
    return this.exited;
  }
}
