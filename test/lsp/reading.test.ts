import fs from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { format } from '../../grammar/index.js';
import { MODEL, type OpenDocument, useEditor } from './editor.js';

const editor = useEditor();

const SPLIT = {
  'model.mod': '@#include "names.inc"\nrho = 0.5;\nmodel;\n@#include "parts/law.inc"\nend;\n',
  'names.inc': 'var y; varexo e;\nparameters rho;\n',
  'parts/law.inc': 'y = rho*y(-1) + e; // rho is persistence\n',
  'low.views': 'views(name = rho); set rho = 0.1; end;\n',
};

async function renamed(document: OpenDocument, newName: string, cursor = 0) {
  const { changes } = await document.ask('rename', cursor, { newName });
  return document.applied(changes[document.uri]);
}

const lastWarning = () =>
  editor.client.heard.findLast(({ method }) => method === 'window/showMessage')?.params.message;

describe('names across files', () => {
  const openLaw = async () => {
    await editor.write(SPLIT);
    return editor.open(SPLIT['parts/law.inc'].replace('rho', 'r‸ho'), 'parts/law.inc');
  };

  it('are defined, referred to and highlighted', async () => {
    const law = await openLaw();
    expect(await law.ask('definition')).toEqual({
      uri: editor.uri('names.inc'),
      range: { start: { line: 1, character: 11 }, end: { line: 1, character: 14 } },
    });
    const found = await law.ask('references', 0, { context: { includeDeclaration: false } });
    expect(found.map(({ uri }) => uri)).toEqual(['model.mod', 'parts/law.inc', 'low.views'].map(editor.uri));
    expect((await law.ask('documentHighlight')).map(({ range }) => range.start.character)).toEqual([4]);
  });

  it('are renamed in every model that shares the file, but not in comments or labels', async () => {
    await editor.write({ 'variant.mod': SPLIT['model.mod'], 'unrelated.mod': MODEL });
    const law = await openLaw();
    expect((await law.ask('prepareRename')).placeholder).toBe('rho');
    const { changes } = await law.ask('rename', 0, { newName: 'phi' });
    const after = (name: string) =>
      TextDocument.applyEdits(
        TextDocument.create('', '', 0, fs.readFileSync(editor.path(name), 'utf8')),
        changes[editor.uri(name)],
      );
    expect(Object.keys(changes)).toHaveLength(5);
    expect(after('parts/law.inc')).toBe('y = phi*y(-1) + e; // rho is persistence\n');
    expect(after('low.views')).toBe('views(name = rho); set phi = 0.1; end;\n');
    expect(after('variant.mod')).toContain('phi = 0.5');
  });

  it('are found in a file whose name a macro computes', async () => {
    const model = SPLIT['model.mod'].replace('"parts/law.inc"', '"parts/" + "law.inc"');
    await editor.write({ ...SPLIT, 'model.mod': model });
    const law = await editor.open('log(‸y) = rho*y(-1) + e;', 'parts/law.inc');
    expect(await renamed(law, 'k')).toBe('log(k) = rho*k(-1) + e;');
  });

  it('are linked to, as data is', async () => {
    await editor.write({ ...SPLIT, 'us.csv': '' });
    const document = await editor.open(
      `${SPLIT['model.mod']}data(file='us.csv'); estimation(datafile=us, nobs=3); data(file='no.csv');`,
    );
    expect(
      (await document.ask('documentLink')).map(({ range, target }) => [document.textIn(range), target]),
    ).toEqual([
      ['names.inc', editor.uri('names.inc')],
      ['parts/law.inc', editor.uri('parts/law.inc')],
      ['us.csv', editor.uri('us.csv')],
      ['us', editor.uri('us.csv')],
    ]);
  });
});

