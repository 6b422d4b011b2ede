import { expect, test } from 'vitest';
import { STATEMENTS, VIEWS } from '../../grammar/index.js';
import { COMMANDS } from '../../lsp/protocol.js';
import { languageConfiguration } from '../../lsp/vscode/language/configuration.js';
import { languageFiles } from '../../lsp/vscode/language/index.js';
import { modelSnippets, viewsSnippets } from '../../lsp/vscode/language/snippets.js';
import manifest from '../../lsp/vscode/manifest.json' with { type: 'json' };

/** What a snippet inserts if every default is accepted. */
const inserted = (body: string) => body.replace(/\$\{\d:([^}]*)\}|\$\{\d\|([^,|]*)[^}]*\}|\$\d/g, '$1$2');

test('the manifest names the generated files, and every command of a code lens', () => {
  const { languages, grammars, snippets, commands } = manifest.contributes;
  const named = [
    ...languages.flatMap(({ configuration }) => configuration ?? []),
    ...[...grammars, ...snippets].map(({ path }) => path),
  ];
  expect(new Set(named)).toEqual(new Set(Object.keys(languageFiles()).map((name) => `./${name}`)));
  expect(commands.map(({ command }) => command)).toEqual(expect.arrayContaining(Object.values(COMMANDS)));
});

test('there is a snippet for every statement that runs, and for no other', () => {
  const prefixes = new Set(Object.values(modelSnippets()).map(({ prefix }) => prefix));
  for (const { keyword, support } of STATEMENTS)
    expect(prefixes.has(keyword), keyword).toBe(support === 'run');
});

test('snippets write whole statements, and offer only options that take effect', () => {
  const snippets = modelSnippets();
  expect(inserted(snippets['model with options'].body)).toBe('model(linear);\n\t\nend;');
  expect(inserted(snippets['stoch_simul with options'].body)).toBe('stoch_simul(order = );');
  expect(snippets['model with options'].body).not.toContain('use_dll');
});

test('the snippet of a view is its example, with places to fill', () => {
  const snippets = viewsSnippets();
  for (const { keyword, example } of VIEWS) expect(inserted(snippets[`${keyword} view`].body)).toBe(example);
  expect(snippets['probability view'].body).toBe('probability ${1:y} < ${2:0} in ${3:4} = ${4:0.3};');
});

test('only a line that opens a block indents the next', () => {
  const opens = new RegExp(languageConfiguration().indentationRules.increaseIndentPattern);
  for (const line of ['model(linear); // why', 'views(name = a);', '  @#for c in cs'])
    expect(line).toMatch(opens);
  for (const line of ['steady;', 'model_info;', 'shocks; var e = 1; end;', 'model(linear); y = f(1); end;'])
    expect(line).not.toMatch(opens);
});
