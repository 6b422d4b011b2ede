import { expect, test } from 'vitest';
import { project, readProject } from '../support/command.js';
import { expectClose } from '../support/numbers.js';

test('a fit of format version 1 opens whole, and gives the paths that it gave', () => {
  const stored = (name) => readProject(`test/fixtures/stored/1/${name}`);
  const names = ['model.mod', 'synthetic.csv', 'model.fit.json', 'paths.csv'];
  const folder = project(Object.fromEntries(names.map((name) => [name, stored(name)])));
  const { reusedFit, parameters } = folder.json('scenarios', 'model.mod');
  expect(reusedFit).toBe(true);
  for (const { name, ...estimates } of JSON.parse(stored('model.fit.json')).parameters)
    expect(parameters[name]).toEqual(estimates);
  const values = (file) => folder.table(file).map(({ y }) => y);
  expectClose(values('model.results/paths.csv'), values('paths.csv'));
});
