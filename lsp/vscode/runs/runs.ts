import path from 'node:path';
import { EventEmitter, type Progress, ProgressLocation, Uri, window } from 'vscode';
import type { ModelFiles } from '../../protocol.js';
import { inTabs, nameOf, openDocumentsAmong } from '../documents.js';
import { notify, notifyNoModel, unlinked } from '../notices.js';
import type { Product } from '../product.js';
import type { Server } from '../server.js';
import { type Outcome, type ProgressReport, runCommandLine } from './child.js';
import { announce } from './outcome.js';
import { RunProblems } from './problems.js';
import { mayWrite } from './trust.js';

const KINDS = {
  check: { doing: 'Checking', done: 'has no errors', writes: false, takesViews: true },
  run: { doing: 'Running', done: 'has run', writes: true, takesViews: true },
  estimate: { doing: 'Estimating', done: 'is estimated', writes: true, takesViews: false },
  scenarios: { doing: 'Projecting', done: 'has new scenarios', writes: true, takesViews: true },
} as const;

/** Each message rebuilds the notification, and with it the Cancel button under the mouse. */
const MILLISECONDS_BETWEEN_MESSAGES = 1000;

type Kind = keyof typeof KINDS;

/** The commands that run the command line on a model, one at a time for each model. */
export class Runs {
  private readonly running = new Map<string, AbortController>();
  private readonly problems = new RunProblems();
  private readonly writes = new EventEmitter<void>();
  readonly onDidWrite = this.writes.event;

  constructor(
    private readonly product: Product,
    private readonly server: Server,
  ) {}

  async start(kind: Kind, document: Uri): Promise<void> {
    if (KINDS[kind].writes && !mayWrite()) return;
    const files = await this.server.modelOf(document);
    if (!files) return notifyNoModel();
    const model = Uri.parse(files.uri);
    if (model.scheme !== 'file') return notify('Warning', 'Save the model as a .mod file first.');
    if (!(await save(files)))
      return notify('Error', `${nameOf(model)} was not run: a file could not be saved.`);
    if (this.running.has(files.uri))
      return notify('Warning', `${nameOf(model)} is already running. Wait for it, or cancel it.`);

    const controller = new AbortController();
    this.running.set(files.uri, controller);
    this.problems.clear(files);
    const views = KINDS[kind].takesViews ? inTabs(files.views) : [];
    const outcome = await this.perform(kind, model, views, controller).finally(() =>
      this.running.delete(files.uri),
    );
    if (outcome.kind === 'answered') this.problems.set(files, outcome.diagnostics);
    if (KINDS[kind].writes) this.writes.fire();
    const used = views.length > 0 ? `, with ${new Intl.ListFormat('en-GB').format(views.map(nameOf))}` : '';
    announce(outcome, model, `${nameOf(model)} ${KINDS[kind].done}${used}.`);
  }

  dispose(): void {
    for (const controller of this.running.values()) controller.abort();
    this.problems.dispose();
    this.writes.dispose();
  }

  private async perform(kind: Kind, model: Uri, views: Uri[], controller: AbortController): Promise<Outcome> {
    const args = [kind, model.fsPath, ...views.flatMap(({ fsPath }) => ['--views', fsPath])];
    const title = unlinked(`${KINDS[kind].doing} ${nameOf(model)}`);
    return window.withProgress(
      { location: ProgressLocation.Notification, title, cancellable: true },
      (progress, token) => {
        token.onCancellationRequested(() => controller.abort());
        return runCommandLine(this.product, args, {
          cwd: path.dirname(model.fsPath),
          signal: controller.signal,
          onProgress: showIn(progress),
        });
      },
    );
  }
}

async function save({ uris }: ModelFiles): Promise<boolean> {
  const changed = openDocumentsAmong(uris).filter(({ isDirty }) => isDirty);
  return (await Promise.all(changed.map((document) => document.save()))).every(Boolean);
}

/** VS Code's bar cannot go back, and each phase starts from nothing, so the figures are in the text. */
function showIn(progress: Progress<{ message: string }>): (report: ProgressReport) => void {
  let shown = { label: '', at: -Infinity };
  return ({ label, done, total, left }) => {
    if (label === shown.label && performance.now() - shown.at < MILLISECONDS_BETWEEN_MESSAGES) return;
    shown = { label, at: performance.now() };
    const percentage = total > 0 ? Math.min(100, Math.floor((100 * done) / total)) : 0;
    progress.report({ message: [label, `${percentage}%`, left].filter(Boolean).join(', ') });
  };
}