describe('rename', () => {
  it('reaches MATLAB lines, broken statements and branches left out', async () => {
    const text = `${MODEL}set_param_value('r‸ho', rho/2);\ni = strmatch('rho', M_.param_names);\n@#if 0\nshare = rho;\n@#endif\nshare = (rho + ;`;
    const document = await editor.open(text);
    expect(await renamed(document, 'phi')).toBe(document.text.replaceAll('rho', 'phi'));
  });

  it('leaves options, tags and keywords of the same spelling', async () => {
    const document = await editor.open(
      "var ‸order; varexo e; model; [name='order'] order = e; end; stoch_simul(order = 1) order;",
    );
    expect(await renamed(document, 'k')).toBe(
      "var k; varexo e; model; [name='order'] k = e; end; stoch_simul(order = 1) k;",
    );
  });

  it('tells a column from the series made of it', async () => {
    const document = await editor.open('var ‸y c; series; y = log(y); c = y/2; end; varobs y;');
    expect(await renamed(document, 'k')).toBe('var k c; series; k = log(y); c = k/2; end; varobs k;');
  });

  it('says what it left behind', async () => {
    await editor.write({ 'model_steadystate.m': '% y\ny = 2;' });
    const document = await editor.open(
      `${MODEL.replace('var y', 'var ‸y')}plot(oo_.irfs.y_e);\nplot(1, 'y');\nvarobs y;`,
    );
    expect(await renamed(document, 'gdp')).toContain("plot(oo_.irfs.y_e);\nplot(1, 'y');\nvarobs gdp;");
    expect(lastWarning()).toMatch(/model.mod:12, model.mod:13 and model_steadystate.m:2.*its column/);
  });

  it('renames a macro variable apart from the model’s names', async () => {
    const document = await editor.open('@#define ‸n = 2\nparameters n;\nn = @{n}; // @{n}\n');
    expect(await renamed(document, 'm')).toBe('@#define m = 2\nparameters n;\nn = @{m}; // @{m}\n');
  });

  it.each([
    ['share', /already used at model.mod:3/],
    ['scratch', /already used at model.mod:12/],
    ['exp', /word of the language/],
    ['steady', /word of the language/],
    ['2x', /not a name/],
  ])('refuses the new name %j', async (newName, message) => {
    const document = await editor.open(`${MODEL.replace('rho =', '‸rho =')}scratch = 3;`);
    await expect(renamed(document, newName)).rejects.toThrow(message);
  });

  it('refuses a name that a macro builds, a keyword, and a model that cannot be read', async () => {
    const document = await editor.open(
      '@#for i in 1:2\nv‸ar x@{i};\n@#endfor\nvar ‸z;\nmodel; ‸x1 = z; end;',
    );
    await expect(document.ask('prepareRename', 2)).rejects.toThrow(/A macro builds 'x1' at model.mod:2/);
    await expect(document.ask('prepareRename', 0)).rejects.toThrow(/Only a name/);
    expect(document.textIn((await document.ask('definition', 2)).range)).toBe('x@{i}');
    await document.replace('end;', 'end;\n@#include "lost.inc"');
    await expect(renamed(document, 'k', 1)).rejects.toThrow(/cannot be read/);
  });
});

