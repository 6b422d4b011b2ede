import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { codesOf, MODEL, type OpenDocument, published, useEditor } from './editor.js';

const editor = useEditor();
const EVERYWHERE = { start: { line: 0, character: 0 }, end: { line: 9999, character: 0 } };
const EXPLOSIVE = MODEL.replace('rho = 0.5', 'rho = 1.5');

const ESTIMATED = MODEL.replace(
  'stoch_simul',
  `varobs y;
estimated_params; r‸ho, beta_pdf, 0.5, 0.1; end;
estimation(datafile='data.csv', mh_replic=0);
stoch_simul`,
);
const DATA = `y\n${[2.1, 2.2, 2.1, 1.9, 1.8, 1.9, 2, 2.1, 2.15, 2.05, 1.95, 1.9].join('\n')}\n`;

const preview = ({ uri }: OpenDocument, part = 'responses', useFit = false) =>
  editor.client.request('saddlepath/preview', { uri, part, useFit });

async function fixes(document: OpenDocument, { range }) {
  const actions = await document.ask('codeAction', 0, { range, context: { diagnostics: [] } });
  return new Map<string, string>(
    actions.map(({ title, edit }) => [title, document.applied(edit.changes[document.uri] ?? [])]),
  );
}

describe('diagnostics', () => {
  it('follow the edits, in UTF-16 columns and with CRLF', async () => {
    const document = await editor.open(MODEL.replaceAll('\n', '\r\n'));
    expect(document.quick).toEqual([]);
    const [found] = await document.replace('share*y', '/* 😀é */ shaer*y');
    expect(found).toMatchObject({ code: 'unknown-name', severity: 1, source: 'saddlepath' });
    expect(document.textIn(found.range)).toBe('shaer');
    expect(await document.replace('shaer', 'share')).toEqual([]);
  });

  it('count a byte order mark as the client does', async () => {
    const document = await editor.open('\uFEFFvar y; model; y = q; end;');
    expect(document.textIn(document.quick[0].range)).toBe('q');
  });

  it('include Blanchard-Kahn, and keep it in place while typing goes on', async () => {
    const document = await editor.open(EXPLOSIVE);
    expect(await document.status()).toBe('No stable solution');
    const marked = document.textIn((await document.settled())[0].range);
    for (const edit of [
      () => document.replace('var y', '// A note.\n\nvar y'),
      () => document.replace('model;\n', '  model; '),
      () => document.replace('share*y', 'share*'),
      () => document.rewrite(`\n${document.text}`),
    ]) {
      const { range } = (await edit()).find(({ code }) => code === 'no-stable-solution');
      expect(document.textIn(range)).toBe(marked);
    }
    await document.rewrite(MODEL);
    expect(await document.settled()).toEqual([]);
    expect(await document.status()).toMatch(/^Unique stable solution: 0 explosive roots for 0/);
  });

  it('include what needs derivatives', async () => {
    const document = await editor.open(MODEL.replace('model;', 'model(linear);').replace('share*y', 'y^2'));
    expect(codesOf(await document.settled())).toEqual(['not-linear']);
  });

  it('read an open include in place of the disk, and the disk again once it is closed', async () => {
    await editor.write({
      'model.mod': MODEL.replace('c = share*y;', '\n@#include "parts/c.inc"'),
      'parts/c.inc': 'c = y;',
    });
    const part = await editor.open('c = z*y;', 'parts/c.inc');
    expect(codesOf(part.quick)).toEqual(['unknown-name']);
    const cleared = editor.client.next('textDocument/publishDiagnostics', ({ uri }) => uri === part.uri);
    await editor.close(part);
    expect((await cleared).diagnostics).toEqual([]);
  });

  it('notice includes and data that appear on the disk', async () => {
    const document = await editor.open(`@#include "more.inc"\n${ESTIMATED}`);
    expect(codesOf(document.quick)).toContain('include-not-found');
    await editor.write({ 'more.inc': '' });
    expect(codesOf(await document.settled())).toContain('file-not-found');
    await editor.write({ 'data.csv': DATA });
    expect(codesOf(await document.settled())).not.toContain('file-not-found');
  });

  it('judge a views file by the model whose names it uses', async () => {
    await editor.write({ 'model.mod': 'var q; varexo u; model; q = u; end;', 'other.mod': MODEL });
    const views = await editor.open(
      'views(name = low);\n  set rho = 0.1;\n  path yy in 1 = 0;\nend;',
      'low.views',
    );
    expect(views.quick.map(({ range }) => views.textIn(range))).toEqual(['yy']);
    expect(await editor.client.request('saddlepath/model', { uri: views.uri })).toEqual({
      uri: editor.uri('other.mod'),
      uris: [editor.uri('other.mod'), views.uri],
      views: [views.uri],
    });
    expect((await preview(views)).kind).toBe('responses');
  });

  it('judge only the syntax of a file without a model', async () => {
    const views = await editor.open('views; path y in 1 = 0 end;', 'alone.views');
    expect(codesOf(views.quick)).toEqual(['missing-semicolon']);
    expect(await preview(views)).toEqual({ kind: 'no-model' });
  });

  it('work in an untitled document', async () => {
    const document = await editor.open(EXPLOSIVE, 'untitled:Untitled-1');
    expect(codesOf(await document.settled())).toEqual(['no-stable-solution']);
  });

  it('are withdrawn when the document closes', async () => {
    const document = await editor.open('var y');
    await editor.close(document);
    await expect.poll(() => published(editor.client, document.uri)).toEqual([]);
  });
});

