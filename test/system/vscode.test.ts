// Installs the .vsix in a real VS Code and works it as a modeller would. The tests are the steps of one sitting.
// SADDLEPATH_SCREENSHOT=1 also saves docs/editor.png.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { installExtension, launch, PATIENCE, ROOT, type VsCode } from './vscode/launch.js';
import { eventually, Workbench } from './vscode/workbench.js';

const INSTALL_TIME = 30 * 60_000;
const STEPS = { timeout: 5 * PATIENCE };
const MODEL = 'model.mod';
const VIEWS = 'stress.views';
const FILES = {
  [VIEWS]:
    'views(name = recession);\n  path gdp_growth in 1:4 = -1, -2, -1, 0;\n  long_run inflation = 1.5;\nend;\n',
  'macros.mod': '@#define last = 2\n@#include "names.inc"\n',
  'names.inc': '@#for i in 1:last\nvar y@{i};\n@#endfor\n',
  'go.mod': 'module example\n',
};

const home = fs.mkdtempSync(path.join(os.tmpdir(), 'saddlepath-vscode-'));
let folder: string;
let code: VsCode | undefined;
let ui: Workbench;

async function openProject(options: { trusted: boolean }): Promise<void> {
  folder = path.join(fs.mkdtempSync(path.join(home, 'with space ')), 'new-keynesian');
  fs.mkdirSync(folder);
  for (const name of [MODEL, 'us.csv'])
    fs.copyFileSync(path.join(ROOT, 'models/new-keynesian', name), path.join(folder, name));
  for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(path.join(folder, name), text);
  code = await launch(home, folder, options);
  ui = new Workbench(code.page);
}

const results = (...names: string[]) => path.join(folder, 'model.results', ...names);
const chart = (part: string, title: string) =>
  ui.webview.locator(`#${part} figure`).filter({ hasText: title });
const noteOf = (part: string, title: string) => chart(part, title).locator('.note').innerText();
/** The last value of a fan's mean, which is that of a sample. */
const endOf = async (title: string) => Number((await noteOf('scenarios', title)).replace('ends at ', ''));
const pixelsOf = (part: string, title: string) =>
  chart(part, title)
    .locator('canvas')
    .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());

beforeAll(() => installExtension(home), INSTALL_TIME);
afterAll(() => fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 }));

