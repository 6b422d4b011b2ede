import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import Papa from 'papaparse';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import { OutputBatch } from '../../../cli/files/atomic.js';
import { pathsHeader } from '../../../cli/scenarios/csv.js';
import { DEFAULT_PROBABILITIES, generateScenarios } from '../../../cli/scenarios/index.js';
import { column, simulatePath, summariseScenarios } from '../../../runtime/index.js';
import {
  autoregression,
  covariance,
  mean,
  randomProjection,
  sortedQuantiles,
  sortedWeightedQuantiles,
  weightedMoments,
} from '../../runtime/simulate/support.js';
import { path as pathView, viewed } from '../../runtime/views/support.js';
import { expectClose } from '../../support/numbers.js';

let folder;
beforeEach(() => void (folder = fs.mkdtempSync(path.join(os.tmpdir(), 'saddlepath-'))));
afterEach(() => fs.rmSync(folder, { recursive: true }));

const projection = randomProjection({ n: 4, s: 2, k: 2 }, 1);
const read = (name) => fs.readFileSync(path.join(folder, name), 'utf8');
const table = (name) => Papa.parse(read(name), { header: true, skipEmptyLines: true }).data;

async function generate(
  { name = 'baseline', projections = [projection], ...changes } = {},
  onProgress = undefined,
) {
  const request = {
    plans: [{ name, projections, soft: [] }],
    outputs: [3, 0],
    paths: 3,
    periods: 2,
    seed: 4,
    ...changes,
  };
  const batch = new OutputBatch(folder);
  const outcome = await generateScenarios(request, batch, { threads: 1, onProgress });
  if (outcome.kind === 'generated') batch.commit();
  batch.discard();
  return outcome;
}

describe('a scenario set', () => {
  it('is laid out as the manual says', async () => {
    const projections = [autoregression({ rho: 0.5, sd: 0, level: 1, start: 1 })];
    const outcome = await generate({
      projections,
      outputs: [0],
      paths: 2,
      probabilities: [0.005, 0.07, 0.995],
    });
    expect(outcome.files).toEqual(['paths.csv', 'summary.csv']);
    expect(read('paths.csv')).toBe(
      'scenario,path,weight,period,date,y\n' +
        'baseline,1,0.5,1,,1.5\nbaseline,1,0.5,2,,1.25\nbaseline,2,0.5,1,,1.5\nbaseline,2,0.5,2,,1.25\n',
    );
    expect(read('summary.csv')).toBe(
      'scenario,variable,period,date,mean,sd,q0.5,q7,q99.5\n' +
        'baseline,y,1,,1.5,0,1.5,1.5,1.5\nbaseline,y,2,,1.25,0,1.25,1.25,1.25\n',
    );
  });

  it('keeps a variable named weight apart from the weights of the paths', () => {
    expect(pathsHeader(['weight', 'y'])).toBe('scenario,path,weight,period,date,weight_2,y\n');
  });

  it('has a summary that its paths reproduce, and weights that sum to 1', async () => {
    const progress = [];
    await generate({ paths: 7001, periods: 3 }, (...step) => progress.push(step));
    const [paths, summary] = [table('paths.csv'), table('summary.csv')];
    expect(summary.map((line) => line.variable + line.period).join(' ')).toBe('v31 v32 v33 v01 v02 v03');
    for (const line of summary) {
      const x = paths
        .filter(({ period }) => period === line.period)
        .map((each) => Number(each[line.variable]));
      const expected = [mean(x), Math.sqrt(covariance(x)), ...sortedQuantiles(x, DEFAULT_PROBABILITIES)];
      expectClose(Object.values(line).slice(4).map(Number), expected, 1e-11);
    }
    expect(paths.every(({ weight }) => Number(weight) === 1 / 7001)).toBe(true);
    expect(paths.at(-1)).toMatchObject({ path: '7001', period: '3' });
    expect(progress.at(-1)).toEqual([7001, 7001]);
  });

  it('returns fans whose samples are the first five paths', async () => {
    const [{ fans }] = (await generate({ paths: 100 })).scenarios;
    const paths = [1, 2, 3, 4, 5].map(
      (path) => simulatePath(projection, { seed: 4, path, periods: 2 }).values,
    );
    expect(fans[0].samples).toEqual(paths.map((values) => [...column(values, 3)]));
    expectClose(
      fans[1].quantiles[5],
      table('summary.csv')
        .slice(2)
        .map((line) => Number(line.q50)),
      1e-11,
    );
  });

  it('has the same summary without its paths', async () => {
    expect((await generate({ paths: 500, summaryOnly: true })).files).toEqual(fs.readdirSync(folder));
    const alone = read('summary.csv');
    await generate({ paths: 500 });
    expect(read('summary.csv')).toBe(alone);
  });

  it('quotes text that needs it', async () => {
    const name = 'oil, "très" cher';
    await generate({ name, dates: ['2020Q1', 'June 1, 2020'] });
    for (const file of ['paths.csv', 'summary.csv']) {
      expect(table(file)[1]).toMatchObject({ scenario: name, period: '2', date: 'June 1, 2020' });
    }
  });

  it.each([
    [{ periods: 60 }, { kind: 'not-finite', scenario: 0, variable: 'y', path: 1, period: 31 }],
    [{ periods: 20 }, { kind: 'variance-overflow', scenario: 0, variable: 'y', period: 17 }],
    [{ periods: 2e6 }, { kind: 'path-too-long', values: 2e6, limit: 1e6 }],
  ])('that fails leaves earlier results intact: %j', async (changes, failure) => {
    await generate();
    const before = [read('paths.csv'), read('summary.csv')];
    const projections = [autoregression({ rho: 1e10, start: 1 })];
    expect(await generate({ projections, outputs: [0], ...changes })).toEqual(failure);
    expect(fs.readdirSync(folder).sort().map(read)).toEqual(before);
  });
});

