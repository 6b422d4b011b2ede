import { TabInputText, type TextDocument, Uri, window, workspace } from 'vscode';

export const MODEL_LANGUAGE = 'saddlepath';
export const VIEWS_LANGUAGE = 'saddlepath-views';

/** What the server is told about. The expanded text and the old side of a diff have other schemes. */
export const SOURCES = ['file', 'untitled'].flatMap((scheme) =>
  [MODEL_LANGUAGE, VIEWS_LANGUAGE].map((language) => ({ scheme, language })),
);

export function isSource({ uri, languageId }: TextDocument): boolean {
  return SOURCES.some(({ scheme, language }) => scheme === uri.scheme && language === languageId);
}

/** What a command acts on. A code lens passes a string, a menu a Uri, and the palette nothing. */
export function targetOf(argument?: unknown): Uri | undefined {
  if (typeof argument === 'string') return Uri.parse(argument);
  if (argument instanceof Uri && SOURCES.some(({ scheme }) => scheme === argument.scheme)) return argument;
  return [window.activeTextEditor, ...window.visibleTextEditors].find(
    (editor) => editor && isSource(editor.document),
  )?.document.uri;
}

/** Two spellings of a uri may differ in their escapes and in the case of a drive letter. */
export function isAmong(uri: Uri, uris: readonly string[]): boolean {
  return uris.some((other) => Uri.parse(other).toString() === uri.toString());
}

export function openDocumentsAmong(uris: readonly string[]): TextDocument[] {
  return workspace.textDocuments.filter(({ uri }) => isAmong(uri, uris));
}

/** Those that have a tab. A document outlives its tab, so `textDocuments` would not tell. */
export function inTabs(uris: readonly string[]): Uri[] {
  const shown = window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .flatMap(({ input }) => (input instanceof TabInputText ? input.uri.toString() : []));
  return uris.map((uri) => Uri.parse(uri)).filter((uri) => isAmong(uri, shown));
}

export function nameOf({ path }: Uri): string {
  return path.slice(path.lastIndexOf('/') + 1);
}
