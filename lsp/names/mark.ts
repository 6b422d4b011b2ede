import type { Program } from '../../compiler/index.js';
import type { Identifier, Statement } from '../../grammar/index.js';
import type { Source } from '../text/source.js';

/** The fields of the syntax tree whose identifiers are words of the language or labels. */
const NOT_NAMES = new Set(['keyword', 'key', 'label', 'span', 'options', 'source']);

/** Every name in the statements, of whatever kind they are, so that blocks added later are covered. */
export function identifiersIn(statements: readonly Statement[]): Identifier[] {
  const found: Identifier[] = [];
  // Long sums nest too deeply for recursion.
  const pending: unknown[] = [statements];
  while (pending.length > 0) {
    const node = pending.pop();
    if (typeof node !== 'object' || node === null) continue;
    if ('name' in node && typeof node.name === 'string' && 'span' in node) found.push(node as Identifier);
    for (const [field, inner] of Object.entries(node)) if (!NOT_NAMES.has(field)) pending.push(inner);
  }
  return found;
}

/** Where the parser read a name, it is one, even if macros hid from the tokens which block they are in. */
export function markNames(program: Program, sources: ReadonlyMap<string, Source>): void {
  for (const { name, span } of identifiersIn(program.statements)) {
    const source = sources.get(span.file);
    const token = source?.codeAt(source.stretchOf(span).start);
    if (token?.text === name && (token.role === 'matlab' || token.role === 'keyword')) token.role = 'name';
  }
}
