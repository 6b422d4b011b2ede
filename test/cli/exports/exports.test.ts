import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import * as XLSX from '@e965/xlsx';
import fc from 'fast-check';
import { parquetMetadata, parquetRead } from 'hyparquet';
import Papa from 'papaparse';
import { afterAll, describe, expect, it } from 'vitest';
import { exportLimit, openPathSink } from '../../../cli/exports/index.js';
import { fileNames, sheetNames } from '../../../cli/exports/names.js';
import { OutputBatch } from '../../../cli/files/atomic.js';

const root = fs.mkdtempSync(path.join(os.tmpdir(), 'exports-'));
afterAll(() => fs.rmSync(root, { recursive: true }));
const newFolder = () => fs.mkdtempSync(path.join(root, 'run-'));

const LAYOUT = {
  scenarios: ['baseline', '=1+1, "<&é>"'],
  variables: ['y', 'Y', 'path', '__proto__'],
  paths: 5,
  periods: 3,
  dates: ['2027Q1', '2027Q2', '2027Q3'],
  initial: [0.5, -1, NaN, 1e-9],
};
const range = (length) => Array.from({ length }, (_, i) => i);
const valueOf = (s, p, t, v) => Math.sin(1 + s + 2.1 * p + 0.37 * t) * 10 ** (5 * v - 8);
const weightOf = (p) => (p + 1) / 15;
const everyPath = (make) => range(2).flatMap((s) => range(LAYOUT.paths).map((p) => make(s, p)));

function blockOf(layout, scenario, first, paths) {
  const { periods, variables } = layout;
  const values = range(paths).flatMap((p) =>
    range(periods).flatMap((t) => variables.map((_, v) => valueOf(scenario, first + p, t, v))),
  );
  const weights = Float64Array.from(range(paths), (p) => weightOf(first + p));
  return { scenario, firstPath: first + 1, weights, values: Float64Array.from(values) };
}

/** The files written, by name. */
async function write(format, layout, sizes = [2], folder = newFolder()) {
  const batch = new OutputBatch(folder);
  const sink = await openPathSink(format, layout, batch);
  for (const scenario of range(layout.scenarios.length)) {
    for (let first = 0, i = 0; first < layout.paths; i++) {
      const block = blockOf(layout, scenario, first, Math.min(sizes[i % sizes.length], layout.paths - first));
      sink.write(block);
      first += block.weights.length;
      block.values.fill(0);
      block.weights.fill(0);
    }
  }
  const names = sink.finish();
  batch.commit();
  const onDisk = fs
    .readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile());
  expect(onDisk).toHaveLength(names.length);
  return new Map(names.map((name) => [name, fs.readFileSync(path.join(folder, name))]));
}

async function readParquet(files) {
  const file = Uint8Array.from(files.get('paths.parquet')).buffer;
  let rows;
  await parquetRead({ file, onComplete: (all) => (rows = all) });
  return { rows, metadata: parquetMetadata(file) };
}

describe('parquet', () => {
  it('holds every number exactly', async () => {
    const { rows, metadata } = await readParquet(
      await write('parquet', { ...LAYOUT, variables: ['y', 'Y', 'path'] }),
    );
    expect(
      metadata.schema
        .slice(1)
        .map(({ name }) => name)
        .join(),
    ).toBe('scenario,path,weight,period,date,y,Y,path_2');
    const rowsOf = (s, p) =>
      LAYOUT.dates.map((date, t) => [
        LAYOUT.scenarios[s],
        p + 1,
        weightOf(p),
        t + 1,
        date,
        ...range(3).map((v) => valueOf(s, p, t, v)),
      ]);
    expect(rows).toEqual(everyPath(rowsOf).flat());
  });

  it('starts a row group in mid-path, and has null for no date', async () => {
    const layout = { scenarios: ['a'], variables: ['y'], paths: 1400, periods: 100, initial: [0] };
    const { rows, metadata } = await readParquet(await write('parquet', layout, [333]));
    expect(metadata.row_groups).toHaveLength(2);
    expect(rows).toHaveLength(140_000);
    expect(
      rows.every((row, i) => row[4] === null && row[5] === valueOf(0, Math.floor(i / 100), i % 100, 0)),
    ).toBe(true);
  });
});