describe('structure', () => {
  it('is outlined, with errors too', async () => {
    const document = await editor.open(MODEL.replace('share*y;', 'share*(;'));
    const names = (symbols) =>
      symbols.map(({ name, children }) => (children?.length ? { [name]: names(children) } : name));
    expect(names(await document.ask('documentSymbol'))).toEqual([
      { var: ['y', 'c'] },
      { varexo: ['e'] },
      { parameters: ['rho', 'share'] },
      'rho',
      'share',
      { model: ['output', 'c'] },
      { shocks: ['var e'] },
      'stoch_simul',
    ]);
  });

  it('folds', async () => {
    const document = await editor.open(
      '// a\n// b\nvar y\n c;\nmodel;\n@#if 1\ny = 1;\n@#else\ny = 2;\n@#endif\nend;',
    );
    const ranges = (await document.ask('foldingRange')).map(
      ({ startLine, endLine }) => `${startLine}-${endLine}`,
    );
    expect(ranges).toEqual(['0-1', '2-3', '4-9', '5-6', '7-8']);
  });

  it('is coloured by the kind of each name', async () => {
    const document = await editor.open(
      'var growth; varexo e; parameters a;\nmodel(linear); /*😀*/ growth = a*exp(e); end;',
    );
    const { tokenTypes, tokenModifiers } =
      editor.client.initialized.capabilities.semanticTokensProvider.legend;
    const { data } = await document.ask('semanticTokens/full');
    const found: string[] = [];
    for (let i = 0, line = 0, character = 0; i < data.length; i += 5) {
      [line, character] = [line + data[i], data[i + 1] + (data[i] ? 0 : character)];
      const text = document.textIn({
        start: { line, character },
        end: { line, character: character + data[i + 2] },
      });
      if (line === 1)
        found.push(
          [
            text,
            tokenTypes[data[i + 3]],
            ...tokenModifiers.filter((_, bit) => data[i + 4] & (1 << bit)),
          ].join(' '),
        );
    }
    expect(found).toEqual([
      'model keyword',
      'linear property',
      'growth variable',
      'a variable readonly',
      'exp function defaultLibrary',
      'e type',
      'end keyword',
    ]);
  });

  it('is formatted as the command line formats it', async () => {
    const options = { tabSize: 8, insertSpaces: false };
    const document = await editor.open('var   y;\r\nmodel;\r\ny=1;   // 😀\r\n      end;');
    const edits = await document.ask('formatting', 0, { options });
    expect(edits).not.toEqual([]);
    expect({ kind: 'formatted', text: document.applied(edits) }).toEqual(format(document.text));
    await document.rewrite('var y; /* open');
    await expect(document.ask('formatting', 0, { options })).rejects.toThrow(/comment is not closed/);
  });
});

describe('any text', () => {
  const PIECES = [
    ...`${MODEL} views series estimated_params verbatim beta_pdf from in corr data file __proto__ constructor`.split(
      /(\W)/,
    ),
    ...[
      '\n@#if ',
      '\n@#endif',
      '\n@#include ',
      '\n@#for i in ',
      '@{',
      '}',
      '/*',
      '"',
      '$',
      '\r',
      '😀',
      '\ud800',
      '...',
      '#',
      '\0',
    ],
  ];
  const REQUESTS = [
    ...[
      'completion',
      'signatureHelp',
      'hover',
      'definition',
      'references',
      'documentHighlight',
      'codeAction',
    ],
    ...['documentLink', 'documentSymbol', 'foldingRange', 'semanticTokens/full', 'rename', 'formatting'],
  ];
  const REFUSED = -32803;

  it('gets an answer or a reasoned refusal to every request', async () => {
    const document = await editor.open(MODEL);
    await document.status();
    const splice = fc.tuple(
      fc.nat(MODEL.length),
      fc.nat(30),
      fc.array(fc.constantFrom(...PIECES), { maxLength: 12 }),
    );
    for (const [at, cut, pieces] of fc.sample(splice, { seed: 4, numRuns: 60 })) {
      const head = MODEL.slice(0, at) + pieces.join('');
      await document.rewrite(head + (cut < 5 ? '' : MODEL.slice(at + cut)));
      const position = document.lines.positionAt(head.length);
      const range = { start: { line: 0, character: 0 }, end: { line: 999, character: 0 } };
      const params = { position, range, newName: 'fresh', context: { diagnostics: [] }, options: {} };
      const answers = await Promise.allSettled(REQUESTS.map((method) => document.ask(method, 0, params)));
      const faults = answers.filter(
        (answer) => answer.status === 'rejected' && answer.reason.code !== REFUSED,
      );
      expect(faults, document.text).toEqual([]);
    }
  });
});
