import type { Declaration, Equation, Identifier, LocalDefinition } from '../syntax/index.js';
import type { Cursor } from './cursor.js';
import { readEquation } from './entries.js';

const KINDS = [
  { keyword: 'var', mark: '|e', tag: 'endogenous' },
  { keyword: 'varexo', mark: '|x', tag: 'exogenous' },
  { keyword: 'parameters', mark: '|p', tag: 'parameter' },
];

/** Reads an equation, and adds to `declarations` the names that it declares by `c|e` or `[endogenous = 'c']`. */
export function readDeclaringEquation(
  cursor: Cursor,
  declarations: Declaration[],
): Equation | LocalDefinition | undefined {
  const declare = (keyword: string | undefined, { name, span }: Identifier) => {
    if (keyword === undefined || cursor.declared.has(name)) return;
    cursor.declared.add(name);
    declarations.push({
      kind: 'declaration',
      keyword: { name: keyword, span },
      options: [],
      names: [{ name, span, tags: [] }],
      span,
    });
  };
  const { tokens } = cursor.sentence();
  const entry = readEquation(cursor);
  for (const { key, value, span } of entry?.kind === 'equation' ? entry.tags : []) {
    if (value)
      declare(KINDS.find(({ tag }) => tag === key.name.toLowerCase())?.keyword, { name: value, span });
  }
  tokens.forEach(({ tokenType, image }, index) => {
    if (tokenType !== cursor.parser.t.KindMark || !cursor.isName(tokens[index - 1])) return;
    declare(
      KINDS.find(({ mark }) => mark === image.toLowerCase())?.keyword,
      cursor.identifier(tokens[index - 1]),
    );
  });
  return entry;
}
