import { commands, type ExtensionContext, type Uri } from 'vscode';
import { COMMANDS } from '../protocol.js';
import { targetOf } from './documents.js';
import { ExpandedView } from './expanded.js';
import { adoptIncludedFiles } from './included.js';
import { notifyNoModel } from './notices.js';
import { Panel } from './panel/panel.js';
import { productIn } from './product.js';
import { newModel } from './runs/library.js';
import { Runs } from './runs/runs.js';
import { Server } from './server.js';

let server: Server | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const product = productIn(context.asAbsolutePath('product'));
  server = new Server(product);
  const runs = new Runs(product, server);
  const panel = new Panel(context.extensionPath, server);
  const expanded = new ExpandedView(server);
  context.subscriptions.push(
    runs,
    panel,
    expanded,
    adoptIncludedFiles(server),
    onDocument(COMMANDS.check, (document) => runs.start('check', document)),
    onDocument(COMMANDS.run, (document) => runs.start('run', document)),
    onDocument(COMMANDS.estimate, (document) => runs.start('estimate', document)),
    onDocument(COMMANDS.scenarios, (document) => runs.start('scenarios', document)),
    onDocument(COMMANDS.showPanel, (document) => panel.show(document)),
    onDocument('saddlepath.showExpanded', (document) => expanded.show(document)),
    commands.registerCommand('saddlepath.newModel', () => newModel(product)),
    runs.onDidWrite(() => panel.refresh()),
  );
  await server.start();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}

function onDocument(command: string, act: (document: Uri) => unknown) {
  return commands.registerCommand(command, (argument?: unknown) => {
    const document = targetOf(argument);
    return document ? act(document) : notifyNoModel();
  });
}
