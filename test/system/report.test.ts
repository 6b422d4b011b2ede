// Opens the built command's report in Chromium, which is looked for in CHROMIUM and then on the PATH.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const MODEL = path.join(ROOT, 'models/new-keynesian');
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
const HOSTILE = '</script><img src=x onerror="window.hacked=1">{b|c}{a}';

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'saddlepath-report-'));
let browser: Browser;

function findChromium(): string {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const candidates = ['chromium', 'chromium-browser'].flatMap((name) =>
    folders.map((place) => path.join(place, name)),
  );
  const found = process.env.CHROMIUM ?? candidates.find((file) => fs.existsSync(file));
  if (!found) throw new Error('Install Chromium, or name its executable in CHROMIUM.');
  return found;
}

/** Runs a command and opens its page. `faults` gathers errors, and requests for anything but the page. */
async function open(
  model: string,
  name: string,
  [command, ...flags] = ['run', '--draws', '2000'],
): Promise<{ page: Page; faults: string[] }> {
  const out = path.join(folder, name);
  const words = [
    path.join(ROOT, 'dist/saddlepath.js'),
    command,
    model,
    ...flags,
    '--paths',
    '500',
    '--out',
    out,
  ];
  execFileSync(process.execPath, words, { stdio: 'pipe' });
  const address = pathToFileURL(
    path.join(out, command === 'explain' ? 'explanation.html' : 'report.html'),
  ).href;
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, offline: true });
  const faults: string[] = [];
  page.on(
    'console',
    (message) => ['error', 'warning'].includes(message.type()) && faults.push(message.text()),
  );
  page.on('pageerror', (error) => faults.push(error.message));
  page.on(
    'request',
    (request) =>
      request.url() !== address && !request.url().startsWith('data:') && faults.push(request.url()),
  );
  await page.goto(address);
  return { page, faults };
}

const part = (page: Page, title: string) =>
  page.locator('section', { has: page.locator('h2', { hasText: title }) });

beforeAll(async () => {
  browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
});

afterAll(async () => {
  await browser?.close();
  fs.rmSync(folder, { recursive: true, force: true });
});

describe('the report of the New Keynesian model', () => {
  let page: Page;
  let faults: string[];
  beforeAll(async () => void ({ page, faults } = await open(path.join(MODEL, 'model.mod'), 'library')));

  test('draws a fan as it comes into view, and sample paths on request', async () => {
    const fan = part(page, 'Scenarios').locator('.chart').first();
    await fan.scrollIntoViewIfNeeded();
    await fan.locator('svg').waitFor();
    expect(await fan.locator('g > path[fill^="#"]').count()).toBe(5);
    expect(await page.locator('.chart').last().locator('svg').count()).toBe(0);
    const lines = await fan.locator('path').count();
    await page.getByLabel('Show sample paths').check();
    expect(await fan.locator('path').count()).toBeGreaterThan(lines);
  });

  test('says where the scenarios start, and their units', async () => {
    expect(await part(page, 'Summary').innerText()).toMatch(
      /500 simulated paths.*from the end of the data, 2019Q4/,
    );
    expect(await part(page, 'Scenarios').locator('figcaption .units').allInnerTexts()).toEqual([
      '% a year',
      '% a year',
      '% a year',
      '% of potential',
    ]);
  });

  test('typesets the equations in its own fonts', async () => {
    expect(await page.locator('.equation .katex').count()).toBe(6);
    const fonts = await page.evaluate(async () =>
      [...(await document.fonts.ready)]
        .filter(({ status }) => status === 'loaded')
        .map(({ family }) => family),
    );
    expect(fonts).toContain('KaTeX_Math');
  });

  test('draws every chart for printing, with marks in it', async () => {
    await page.pdf({ format: 'A4' });
    const marks = await page.locator('.chart').evaluateAll((charts) =>
      // Grid lines have two points; a series has more.
      charts.map((chart) =>
        [...chart.querySelectorAll('path')].some(
          (mark) => (mark.getAttribute('d') ?? '').split('L').length > 3 && mark.getAttribute('stroke'),
        ),
      ),
    );
    expect(marks.length).toBeGreaterThan(40);
    expect(marks.filter((drawn) => !drawn)).toEqual([]);
    expect(await page.locator('details[open]').count()).toBe(0);
  });

  test('fits a phone', async () => {
    await page.setViewportSize({ width: 375, height: 700 });
    await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  });

  test('raises no error and asks for nothing', () => expect(faults).toEqual([]));
});

