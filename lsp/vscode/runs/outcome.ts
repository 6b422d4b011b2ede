import fs from 'node:fs/promises';
import path from 'node:path';
import { commands, env, UIKind, Uri, ViewColumn, window } from 'vscode';
import { nameOf } from '../documents.js';
import { notify, reveal } from '../notices.js';
import type { Outcome, RunDiagnostic } from './child.js';
import { placeOf } from './problems.js';

/** A report is black on white in any theme, but VS Code gives `code` the theme's colours. */
const UNDO_THEME = 'code { padding: 0; background: none; color: inherit; }';
const SHOW_PROBLEMS = { 'Show Problems': () => commands.executeCommand('workbench.actions.view.problems') };

/** Says how a run ended, with buttons that lead to the fault or to the report. */
export function announce(outcome: Outcome, model: Uri, success: string): void {
  if (outcome.kind === 'cancelled')
    return notify('Information', `The run of ${nameOf(model)} was cancelled.`);
  if (outcome.kind === 'crashed')
    return notify('Error', `Saddlepath stopped unexpectedly. ${outcome.detail}`);
  const errors = outcome.diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) return announceErrors(errors, model);

  const warnings = outcome.diagnostics.length;
  const report = outcome.files?.find((file) => file.endsWith('.html'));
  const sentences = [
    success,
    report && `The results are in ${path.basename(path.dirname(report))}.`,
    warnings > 0 && (warnings === 1 ? 'There is 1 warning.' : `There are ${warnings} warnings.`),
  ];
  notify(warnings > 0 ? 'Warning' : 'Information', sentences.filter(Boolean).join(' '), {
    ...(report && reportActions(path.resolve(path.dirname(model.fsPath), report))),
    ...(warnings > 0 && SHOW_PROBLEMS),
  });
}

function announceErrors([first, ...others]: readonly RunDiagnostic[], model: Uri): void {
  const { uri, at } = placeOf(first, model);
  const more = others.length > 0 ? ` (and ${others.length} more)` : '';
  notify('Error', `${nameOf(uri)}, line ${at.line + 1}: ${first.message} ${first.hint}${more}`, {
    'Go to Line': () => reveal(uri, at.line, at.character),
    ...SHOW_PROBLEMS,
  });
}

function reportActions(file: string): Record<string, () => unknown> {
  const browserSeesFile = env.uiKind === UIKind.Desktop && env.remoteName === undefined;
  return {
    'Open Report': () => showReport(file),
    ...(browserSeesFile && { 'Open in Browser': () => env.openExternal(Uri.file(file)) }),
  };
}

/** A report is one file with a content security policy of its own, so it needs access to nothing. */
async function showReport(file: string): Promise<void> {
  const html = await fs.readFile(file, 'utf8').catch(() => undefined);
  if (html === undefined) return notify('Error', `${file} can no longer be read. Run the model again.`);
  const title = path.join(path.basename(path.dirname(file)), path.basename(file));
  const options = { enableScripts: true, enableFindWidget: true, localResourceRoots: [] };
  const { webview } = window.createWebviewPanel('saddlepath.report', title, ViewColumn.Active, options);
  webview.html = html.replace('<head>', `<head><style>${UNDO_THEME}</style>`);
}
