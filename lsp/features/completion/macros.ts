import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver';
import { MACRO_DIRECTIVES } from '../../../grammar/index.js';
import type { Document } from '../../workbench.js';
import { fileNames, item, words } from './items.js';

const INCLUDABLE = /^(?!.*\.(csv|xlsx?|mat|json|html|pdf|png|log|parquet)$)/i;

/** What can follow `line`, the text before the cursor, if that is inside a macro. */
export function completeMacro(
  document: Document,
  line: string,
): { items: CompletionItem[]; typed?: string } | undefined {
  if (/^\s*@#\s*\w*$/.test(line)) return { items: words(...MACRO_DIRECTIVES) };
  const path = /^\s*@#\s*include(path)?\s*"([^"]*)$/i.exec(line);
  if (path) {
    const own = document.workbench.files.disk.path.basename(document.source.file);
    const items = fileNames(document, path[2], document.model.file, path[1] ? /^$/ : INCLUDABLE);
    return { items: items.filter(({ label }) => label !== own), typed: path[2].replace(/^.*[/\\]/, '') };
  }
  const inside = /^\s*@#(.*)$|@\{([^}]*)$/.exec(line);
  if (!inside) return undefined;
  const isInText = (inside[1] ?? inside[2]).split('"').length % 2 === 0;
  if (isInText || /^\s*@#\s*(define|for)\s+\w*$|^\s*@#.*\/\//.test(line)) return { items: [] };
  const defined = document.model.sources.flatMap(({ macros }) =>
    macros.filter(({ role }) => role === 'macro-target'),
  );
  return {
    items: defined.map(({ text }) => item(text, CompletionItemKind.Variable, 'likely', 'a macro variable')),
  };
}