describe('xlsx', () => {
  const tablesOf = (files) => {
    const { SheetNames, Sheets } = XLSX.read(files.get('paths.xlsx'));
    return new Map(
      SheetNames.map((name) => [name, XLSX.utils.sheet_to_json(Sheets[name], { header: 1, defval: null })]),
    );
  };

  it('has a sheet a variable, with names as text', async () => {
    const tables = tablesOf(await write('xlsx', { ...LAYOUT, variables: ['y', 'Y', 'path', 'Names'] }));
    expect([...tables.keys()]).toEqual(['y', 'Y_2', 'path', 'Names', 'Names_2']);
    expect(tables.get('Names_2')[2]).toEqual(['Y_2', 'Y']);
    [...tables.values()].slice(0, -1).forEach((table, v) => {
      const timeZero = Number.isNaN(LAYOUT.initial[v]) ? null : LAYOUT.initial[v];
      expect(table).toEqual([
        ['scenario', 'path', 'weight', 0, ...LAYOUT.dates],
        ...everyPath((s, p) => [
          LAYOUT.scenarios[s],
          p + 1,
          weightOf(p),
          timeZero,
          ...range(3).map((t) => valueOf(s, p, t, v)),
        ]),
      ]);
    });
  });

  it('holds a sheet longer than one chunk, and characters that XML lacks', async () => {
    const layout = { scenarios: ['a\u0001_x0041_'], variables: ['y'], paths: 700, periods: 30, initial: [0] };
    const [header, ...rows] = tablesOf(await write('xlsx', layout, [64])).get('y');
    expect(header.slice(3)).toEqual(range(31));
    expect(rows.map((row) => [row[0], row[33]])).toEqual(
      range(700).map((p) => [layout.scenarios[0], valueOf(0, p, 29, 0)]),
    );
  });

  it.each([
    [{ paths: 524_287 }, undefined],
    [{ paths: 524_288 }, 'rows'],
    [{ periods: 16_380 }, undefined],
    [{ periods: 16_381 }, 'columns'],
    [{ paths: 100_000, periods: 600 }, 'file-size'],
  ])('says which limit %j breaks', (sizes, kind) => {
    expect(exportLimit('xlsx', { ...LAYOUT, ...sizes })?.kind).toBe(kind);
    expect(exportLimit('parquet', { ...LAYOUT, ...sizes })).toBeUndefined();
  });
});

describe('wide', () => {
  const tableOf = (bytes) =>
    Papa.parse(bytes.toString().trimEnd(), { delimiter: ',', dynamicTyping: true }).data;

  it('has a file a scenario and variable, listed in an index', async () => {
    const files = await write('wide', LAYOUT);
    const index = tableOf(files.get('paths/index.csv')).slice(1);
    expect(index).toHaveLength(8);
    index.forEach(([file, ...cells], i) => {
      const [s, v] = [Math.floor(i / 4), i % 4];
      expect(cells).toEqual([
        ['baseline', `'${LAYOUT.scenarios[1]}`][s],
        LAYOUT.variables[v],
        '2027Q1',
        '2027Q3',
      ]);
      const timeZero = Number.isNaN(LAYOUT.initial[v]) ? null : LAYOUT.initial[v];
      expect(tableOf(files.get(`paths/${file}`))).toEqual([
        ['path', 'weight', 0, 1, 2, 3],
        ...range(5).map((p) => [
          p + 1,
          weightOf(p),
          timeZero,
          ...range(3).map((t) => Number(valueOf(s, p, t, v).toPrecision(12))),
        ]),
      ]);
    });
  });

  it("removes an earlier run's files", async () => {
    const folder = newFolder();
    await write('wide', LAYOUT, [5], folder);
    const files = await write('wide', { ...LAYOUT, scenarios: ['baseline'], variables: ['y'] }, [5], folder);
    expect([...files.keys()]).toEqual(['paths/index.csv', 'paths/baseline/y.csv']);
  });
});

describe.each(['parquet', 'xlsx', 'wide'])('any format: %s', (format) => {
  it('gives the same bytes however the paths are cut', async () => {
    const layout = { ...LAYOUT, paths: 40 };
    const whole = await write(format, layout, [40]);
    const cuts = fc.array(fc.integer({ min: 1, max: 25 }), { minLength: 1 });
    const property = fc.asyncProperty(cuts, async (sizes) => {
      for (const [name, bytes] of await write(format, layout, sizes))
        expect(bytes.equals(whole.get(name))).toBe(true);
    });
    await fc.assert(property, { seed: 1, numRuns: 8 });
  });

  it('refuses missing, misplaced and infinite paths, and leaves nothing behind', async () => {
    const batch = new OutputBatch(newFolder());
    const sink = await openPathSink(format, LAYOUT, batch);
    sink.write(blockOf(LAYOUT, 0, 0, 2));
    expect(() => sink.write(blockOf(LAYOUT, 0, 3, 1))).toThrow('out of order');
    const next = blockOf(LAYOUT, 0, 2, 1);
    expect(() => sink.write({ ...next, values: next.values.fill(Infinity) })).toThrow('not finite');
    expect(() => sink.finish()).toThrow('not written');
    batch.discard();
    expect(fs.readdirSync(batch.directory)).toEqual([]);
  });
});

describe('names', () => {
  it('change only where they must', () => {
    expect(fileNames(['y', 'Y', 'Y_2', 'NUL', '../x', '', '-a'])).toEqual([
      'y',
      'Y_3',
      'Y_2',
      'NUL_',
      '___x',
      '_',
      '_a',
    ]);
    expect(sheetNames(['history', 'a'.repeat(40), 'a'.repeat(41)])).toEqual([
      'history_2',
      'a'.repeat(31),
      `${'a'.repeat(29)}_2`,
    ]);
  });

  it('are always safe and distinct', () => {
    const name = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 40, size: 'max' }),
      fc.constantFrom('y', 'Y', 'y_2', 'ß', 'ẞ', 'é', 'É'),
    );
    fc.assert(
      fc.property(fc.array(name), fc.constantFrom(fileNames, sheetNames), (names, rename) => {
        const safe = rename(names);
        expect(new Set(safe.map((text) => text.toLowerCase())).size).toBe(names.length);
        for (const text of safe) expect(text).toMatch(/^[^\\/:*?"'<>|[\]. ]+$/);
      }),
      { seed: 1 },
    );
  });
});
