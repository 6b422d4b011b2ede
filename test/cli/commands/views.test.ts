import { parquetReadObjects } from 'hyparquet';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { project } from '../../support/command.js';
import { csvOf, quarters } from '../../support/models.js';
import { expectClose } from '../../support/numbers.js';

const PATHS = 20_000;
/** y is 2 in the long run, and was last seen at 4, in 2020Q4. p is the discounted sum of y's deviations. */
const MODEL = `var y z p; varexo e u; parameters rho mu; rho = 0.5; mu = 2;
model; y - mu = rho*(y(-1) - mu) + e; z = y + u; p = 0.5*p(+1) + y - mu; end;
shocks; var e = 1; var u = 4; end; shock_groups; all = e, u; end;
data(file = 'd.csv'); varobs y;
scenarios(paths = ${PATHS}, periods = 12, seed = 3);`;
const STRESS = `Scenario Name,Date,Real GDP growth\nBaseline,2021 Q1,1\nBaseline,2021 Q2,1\nSevere,2021 Q2,-8\nSevere,2021 Q3,-4\n`;

const VIEWS = {
  held: 'path z in 2021Q1 = 8;',
  driven: 'path z in 1 = 8 using u;',
  shocked: 'shock e in 1:2 = -2*stderr(u), 0;',
  foreseen: 'shock e in 3 = 3 anticipated;',
  changed: 'set mu = 3*mu; set rho = 0.8; volatility u = 3;',
  settled: 'long_run y = 6;',
  tilted: 'expect y in 1 = 3.5;',
  likely: 'probability y < 3 in 1 = 0.7;',
  bounded: 'floor y = 2.5; cap y in 2 = 3;',
  dated: "path y from(file = 'stress.csv', column = 'Real GDP growth', scenario = Severe, scale = 0.25);",
  laid: "path y in 1:2 from('stress.csv', column = 'Real GDP growth', scenario = 'severe');",
};
const blocks = (views) =>
  Object.entries(views)
    .map(([name, lines]) => `views(name = ${name});\n${lines}\nend;`)
    .join('\n');
const setUp = (views) =>
  project({
    'model.mod': MODEL,
    'd.csv': csvOf({ y: [1, 3, 2, 4] }, quarters(2020)),
    'stress.csv': STRESS,
    'a.views': views,
  });

describe('each kind of view', () => {
  const folder = setUp(blocks(VIEWS));
  const found = folder.json('scenarios', 'model.mod', '--views', 'a.views', '--summary-only');
  const rows = found.status === 0 ? folder.table('model.results/summary.csv') : [];
  const at = (scenario, variable, period) =>
    rows.find((row) => row.scenario === scenario && row.variable === variable && row.period === period);
  const facts = (name) => found.scenarios.find((scenario) => scenario.name === name);

  test('is a scenario beside the baseline', () => {
    expect(found.diagnostics).toEqual([]);
    expect(found.scenarios.map(({ name }) => name)).toEqual(['baseline', ...Object.keys(VIEWS)]);
  });

  test.each([
    ['baseline', 'y', 1, 3, 1],
    ['baseline', 'z', 2, 2.5, Math.sqrt(5.25)],
    ['held', 'z', 1, 8, 0],
    ['held', 'y', 1, 3 + 5 / 5, Math.sqrt(1 - 1 / 5)],
    ['driven', 'y', 1, 3, 1],
    ['shocked', 'y', 2, 2 + 0.5 - 2, 0],
    ['foreseen', 'p', 1, (1 + 0.25 * 3) / 0.75, 1 / 0.75],
    ['changed', 'z', 1, 6 + 0.8 * (4 - 6), Math.sqrt(10)],
    ['settled', 'y', 1, 5, 1],
    ['settled', 'z', 12, 6, Math.sqrt(4 + 4 / 3)],
    ['tilted', 'y', 2, 2.75, Math.sqrt(1.25)],
    ['dated', 'y', 2, -2, 0],
    ['dated', 'y', 3, -1, 0],
    ['laid', 'y', 1, -8, 0],
  ])(
    '%s gives %s in period %i its mean and deviation in closed form',
    (scenario, variable, period, mean, sd) => {
      const row = at(scenario, variable, period);
      const error = (4 * sd) / Math.sqrt(PATHS / 2) + 1e-3;
      expect(Math.abs(row.mean - mean)).toBeLessThan(error);
      expect(Math.abs(row.sd - sd)).toBeLessThan(error);
    },
  );

  test('runs on the same draws', () => expectClose(at('driven', 'y', 7).q95, at('baseline', 'y', 7).q95));

  test('soft views are met exactly, at the cost of effective paths', () => {
    expectClose(at('tilted', 'y', 1).mean, 3.5, 1e-8);
    expect(facts('tilted').reweighting.effectivePaths / PATHS).toBeCloseTo(Math.exp(-0.25), 1);
    expect(facts('likely').reweighting.effectivePaths / PATHS).toBeCloseTo(1 / (1.4 * 0.7 + 0.6 * 0.3), 1);
  });

  test('bounds hold', () =>
    expect([at('bounded', 'y', 5)['q0.5'], at('bounded', 'y', 2)['q99.5']]).toEqual([2.5, 3]));

  test('implies shocks, in standard deviations, and has a plausibility', () => {
    const { impliedShocks, plausibility } = facts('held');
    expectClose(
      impliedShocks.map(({ values }) => values[0]),
      [1, 2],
      1e-8,
    );
    expectClose([plausibility.distance, plausibility.tailProbability], [Math.sqrt(5), 0.0253473], 1e-6);
    // One shock alone has further to go.
    expectClose(facts('driven').plausibility.distance, 2.5);
  });
});