describe('quick fixes', () => {
  it('correct a spelling or declare the name', async () => {
    const broken = MODEL.replace('share*y', 'shaer*y');
    const document = await editor.open(broken);
    expect([...(await fixes(document, document.quick[0]))]).toEqual([
      ["Change to 'share'", MODEL],
      ["Declare 'shaer' as a variable", broken.replace(' c;', ' c shaer;')],
      ["Declare 'shaer' as a shock", broken.replace('varexo e', 'varexo e shaer')],
      ["Declare 'shaer' as a parameter", broken.replace('rho share', 'rho share shaer')],
    ]);
  });

  it('add a semicolon', async () => {
    const document = await editor.open(MODEL.replace('rho = 0.5;', 'rho = 0.5'));
    expect((await fixes(document, document.quick[0])).get('Add a semicolon')).toBe(MODEL);
  });

  it('keep to the layout, and stay out of logs and loops', async () => {
    const text =
      '// Title\r\nvar\r\n  a,\r\n  b;\r\nvar(log) k;\r\n@#for i in 1:2\r\nvar x@{i};\r\n@#endfor\r\nmodel; a = zeta; end;';
    const document = await editor.open(text);
    const found = await fixes(
      document,
      document.quick.find(({ code }) => code === 'unknown-name'),
    );
    expect(found.get("Declare 'zeta' as a variable")).toBe(text.replace('b;', 'b,\r\n  zeta;'));
    expect(found.get("Declare 'zeta' as a shock")).toBe(text.replace('var\r', 'varexo zeta;\r\nvar\r'));
  });

  it('declare a parameter above the line that sets it', async () => {
    const text = 'var y; parameters a;\nzeta = 1;\nparameters b;\nmodel; y = zeta; end;';
    const document = await editor.open(text);
    const found = await fixes(document, document.quick[0]);
    expect(found.get("Declare 'zeta' as a parameter")).toBe(text.replace('a;', 'a zeta;'));
  });

  it('declare in the file that has the declarations', async () => {
    await editor.write({ 'names.inc': 'var y;\nparameters a;' });
    const document = await editor.open('@#include "names.inc"\nmodel; y = zeta; end;');
    const actions = await document.ask('codeAction', 0, { range: EVERYWHERE, context: { diagnostics: [] } });
    const at = { line: 1, character: 12 };
    expect(actions.at(-1).edit.changes).toEqual({
      [editor.uri('names.inc')]: [{ range: { start: at, end: at }, newText: ' zeta' }],
    });
  });
});

describe('inlay hints and lenses', () => {
  const hints = async (document: OpenDocument) => {
    await document.status();
    const found = await document.ask('inlayHint', 0, { range: EVERYWHERE });
    return found.map(
      ({ position, label }) =>
        `${document.textIn({ start: { ...position, character: 0 }, end: position }).trim()} ${label}`,
    );
  };

  it('give computed values, each at its own line', async () => {
    const document = await editor.open(
      MODEL.replace('model;', 'share = share/3;\nmodel;\n# half = rho/2;\n# moving = y/2;'),
    );
    expect(await hints(document)).toEqual([
      'share = 1 - rho/2; = 0.75',
      'share = share/3; = 0.25',
      '# half = rho/2; = 0.25',
    ]);
  });

  it('give the residuals of a wrong steady state', async () => {
    const document = await editor.open(
      MODEL.replace('shocks;', 'steady_state_model; y = 2; c = 2; end;\nshocks;'),
    );
    expect(await hints(document)).toEqual(['share = 1 - rho/2; = 0.75', 'c = share*y; residual 0.5']);
    expect(await document.status()).toBe('The given steady state is wrong');
  });

  it('offer the commands, with the model as their argument', async () => {
    const document = await editor.open(`${ESTIMATED}scenarios;`);
    const commands = (await document.ask('codeLens')).map(({ command }) => command);
    expect(new Set(commands.map(({ command }) => command.replace('saddlepath.', '')))).toEqual(
      new Set(['run', 'showPanel', 'check', 'estimate', 'scenarios']),
    );
    for (const command of commands) expect(command.arguments).toEqual([document.uri]);
  });
});

