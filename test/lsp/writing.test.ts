import { describe, expect, it } from 'vitest';
import { findStatement, STATEMENTS, VIEWS } from '../../grammar/index.js';
import { MODEL, useEditor } from './editor.js';

const editor = useEditor();

async function offered(tail: string): Promise<string[]> {
  const document = await editor.open(MODEL + tail);
  await document.status();
  return (await document.ask('completion')).map(({ label }) => label);
}

describe('completion', () => {
  it('offers every statement of the table, in place of the word so far', async () => {
    const document = await editor.open(`${MODEL}stoch_s‸`);
    const items = await document.ask('completion');
    const keywords = STATEMENTS.filter(({ form }) => form !== 'method').map(({ keyword }) => keyword);
    expect(items.map(({ label }) => label)).toEqual([...keywords, 'rho', 'share']);
    const { textEdit } = items.find(({ label }) => label === 'stoch_simul');
    expect(document.applied([textEdit])).toBe(`${MODEL}stoch_simul`);
  });

  it('offers the options not yet written, and their choices', async () => {
    const names = findStatement('stoch_simul')!.options.map(({ name }) => name);
    expect(await offered('stoch_simul(order = 1,\n ‸')).toEqual(names.filter((name) => name !== 'order'));
    const choice = findStatement('shock_decomposition')!.options.find(({ choices }) => choices)!;
    expect(await offered(`shock_decomposition(${choice.name} = ‸);`)).toEqual(choice.choices);
  });

  it.each([
    ['stoch_simul(irf_shocks = (‸', ['e']],
    ['stoch_simul(order = 1) y ‸', ['c']],
    ['varobs ‸', ['y', 'c']],
    ['initval;\n‸', ['y', 'c', 'e', 'end']],
    ['shocks;\n‸\nend;', ['var', 'stderr', 'corr', 'periods', 'values', 'end']],
    ['varobs c; shocks; var ‸', ['e', 'c']],
    ['estimated_params;\n‸', ['rho', 'share', 'stderr', 'corr', 'end']],
    ['estimated_params; stderr ‸', ['e']],
    ['views;\n‸', [...VIEWS.map(({ keyword }) => keyword), 'end']],
    ['views; set ‸', ['rho', 'share']],
    ['views; path ‸', ['y', 'c']],
    ['views; path y ‸', ['in', 'from']],
    ['views; path y in 1 = 2 ‸', ['using', 'anticipated']],
    ['views; path y in 1 = 2 using ‸', ['e', 'anticipated']],
    ['views; shock e in 1 = 2*stderr(‸', ['e']],
    ['var k (‸', ['long_name', 'units']],
    ["set_param_value('‸", ['rho', 'share']],
    ['@#define n = 2\n@#for i in 1:n\nvar x@{‸', ['n', 'i']],
    ['var ‸', []],
    ["data(file = 'us.csv'‸", []],
    ['// a no‸te', []],
    ["var k (long_name = 'Cap‸", []],
    ['rho = 1e‸', []],
  ])('after %j offers just what fits', async (tail, labels) => expect(await offered(tail)).toEqual(labels));

  it.each([
    [
      'model; # half = rho/2; c = (y + ‸',
      ['y', 'e', 'rho', 'half', 'exp', 'steady_state'],
      ['stoch_simul', 'end'],
    ],
    ['share = 2*‸', ['rho', 'sqrt'], ['y', 'diff']],
    ['steady_state_model; ratio = 2; y = ‸', ['ratio', 'rho'], ['diff']],
    ['estimated_params; rho, ‸', ['beta_pdf', 'inv_gamma_pdf'], ['y']],
    ['estimated_params; rho, beta_pdf, ‸', ['share'], ['beta_pdf']],
    ['model; y = 1; end;\nsteady\n‸', [], ['y']],
    ['@#‸', ['define', 'include', 'endfor'], ['y']],
    ['views; path y in 1 from(‸', ['file', 'column'], ['y']],
  ])('after %j offers names of the right kind', async (tail, present, absent) => {
    const labels = await offered(tail);
    expect(labels).toEqual(expect.arrayContaining(present));
    expect(labels.filter((label) => absent.includes(label))).toEqual([]);
  });

  it('offers the columns of the data, though the file has errors', async () => {
    await editor.write({ 'us.csv': 'date,GDP,c\n2000Q1,1,2\n2000Q2,2,3\n' });
    expect(await offered("data(file = 'us.csv');\nseries; y = log(‸")).toEqual(
      expect.arrayContaining(['GDP', 'c', 'diff']),
    );
    expect(await offered("data(file = 'us.csv');\nvarobs ‸")).toEqual(['y', 'c', 'GDP']);
  });

  it('offers files', async () => {
    await editor.write({ 'us.csv': '', 'notes.md': '', 'parts/firms.inc': '' });
    expect((await offered("data(file = '‸')")).sort()).toEqual(['parts/', 'us.csv']);
    expect(await offered('@#include "parts/f‸"')).toEqual(['firms.inc']);
  });

  it('knows the block that a file is included in', async () => {
    await editor.write({ 'model.mod': MODEL.replace('c = share*y;', '\n@#include "c.inc"') });
    const part = await editor.open('c = ‸', 'c.inc');
    expect((await part.ask('completion')).map(({ label }) => label)).toEqual(
      expect.arrayContaining(['y', 'e', 'diff']),
    );
  });
});

