import fs from 'node:fs';
import path from 'node:path';
import { Uri, window, workspace } from 'vscode';
import { notify } from '../notices.js';
import type { Product } from '../product.js';
import { runCommandLine } from './child.js';
import { mayWrite } from './trust.js';

const MODEL_FILE = 'model.mod';

/** Copies a model of the library into a folder of its name, and opens it. */
export async function newModel(product: Product): Promise<void> {
  if (!mayWrite()) return;
  const names = fs
    .readdirSync(product.library)
    .filter((name) => fs.existsSync(path.join(product.library, name, MODEL_FILE)));
  const name = await window.showQuickPick(names, { placeHolder: 'The model to start from' });
  const parent = name && (await chooseFolder());
  if (!name || !parent) return;
  const outcome = await runCommandLine(product, ['init', name], { cwd: parent.fsPath });
  if (outcome.kind === 'cancelled') return;
  const fault = outcome.kind === 'crashed' ? outcome.detail : outcome.diagnostics.at(0)?.message;
  if (fault) return notify('Error', fault);
  await window.showTextDocument(Uri.joinPath(parent, name, MODEL_FILE));
}

async function chooseFolder(): Promise<Uri | undefined> {
  const folders = workspace.workspaceFolders ?? [];
  if (folders.length === 1) return folders[0].uri;
  const options = { canSelectFiles: false, canSelectFolders: true, openLabel: 'Copy the Model Here' };
  return (await window.showOpenDialog(options))?.[0];
}
