import { commands, workspace } from 'vscode';
import { notify } from '../notices.js';

/** Whether a command may write files. If not, the user is told why. */
export function mayWrite(): boolean {
  if (!workspace.isTrusted)
    notify('Warning', 'This command writes files, so it runs only in a trusted workspace.', {
      'Manage Workspace Trust': () => commands.executeCommand('workbench.trust.manage'),
    });
  return workspace.isTrusted;
}