describe('in a trusted workspace', STEPS, () => {
  beforeAll(() => openProject({ trusted: true }), STEPS.timeout);
  afterAll(() => code?.close());

  test('a misspelt name gets a diagnostic, and its quick fix mends it', async () => {
    const squiggle = ui.editor(MODEL).locator('.squiggly-error').first();
    await ui.replace(MODEL, 'kappa*', 'kapa*');
    await squiggle.waitFor();
    await ui.select(MODEL, 'kapa');
    await ui.fix(/kappa/);
    await squiggle.waitFor({ state: 'detached' });
    expect(await ui.text(ui.editor(MODEL))).toContain('kappa*gap');
  });

  test('the responses redraw as a parameter is edited', async () => {
    await ui.command('Saddlepath: Show Responses and Scenarios');
    await ui.webview.locator('#shock').selectOption('eps_supply');
    // Growth takes this shock one for one, and its standard deviation is 2.
    await eventually(() => noteOf('responses', 'Real GDP growth')).toBe('peak 2');

    await ui.webview.locator('#shock').selectOption('eps_cost');
    const before = [await noteOf('responses', 'Policy rate'), await pixelsOf('responses', 'Policy rate')];
    const canvas = await chart('responses', 'Policy rate').locator('canvas').elementHandle();
    await ui.replace(MODEL, 'phi_pi     = 1.5', 'phi_pi     = 2.5');
    await eventually(() => noteOf('responses', 'Policy rate')).not.toBe(before[0]);
    await eventually(() => pixelsOf('responses', 'Policy rate')).not.toBe(before[1]);
    expect(await canvas!.evaluate(({ isConnected }) => isConnected)).toBe(true);
    expect(await ui.webview.locator('#responses .caption').innerText()).toContain('Dashed');
  });

  test('an error dims the last picture and says why', async () => {
    const before = await noteOf('responses', 'Policy rate');
    await ui.replace(MODEL, 'phi_pi     = 2.5', 'phi_pi     = 0.1');
    await ui.webview.locator('#responses.stale').waitFor();
    expect(await ui.webview.locator('#notice').innerText()).toMatch(/^model\.mod, line \d+: ./);
    expect(await noteOf('responses', 'Policy rate')).toBe(before);
    await ui.replace(MODEL, 'phi_pi     = 0.1', 'phi_pi     = 2.5');
    await ui.webview.locator('#notice').waitFor({ state: 'hidden' });
  });

  test('a fan chart redraws as a view is edited', async () => {
    const title = 'recession: Inflation';
    await ui.open(VIEWS);
    await eventually(() => endOf(title)).toBeCloseTo(1.5, 0);
    const before = await pixelsOf('scenarios', title);
    await ui.replace(VIEWS, '1.5', '5');
    await eventually(() => endOf(title)).toBeCloseTo(5, 0);
    await eventually(() => pixelsOf('scenarios', title)).not.toBe(before);
    expect(await endOf('baseline: Inflation')).toBeCloseTo(2.2, 0);
  });

  test('a run shows its progress, and cancelling it leaves nothing behind', async () => {
    await ui.replace(MODEL, 'mh_replic = 40000', 'mh_replic = 2000000');
    await ui.command('Saddlepath: Estimate');
    const progress = ui.notification(/Drawing the posterior, \d+%, .* left/);
    await progress.getByRole('button', { name: 'Cancel' }).click();
    await ui.notification('was cancelled').waitFor();
    expect(fs.existsSync(results())).toBe(false);
  });

  test('scenarios are generated from the unsaved files, and the report opens', async () => {
    await ui.replace(MODEL, 'mh_replic = 2000000', 'mh_replic = 2000');
    await ui.replace(MODEL, 'paths = 10000', 'paths = 200');
    await ui.command('Saddlepath: Generate Scenarios');
    await ui.notification('has new scenarios').getByRole('button', { name: 'Open Report' }).click();
    expect(fs.readFileSync(results('summary.csv'), 'utf8')).toMatch(/^recession,inflation,/m);
    await ui.page.getByRole('tab', { name: /report\.html/ }).waitFor();
    const report = () => ui.page.frames().map((frame) => frame.locator('.chart').count());
    await eventually(async () => Math.max(...(await Promise.all(report())))).toBeGreaterThan(0);
    await ui.page.getByRole('tab', { name: /report\.html/ }).click({ button: 'middle' });
    await eventually(() => ui.page.locator('iframe.webview').count()).toBe(1);
  });

  test('the panel switches to the stored fit', async () => {
    const before = await noteOf('responses', 'Policy rate');
    await ui.webview.locator('#values').selectOption('fit');
    await eventually(() => noteOf('responses', 'Policy rate')).not.toBe(before);
    expect(await ui.webview.locator('header').innerText()).toContain('posterior');
  });

  test('a failed run leads to the line', async () => {
    await ui.replace(MODEL, 'us.csv', 'gone.csv');
    const text = fs.readFileSync(path.join(folder, MODEL), 'utf8');
    const line = text.slice(0, text.indexOf('us.csv')).split('\n').length;
    await ui.open(VIEWS);
    await ui.command('Saddlepath: Run Model');
    await ui.notification('gone.csv').getByRole('button', { name: 'Go to Line' }).click();
    await ui.page.locator('.statusbar').getByText(`Ln ${line},`).waitFor();
  });

  test('the expanded text follows edits, and included files are model text', async () => {
    await ui.open('macros.mod');
    await ui.command('Saddlepath: Show Macro-Expanded Text');
    const expanded = ui.page.locator('.monaco-editor[data-uri^="saddlepath-expanded:"]');
    await eventually(() => ui.text(expanded)).toContain('var y2;');
    await ui.replace('macros.mod', '2', '3');
    await eventually(() => ui.text(expanded)).toContain('var y3;');

    const language = () => ui.page.locator('[id="status.editor.mode"]').innerText();
    await ui.open('names.inc');
    await eventually(language).toContain('Saddlepath');
    await ui.open('go.mod');
    await eventually(language).toContain('go.mod');
  });
});

describe.runIf(process.env.SADDLEPATH_SCREENSHOT)('for the manual', STEPS, () => {
  beforeAll(() => openProject({ trusted: true }), STEPS.timeout);
  afterAll(() => code?.close());

  test('a picture of a parameter just edited', async () => {
    await ui.open(MODEL);
    await ui.command('Saddlepath: Show Responses and Scenarios');
    await ui.webview.locator('#shock').selectOption('eps_cost');
    await ui.open(VIEWS);
    await ui.command('View: Move Editor into Group Below');
    await ui.command('View: Toggle Primary Side Bar Visibility');
    await ui.shrinkLowerEditor(VIEWS, 170);
    const before = await pixelsOf('scenarios', 'recession: Policy rate');
    await ui.replace(MODEL, 'phi_pi     = 1.5', 'phi_pi     = 2.5');
    await eventually(() => pixelsOf('scenarios', 'recession: Policy rate')).not.toBe(before);
    await ui.editor(MODEL).getByText('Unique stable solution').waitFor();
    await ui.page.screenshot({ path: path.join(ROOT, 'docs/editor.png') });
  });
});

describe('in an untrusted workspace', STEPS, () => {
  beforeAll(() => openProject({ trusted: false }), STEPS.timeout);
  afterAll(() => code?.close());

  test('the panel works, and shows labels as text', async () => {
    await ui.replace(MODEL, 'Policy rate', '<b>Policy</b> rate');
    await ui.page.locator('.statusbar').getByText('Restricted Mode').waitFor();
    await ui.command('Saddlepath: Show Responses and Scenarios');
    await eventually(() => noteOf('responses', '<b>Policy</b> rate')).toMatch(/^peak/);
  });

  test('nothing is written', async () => {
    await ui.command('Saddlepath: Run Model');
    await ui.notification('only in a trusted workspace').waitFor();
    expect(fs.existsSync(results())).toBe(false);
  });
});
