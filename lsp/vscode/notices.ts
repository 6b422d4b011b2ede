import { Range, type Uri, ViewColumn, window } from 'vscode';

/** A notification turns `[text](target)` into a link, and messages quote the user's files. */
export function unlinked(text: string): string {
  return text.replaceAll('](', '] (');
}

/** Shows a notification whose buttons are the keys of `actions`, without waiting for an answer. */
export function notify(
  level: 'Information' | 'Warning' | 'Error',
  message: string,
  actions: Record<string, () => unknown> = {},
): void {
  void window[`show${level}Message`](unlinked(message), ...Object.keys(actions)).then(
    (chosen) => chosen && actions[chosen](),
  );
}

export function notifyNoModel(): void {
  notify('Warning', 'Open a model file first. An included or .views file needs its model open or beside it.');
}

/** Puts the cursor at a place, in the editor that already shows the file if there is one. */
export async function reveal(uri: Uri, line: number, character: number): Promise<void> {
  const shown = window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri.toString());
  await window.showTextDocument(uri, {
    viewColumn: shown?.viewColumn ?? ViewColumn.One,
    selection: new Range(line, character, line, character),
  });
}