describe('signature help', () => {
  it.each([
    ['share = max(1, exp(2) + ‸', 'b'],
    ['model; y = normcdf(y(-1), 0, ‸', 'sd'],
    ['model; y = log(y(‸', 'x'],
    ['stoch_simul(irf = 3, order = ‸', 'order = INTEGER'],
    ['estimated_params; rho, beta_pdf, 0.5, ‸', 'standard deviation'],
    ['estimated_params; rho, 0.3, ‸0, 1, beta_pdf, 0.5, 0.1;', 'lower bound'],
    ['estimated_params; corr e, u, max(0, 1), normal_pdf, ‸', 'mean'],
    ['estimated_params_bounds; rho, 0, ‸', 'upper bound'],
  ])('after %j points at %j', async (tail, field) => {
    const { signatures, activeSignature, activeParameter } = await (
      await editor.open(MODEL + tail)
    ).ask('signatureHelp');
    const { label, parameters } = signatures[activeSignature];
    expect(label.slice(...parameters[activeParameter].label)).toBe(field);
  });

  it('is silent outside calls', async () => {
    expect(await (await editor.open(`${MODEL}share = exp(1) + ‸`)).ask('signatureHelp')).toBeNull();
  });
});

describe('hover', () => {
  const marked = MODEL.replace('share*y', 'sh‸are*y‸')
    .replace('+ e;', '+ ‸e;')
    .replace('stoch_simul(order', 'sto‸ch_simul(or‸der');
  const shown = async (document, cursor: number) => (await document.ask('hover', cursor)).contents.value;

  it('gives labels, numbers and the docs of the table', async () => {
    const document = await editor.open(marked);
    await document.status();
    const spec = findStatement('stoch_simul')!;
    expect(await shown(document, 0)).toContain('Standard deviation: 0.1');
    expect(await shown(document, 1)).toContain('Value: 0.75');
    expect(await shown(document, 2)).toContain('**Output** (% off trend)\n\nSteady state: 2');
    expect(await shown(document, 3)).toContain(spec.doc);
    expect(await shown(document, 4)).toContain(spec.options.find(({ name }) => name === 'order')!.doc);
  });

  it('keeps the last numbers while the file has errors, and says so', async () => {
    const document = await editor.open(marked);
    await document.status();
    await document.replace('stderr 0.1', 'stderr (');
    expect(await shown(document, 1)).toMatch(/Value: 0.75[^]*before the latest edits/);
  });

  it('explains functions, views, macros and definitions', async () => {
    const document = await editor.open(
      `@#define n = 2\n${MODEL}model; # h = l‸og(@{‸n}); # g = ‸h; end; views; fl‸oor y = 0; end;`,
    );
    expect(await shown(document, 0)).toContain('natural logarithm');
    expect(await shown(document, 1)).toContain('@#define n = 2');
    expect(await shown(document, 2)).toContain('# h = log(@{n});');
    expect(await shown(document, 3)).toContain(VIEWS.find(({ keyword }) => keyword === 'floor')!.doc);
  });

  it('shows a label as text, never as a link', async () => {
    const document = await editor.open("var ‸y (long_name='[a](b)');");
    expect(await shown(document, 0)).toContain('\\[a\\](b)');
  });
});