describe('previews', () => {
  it('give the responses of the unsaved text', async () => {
    const document = await editor.open(MODEL);
    await document.status();
    const changed = editor.client.next('saddlepath/changed');
    await document.replace('0.5', '0.8');
    expect(await changed).toEqual({ uri: document.uri, uris: [document.uri], views: [] });
    const found = await preview(document);
    expect(found).toMatchObject({ kind: 'responses', uri: document.uri, fit: 'none' });
    expect(found.variables[0]).toEqual({ name: 'y', longName: 'Output', units: '% off trend' });
    expect(found.shocks[0].series[0].values).toEqual(
      [0, 1, 2, 3].map((t) => expect.closeTo(0.1 * 0.8 ** t, 10)),
    );
  });

  it('give the scenarios of a views file', async () => {
    await editor.write({ 'model.mod': `${MODEL}scenarios(paths = 200, periods = 3) y;` });
    const views = await editor.open('views(name = low); path y in 1 = 1; end;', 'low.views');
    const found = await preview(views, 'scenarios');
    expect(found).toMatchObject({ kind: 'scenarios' });
    expect(found.scenarios.map(({ name }) => name)).toEqual(['baseline', 'low']);
    const [fan] = found.scenarios[1].variables;
    expect(fan.quantiles.map((values) => values[0])).toEqual(
      found.probabilities.map(() => expect.closeTo(1, 8)),
    );
    expect(fan.mean[1]).toBeCloseTo(1.5, 1);
    expect(found.periods).toHaveLength(3);
  });

  it('say why there is none', async () => {
    const document = await editor.open(EXPLOSIVE);
    const [{ range }] = await document.settled();
    expect(await preview(document)).toMatchObject({
      kind: 'errors',
      errors: [{ code: 'no-stable-solution', ...range.start }],
    });
    await document.rewrite('var y');
    expect((await preview(document)).kind).toBe('errors');
    await document.rewrite(MODEL);
    const [first, second] = await Promise.all([preview(document), preview(document)]);
    expect(['superseded', 'responses']).toContain(first.kind);
    expect(second.kind).toBe('responses');
  });

  it('use a stored fit while it is current, and hover says when it is not', async () => {
    await editor.write({ 'model.mod': ESTIMATED.replace('‸', ''), 'data.csv': DATA });
    execFileSync(process.execPath, ['dist/saddlepath.js', 'estimate', editor.path('model.mod'), '--json']);
    const { mode } = JSON.parse(fs.readFileSync(editor.path('model.results/fit.json'), 'utf8')).parameters[0];
    const document = await editor.open(ESTIMATED);
    const fitted = await preview(document, 'responses', true);
    expect(fitted).toMatchObject({ fit: 'current', parameterSet: 'posterior mode' });
    expect(fitted.shocks[0].series[0].values[1]).toBeCloseTo(0.1 * mode, 10);
    await document.status();
    const shown = (await document.ask('hover')).contents.value;
    expect(shown).toContain('Prior: beta, mean 0.5, standard deviation 0.1');
    expect(shown).toContain(`Posterior mode: ${Number(mode.toPrecision(4))}`);
    expect(shown).not.toContain('stale');

    await document.replace('1 + rho', '1.1 + rho');
    await document.status();
    expect((await document.ask('hover')).contents.value).toContain('stale');
    const stale = await preview(document, 'responses', true);
    expect(stale.fit).toBe('stale');
    expect(stale.shocks[0].series[0].values[1]).toBeCloseTo(0.05, 10);
  });

  it('give the expanded text', async () => {
    const { uri } = await editor.open('@#for i in 1:2\nvar x@{i};\n@#endfor\n');
    expect(await editor.client.request('saddlepath/expanded', { uri })).toEqual({
      uri,
      text: 'var x1;\nvar x2;\n',
    });
  });
});
