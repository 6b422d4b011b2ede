import { describe, expect, test } from 'vitest';
import { project } from '../../support/command.js';
import { csvOf, quarters } from '../../support/models.js';
import { expectClose } from '../../support/numbers.js';

const MODEL = `var y; varexo e; parameters rho; rho = 0.5;
model; y = rho*y(-1) + e; end; shocks; var e = 1; end; varobs y;`;
const PRIORS = 'estimated_params; rho, beta_pdf, 0.5, 0.2; end;';
const DATA = csvOf({ y: [1, 0.3, -0.5, 0.4, 1.2, 0.9, -0.2, 0.6] }, quarters(2020));
const VIEWS = 'views(name = calm); volatility e = 0.5; shock e in 2 = 1; end;';
const FEW = ['--paths', 8, '--periods', 3];

const setUp = (commands = '') =>
  project({ 'in/model.mod': `${MODEL} ${commands}`, 'd.csv': DATA, 'a.views': VIEWS });

describe('explain', () => {
  const folder = setUp();
  const flags = ['--views', 'a.views', '--seed', 7, '--data', 'd.csv', '--set', 'rho=0.9'];
  folder.json('scenarios', 'in/model.mod', ...FEW, ...flags);
  const explain = (...more) => folder.json('explain', 'in/model.mod', '--scenario', 'calm', ...more);

  test('takes the flags of the stored set, and names the views that have no part', () => {
    const { variables, otherViews } = explain('--path', 5);
    const rows = folder.table('in/model.results/paths.csv');
    const stored = rows.filter(({ scenario, path }) => scenario === 'calm' && path === 5);
    expectClose(
      variables[0].values,
      stored.map(({ y }) => y),
      1e-10,
    );
    expect(otherViews).toEqual(['volatility e = 0.5']);
  });

  test('prefers the flags that it is given', () => {
    expect(explain('--path', 5, '--seed', 2).seed).toBe(2);
  });

  test('refuses a path that the set lacks', () => {
    expect(explain('--path', 9).codes).toEqual(['bad-scenario']);
  });
});

describe('run', () => {
  test('simulates the views that it is given, and later removes those paths with their results', () => {
    const folder = setUp('check;');
    const run = (...flags) => folder.json('run', 'in/model.mod', '--out', 'out', ...flags);
    expect(run('--views', 'a.views').scenarios.map(({ name }) => name)).toEqual(['baseline', 'calm']);
    run();
    expect(['out/paths.csv', 'out/summary.csv'].filter(folder.exists)).toEqual([]);

    folder.write('out/summary.csv', 'not ours');
    run();
    expect(folder.read('out/summary.csv')).toBe('not ours');
  });
});

describe('a stored fit', () => {
  const estimation = (options) => `${PRIORS} estimation(datafile = '../d.csv', ${options});`;
  const scenarios = (folder, ...flags) => folder.json('scenarios', 'in/model.mod', ...FEW, ...flags);

  test('serves another seed, but not parameter uncertainty if it has no draws', () => {
    const folder = setUp(estimation('mh_replic = 100'));
    folder.json('estimate', 'in/model.mod', '--draws', 0);
    expect(scenarios(folder, '--parameter-uncertainty')).toMatchObject({ status: 0, reusedFit: false });
    expect(scenarios(folder, '--draws', 100, '--seed', 9).reusedFit).toBe(true);
    expect(scenarios(folder, '--draws', 120).reusedFit).toBe(false);
  });

  test('is not replaced by values that were taken as given', () => {
    const folder = setUp(estimation('mh_replic = 0, mode_compute = 0'));
    folder.json('estimate', 'in/model.mod', '--draws', 100);
    const stored = folder.read('in/model.results/fit.json');
    expect(scenarios(folder).parameterSet).toBe('initial values');
    expect(folder.read('in/model.results/fit.json')).toBe(stored);
  });
});

describe('flags', () => {
  test('--draws without priors is not ignored in silence', () => {
    const folder = setUp('estimated_params; rho, 0.5; end;');
    const { diagnostics } = folder.json('estimate', 'in/model.mod', '--data', 'd.csv', '--draws', 100);
    expect(diagnostics.map(({ code }) => code)).toContain('draws-need-priors');
  });

  test('--data is named as it was typed, and must exist even where it is not read', () => {
    const folder = setUp();
    folder.write('other.csv', 'x\n1\n');
    expect(folder.json('scenarios', 'in/model.mod', '--data', 'other.csv').errors[0].message).toMatch(
      /^other\.csv/,
    );
    expect(folder.json('solve', 'in/model.mod', '--data', 'none.csv').errors).toMatchObject([
      { code: 'file-not-found', file: 'none.csv' },
    ]);
  });
});

test('views that hold less than they seem to are warned of', () => {
  const folder = setUp();
  folder.write('stress.csv', 'Date,y\n2021 Q4,-9\n2022 Q1,-4\n2022 Q2,\n2022 Q3,-1\n');
  folder.write('a.views', "views(name = severe); path y from(file = 'stress.csv'); end;");
  folder.write('b.views', '\n');
  const flags = ['--data', 'd.csv', '--views', 'a.views', '--views', 'b.views'];
  const { diagnostics } = folder.json('scenarios', 'in/model.mod', ...FEW, ...flags);
  expect(diagnostics.map(({ message }) => message).sort()).toEqual([
    "In stress.csv, 'y' has 1 value dated before the projection and 1 empty cell, which the view leaves out.",
    'b.views is empty, so it adds no views.',
  ]);
});

test('a year that is written as a number is told how to be a date', () => {
  const folder = setUp('views; shock e in 2022 = 1; end;');
  folder.write('d.csv', 'year,y\n2019,1\n2020,2\n');
  const { errors } = folder.json('scenarios', 'in/model.mod', ...FEW, '--data', 'd.csv');
  expect(errors.map(({ hint }) => hint)).toEqual(['Write the year as 2022Y.']);
});
