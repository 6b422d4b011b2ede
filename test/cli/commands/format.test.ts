import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { main } from '../../../cli/index.js';

const [UNTIDY, TIDY] = ['// é €\r\nvar  y ;\r\n', '// é €\r\nvar y;\r\n'];
let folder;

beforeEach(() => {
  folder = fs.mkdtempSync(path.join(os.tmpdir(), 'format-'));
});
afterEach(() => {
  vi.restoreAllMocks();
  fs.rmSync(folder, { recursive: true });
});

function create(name, content) {
  fs.writeFileSync(path.join(folder, name), content);
  return path.join(folder, name);
}

async function run(...args) {
  const write = vi.spyOn(process.stdout, 'write').mockImplementation(() => true);
  const status = await main(['format', '--json', ...args]);
  return { status, ...JSON.parse(write.mock.lastCall[0]) };
}

it.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['marked UTF-8', (text) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16LE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['unmarked UTF-16BE', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['UTF-32LE', (text) => Buffer.from(Uint32Array.from(`\uFEFF${text}`, (c) => c.charCodeAt(0)).buffer)],
  ['Windows-1252', (text) => Buffer.from(text.replace('€', '\x80'), 'latin1')],
])('keeps %s', async (_, encode) => {
  const file = create('m.mod', encode(UNTIDY));
  expect(await run(file)).toEqual({ status: 0, diagnostics: [], changed: [file], unchanged: [] });
  expect(fs.readFileSync(file)).toEqual(encode(TIDY));
  expect(fs.readdirSync(folder)).toEqual(['m.mod']);
});

it.skipIf(process.platform === 'win32')('keeps links and permissions', async () => {
  const [file, link] = [create('m.mod', UNTIDY), path.join(folder, 'link.mod')];
  fs.chmodSync(file, 0o662);
  fs.symlinkSync('m.mod', link);
  await run(link);
  expect(fs.readlinkSync(link)).toBe('m.mod');
  expect(fs.readFileSync(file, 'utf8')).toBe(TIDY);
  expect(fs.statSync(file).mode & 0o777).toBe(0o662);
});

it('only lists files under --check', async () => {
  const [untidy, tidy] = [create('a.mod', UNTIDY), create('b.mod', TIDY)];
  expect(await run('--check', untidy, tidy)).toMatchObject({
    status: 1,
    diagnostics: [{ code: 'not-formatted', file: untidy, line: 2 }],
    changed: [untidy],
    unchanged: [tidy],
  });
  expect(fs.readFileSync(untidy, 'utf8')).toBe(UNTIDY);
  expect((await run('--check', tidy)).status).toBe(0);
});

it('leaves the files it cannot format, and goes on', async () => {
  const contents = [
    ['a.mod', Buffer.from('var  y; /* open')],
    ['b.csv', Buffer.from('a,b\n\n\n1,2')],
    ['c.mod', Buffer.from('\xEF\xBB\xBFvar  y; // \xE9', 'latin1')],
  ];
  const files = contents.map(([name, bytes]) => create(name, bytes));
  const sound = create('e.mod', UNTIDY);
  const { status, diagnostics, changed } = await run(...files, path.join(folder, 'd.mod'), sound);
  expect([status, changed]).toEqual([1, [sound]]);
  expect(diagnostics.map(({ code }) => code)).toEqual([
    ...files.map(() => 'cannot-format'),
    'file-not-found',
  ]);
  expect(files.map((file) => fs.readFileSync(file))).toEqual(contents.map(([, bytes]) => bytes));
});
