import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const COMMAND = path.join(ROOT, 'dist/saddlepath.js');

const folders = [];
afterAll(() => folders.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

export const readProject = (name) => fs.readFileSync(path.join(ROOT, name), 'utf8');

/** A temporary folder with these files, in which to run the built command. */
export function project(files = {}) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'saddlepath-'));
  folders.push(folder);
  const place = (name) => path.join(folder, name);
  const write = (name, text) => {
    fs.mkdirSync(path.dirname(place(name)), { recursive: true });
    fs.writeFileSync(place(name), text);
  };
  for (const [name, text] of Object.entries(files)) write(name, text);
  const read = (name) => fs.readFileSync(place(name), 'utf8');
  const run = (...args) =>
    spawnSync(process.execPath, [COMMAND, ...args.map(String)], {
      cwd: folder,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    });
  return {
    folder,
    place,
    write,
    read,
    run,
    exists: (name) => fs.existsSync(place(name)),
    /** The command's JSON, with its exit status and the codes of its errors. */
    json(...args) {
      const { stdout, status } = run(...args, '--json');
      const output = JSON.parse(stdout);
      const errors = output.diagnostics.filter(({ severity }) => severity === 'error');
      return { ...output, status, errors, codes: errors.map(({ code }) => code) };
    },
    /** The rows of a CSV file without quoted cells, by column name. */
    table(name) {
      const [header, ...rows] = read(name)
        .trimEnd()
        .split('\n')
        .map((line) => line.split(','));
      const cell = (text) => (text === '' || Number.isNaN(Number(text)) ? text : Number(text));
      return rows.map((cells) => Object.fromEntries(header.map((column, j) => [column, cell(cells[j])])));
    },
    sections: (kind, results = 'model.results/results.json') =>
      JSON.parse(read(results)).sections.filter((section) => section.kind === kind),
  };
}