test('weights give a mixture, and an unnamed block applies to all', () => {
  const folder = setUp(
    'views; shock u in 1 = 0; end; views(name = low, weight = 0.25); path y in 1 = -1; end;',
  );
  const { scenarios } = folder.json(
    'scenarios',
    'model.mod',
    '--views',
    'a.views',
    '--paths',
    2000,
    '--periods',
    2,
  );
  expect(scenarios.map(({ weight }) => weight)).toEqual([0.75, 0.25]);
  const first = (file) =>
    folder.table(`model.results/${file}`).filter(({ variable, period }) => variable === 'z' && period === 1);
  const [baseline, low] = first('summary.csv');
  expectClose([low.mean, low.sd, first('weighted.csv')[0].mean], [-1, 0, 0.75 * baseline.mean - 0.25], 1e-9);
});

test.each([
  ['path y in 1 = 1 using u;', 'view-unreachable', /path y in 1 \(line 2\)/],
  [
    'path y in 1 = 1;\npath y in 1:2 = 2;',
    'views-contradict',
    /path y in 1 \(line 2\) and path y in 1:2 \(line 3\)/,
  ],
  ['expect y in 1 = 50;', 'view-unreachable', /expect y in 1/],
  ['growth y = 1;', 'view-unreachable', /stationary/],
  ['set rho = 2;', 'no-stable-solution', /'bad', after set rho/],
  [
    "path y from(file = 'stress.csv', column = 'Real GDP growth');",
    'several-scenarios',
    /'Baseline' and 'Severe'/,
  ],
])('%s is refused by name', (lines, code, message) => {
  const { errors } = setUp(blocks({ bad: lines })).json(
    'scenarios',
    'model.mod',
    '--views',
    'a.views',
    '--paths',
    200,
  );
  expect(errors).toMatchObject([{ code, message: expect.stringMatching(message) }]);
});

describe('explain', () => {
  const folder = setUp(blocks({ mixed: `${VIEWS.held} ${VIEWS.foreseen} ${VIEWS.settled} floor p = 4;` }));
  const flags = ['model.mod', '--views', 'a.views', '--paths', 200];
  folder.json('scenarios', ...flags);
  const pathOf = (rows, path, name) =>
    rows.filter((row) => row.scenario === 'mixed' && row.path === path).map((row) => row[name]);
  const total = ({ reference, contributions }) =>
    reference.map((base, t) => contributions.reduce((sum, { values }) => sum + values[t], base));

  test('regenerates a path, and its parts add up to it', () => {
    const rows = folder.table('model.results/paths.csv');
    const { variables } = folder.json('explain', ...flags, '--scenario', 'mixed', '--path', 57);
    for (const variable of variables) expectClose(total(variable), pathOf(rows, 57, variable.name), 1e-9);
    expect(variables[0].contributions.map(({ of }) => of)).toEqual([
      'start',
      'shock',
      'shock',
      'view',
      'view',
      'view',
      'view',
    ]);
    expectClose(variables[0].contributions[0].values.slice(0, 2), [1, 0.5]);
  });

  test('picks paths by rank, and adds shocks up by group', () => {
    const rows = folder.table('model.results/paths.csv');
    const score = (path) =>
      pathOf(rows, path, 'z')
        .slice(1, 8)
        .reduce((sum, value) => sum + value);
    const worst = Array.from({ length: 200 }, (_, k) => k + 1)
      .sort((a, b) => score(a) - score(b))
      .slice(0, 2);
    const { paths, variables } = folder.json(
      'explain',
      ...flags,
      '--scenario',
      'mixed',
      '--lowest',
      '1%',
      '--by',
      'sum(z, 2:8)',
      '--groups',
    );
    expect(paths).toEqual(worst);
    expectClose(
      total(variables[1]),
      pathOf(rows, worst[0], 'z').map((value, t) => (value + pathOf(rows, worst[1], 'z')[t]) / 2),
      1e-9,
    );
    expect(variables[1].contributions[1]).toMatchObject({ of: 'group', name: 'all' });
  });
});

test('every format holds the same paths, and leaves no stale file', async () => {
  const folder = setUp('');
  const write = (...flags) => folder.json('scenarios', 'model.mod', '--paths', 8, '--periods', 3, ...flags);
  write();
  const y = folder.table('model.results/paths.csv').map((row) => row.y);
  write('--format', 'wide');
  const wide = folder
    .read('model.results/paths/baseline/y.csv')
    .trimEnd()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').slice(2).map(Number));
  expectClose(
    wide,
    Array.from({ length: 8 }, (_, p) => [4, ...y.slice(3 * p, 3 * p + 3)]),
  );
  write('--format', 'parquet');
  const file = new Uint8Array(fs.readFileSync(folder.place('model.results/paths.parquet'))).buffer;
  expectClose(
    (await parquetReadObjects({ file })).map((row) => row.y),
    y,
  );
  expect(['paths.csv', 'paths/baseline/y.csv'].map((name) => folder.exists(`model.results/${name}`))).toEqual(
    [false, false],
  );
});

test("conditional_forecast has Dynare's means", () => {
  const { model, means } = JSON.parse(
    fs.readFileSync(new URL('../../fixtures/dynare/conditional-forecast.json', import.meta.url), 'utf8'),
  );
  const folder = project({ 'model.mod': model.join('\n') });
  expect(folder.json('run', 'model.mod').errors).toEqual([]);
  const [{ scenarios }] = folder.sections('scenarios');
  scenarios.forEach(({ name: scenario, variables }) =>
    variables.forEach(({ name, mean }) => expectClose(mean, means[scenario][name], 1e-8)),
  );
});
