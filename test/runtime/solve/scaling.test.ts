import { describe, expect, it } from 'vitest';
import { tabulate } from '../../../runtime/linalg/index.js';
import { expectClose, uniforms } from '../../support/numbers.js';
import { fromEntries, linearModel, randomModel, solverFor } from './models.js';

const entriesOf = ({ pattern, values }) =>
  values.map((value, e) => [pattern.rows[e], pattern.columns[e], value]);

/** The model with each equation multiplied, and each variable and shock divided, by up to 10^digits either way. */
function rescale(model, digits, uniform) {
  const n = model.variables;
  const draw = (length) => Array.from({ length }, () => 10 ** (digits * (2 * uniform() - 1)));
  const [weights, units] = [draw(n), draw(n + model.shocks)];
  const entries = entriesOf(model).map(([i, j, value]) => [
    i,
    j,
    value * weights[i] * units[j < 3 * n ? j % n : j - 2 * n],
  ]);
  return { model: fromEntries(n, model.shocks, entries), units };
}

/** The model with tiny entries where its derivatives are zero, as rounding leaves them. */
function addNoise(model, size, uniform) {
  const entries = entriesOf(model);
  for (let row = 0; row < model.variables; row++) {
    const column = entries[Math.floor(uniform() * entries.length)][1];
    if (!entries.some(([i, j]) => i === row && j === column)) entries.push([row, column, size * uniform()]);
  }
  return { model: fromEntries(model.variables, model.shocks, entries), units: Array(99).fill(1) };
}

function expectSameRule(change) {
  for (let seed = 1; seed <= 40; seed++) {
    const original = randomModel(seed, 2 + (seed % 17), { strength: 0.4 });
    const reference = solverFor(original);
    const { kind } = reference.solve();
    const { model, units } = change(original, uniforms(seed));
    const solver = solverFor(model);
    const expectRule = () => {
      const restore = ({ rows, columns, data }, unitOf) =>
        tabulate(rows, columns, (i, j) => (data[i * columns + j] * units[i]) / unitOf(j));
      expectClose(
        restore(solver.transition, (j) => units[solver.states[j]]),
        reference.transition,
        1e-9,
      );
      expectClose(
        restore(solver.impact, (j) => units[model.variables + j]),
        reference.impact,
        1e-9,
      );
    };
    expect(solver.solve().kind, `seed ${seed}`).toBe(kind);
    if (kind === 'solved') expectRule();
    expect(solver.solveQuickly()).toBe(kind === 'solved');
    if (kind === 'solved') expectRule();
  }
}

describe('balancing', () => {
  it.each([2, 6, 12])('gives the same rule in units up to 1e%d apart either way', (digits) => {
    expectSameRule((model, uniform) => rescale(model, digits, uniform));
  });

  it.each([1e-18, 1e-13])('is not misled by noise of %d', (size) => {
    expectSameRule((model, uniform) => addNoise(model, size, uniform));
  });

  it('tells a link in small units from no link at all', () => {
    const debt = (link) =>
      linearModel(
        ['b', 'pi'],
        [],
        [
          { b: -1, 'b(-1)': 1.5, pi: -link },
          { 'pi(+1)': -1, pi: 0.5 },
        ],
      );
    const solver = solverFor(debt(1e-12));
    expect(solver.solve().kind).toBe('solved');
    expectClose(solver.transition, [0.5, 1e12]);
    expect(solverFor(debt(1e-17)).solve().rankFailure).toEqual({ undetermined: [1] });
  });
});