describe('several scenarios', () => {
  const adverse = viewed(projection, { hard: [pathView(0, 3, 1, -4)] });
  const plans = [
    { name: 'baseline', weight: 0.7, projections: [projection], soft: [] },
    { name: 'aside', projections: [adverse], soft: [] },
    {
      name: 'adverse',
      weight: 0.3,
      projections: [adverse],
      soft: [{ view: 1, variable: 0, period: 2, value: 0.5 }],
    },
  ];
  const listing = () =>
    fs
      .readdirSync(folder, { recursive: true })
      .filter((name) => path.extname(name))
      .map((name) => name.replaceAll(path.sep, '/'))
      .sort();

  it('have a summary and a mixture that their weighted paths reproduce', async () => {
    const outcome = await generate({ plans, paths: 700 });
    expect(outcome.files).toEqual(['paths.csv', 'summary.csv', 'weighted.csv']);
    expect(read('weighted.csv')).toMatch(/^variable,period,date,mean,sd,q0.5,/);
    const paths = table('paths.csv');
    for (const { scenario, variable, period, date: _, ...numbers } of [
      ...table('summary.csv'),
      ...table('weighted.csv'),
    ]) {
      const lines = paths.filter((line) => line.period === period);
      const share = (name) =>
        scenario ? Number(name === scenario) : (plans.find((plan) => plan.name === name).weight ?? 0);
      const weights = lines.map((line) => share(line.scenario) * Number(line.weight));
      const x = lines.map((line) => Number(line[variable]));
      expectClose(mean(weights) * weights.length, 1);
      expectClose(
        Object.values(numbers).map(Number),
        [weightedMoments(x, weights), sortedWeightedQuantiles(x, weights, DEFAULT_PROBABILITIES)],
        1e-9,
      );
    }
    expectClose(outcome.scenarios[2].fans[1].mean[1], 0.5, 1e-9);
  });

  it('have the very same fans and facts in the preview', async () => {
    const { scenarios, mixture, probabilities } = await generate({ plans, paths: 700 });
    const preview = summariseScenarios(plans, {
      outputs: [3, 0],
      paths: 700,
      periods: 2,
      seed: 4,
      probabilities,
    });
    expect(preview).toEqual({ kind: 'summarised', scenarios, mixture });
  });

  it('name the scenario whose views fail', async () => {
    const projections = [viewed(projection, { hard: [pathView(0, 3, 1, 1), pathView(1, 3, 1, 2)] })];
    const outcome = await generate({ plans: [plans[1], { ...plans[1], projections }] });
    expect(outcome).toMatchObject({ kind: 'views-contradict', scenario: 1, views: [0, 1] });
    expect(listing()).toEqual([]);
  });

  it("leave no path file of an earlier run, and spare the user's own", async () => {
    fs.mkdirSync(path.join(folder, 'paths'));
    fs.writeFileSync(path.join(folder, 'paths', 'mine.csv'), 'date,y\n');
    await generate({ plans, paths: 100 });
    const weights = table('paths.csv').filter((line) => line.scenario === 'adverse' && line.period === '1');
    for (const changes of [
      { format: 'wide', plans, paths: 100 },
      { format: 'xlsx' },
      { format: 'parquet' },
      {},
      { summaryOnly: true },
    ]) {
      const { files } = await generate(changes);
      expect(listing()).toEqual([...files, 'paths/mine.csv'].sort());
      if (changes.format !== 'wide') continue;
      const wide = table('paths/adverse/v0.csv');
      expectClose(
        wide.map((line) => [Number(line.weight), Number(line[1])]),
        weights.map((line) => [Number(line.weight), Number(line.v0)]),
      );
    }
  });

  it('are refused by a format that cannot hold them', async () => {
    expect(await generate({ format: 'xlsx', paths: 2e6 })).toMatchObject({
      kind: 'export-limit',
      format: 'xlsx',
    });
  });
});