describe('with an adverse view', () => {
  const model = path.join(MODEL, 'model.mod');
  const views = ['--views', path.join(MODEL, 'adverse.views')];
  const fitsPhone = async (page: Page) => {
    await page.setViewportSize({ width: 375, height: 700 });
    await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  };

  test('the scenarios stand in a row on one scale, with sample paths too', async () => {
    const { page, faults } = await open(model, 'adverse', ['run', '--draws', '2000', ...views]);
    expect(await part(page, 'Summary').innerText()).toMatch(
      /baseline \(weight 80%\) and adverse \(weight 20%\)/,
    );
    const row = part(page, 'Scenarios').locator('.figures').first();
    await row.scrollIntoViewIfNeeded();
    await expect.poll(() => row.locator('svg').count(), { timeout: 20_000 }).toBe(3);
    const layouts = () =>
      row
        .locator('svg')
        .evaluateAll((charts) =>
          charts.map(
            (chart) =>
              `${chart.getBoundingClientRect().top} ${[...chart.querySelectorAll('text')].map((label) => label.textContent)}`,
          ),
        );
    expect(new Set(await layouts()).size).toBe(1);
    await row.getByLabel('Show sample paths').check();
    expect(new Set(await layouts()).size).toBe(1);
    expect(await part(page, 'Views and plausibility').innerText()).toMatch(
      /path gdp_growth in 1:4[^]*tail probability[^]*Demand shock eps_demand\s+-\d/,
    );
    await fitsPhone(page);
    expect(faults).toEqual([]);
  });

  test('the worst paths are explained by parts that add up', async () => {
    const choice = ['--scenario', 'adverse', '--lowest', '1%', '--by', 'sum(gdp_growth, 1:8)'];
    const { page, faults } = await open(model, 'adverse', ['explain', ...views, ...choice]);
    const explanation = page.locator('section').nth(1);
    expect(await explanation.innerText()).toMatch(/^Explanation[^]*lowest 5 paths/);
    await explanation.locator('.chart svg').first().waitFor();
    const column = (
      await explanation.locator('table').first().locator('td:nth-child(2)').allInnerTexts()
    ).map(Number);
    expect(column.pop()).toBe(-1);
    expect(column.reduce((a, b) => a + b)).toBeCloseTo(-1, 8);
    await fitsPhone(page);
    expect(faults).toEqual([]);
  });
});

test('hostile labels stay text', async () => {
  const text = fs
    .readFileSync(path.join(MODEL, 'model.mod'), 'utf8')
    .replace(/(long_name|units|name)='/g, (start) => start + HOSTILE)
    .replace('$\\pi$', () => '$\\href{x}{y}$');
  fs.copyFileSync(path.join(MODEL, 'us.csv'), path.join(folder, 'us.csv'));
  fs.writeFileSync(path.join(folder, 'hostile.mod'), `${text}\nshock_decomposition gdp_growth;\n`);
  const { page, faults } = await open(path.join(folder, 'hostile.mod'), 'hostile');

  const chart = part(page, 'Historical decomposition').locator('.chart');
  await chart.scrollIntoViewIfNeeded();
  await chart.locator('svg').waitFor();
  await chart.hover();
  expect(await chart.locator('.tooltip').textContent()).toContain(`${HOSTILE}Demand shock`);
  expect(await page.locator('figcaption').first().textContent()).toContain(`${HOSTILE}Real GDP growth`);
  expect(await page.locator('img, main a').count()).toBe(0);
  expect(await page.evaluate(() => 'hacked' in window)).toBe(false);
  expect(faults).toEqual([]);
});
