import { describe, expect, it } from 'vitest';
import { splitUnitRoots } from '../../../runtime/filter/index.js';
import {
  add,
  fromRows,
  identity,
  multiply,
  tabulate,
  toRows,
  transpose,
  zeros,
} from '../../../runtime/linalg/index.js';
import { expectClose } from '../../support/numbers.js';
import { spectralRadius, withRoots } from './systems.js';

const jordan = (size) => toRows(tabulate(size, size, (i, j) => (j === i || j === i + 1 ? 1 : 0)));
const cycle = (size) => toRows(tabulate(size, size, (i, j) => (j === (i + 1) % size ? 1 : 0)));

function expectSplit(a, count) {
  const { unit, stable } = splitUnitRoots(a);
  expect([unit.columns, stable.columns]).toEqual([count, a.rows - count]);
  expectClose(add(multiply(unit, transpose(unit)), multiply(stable, transpose(stable))), identity(a.rows));
  expectClose(multiply(transpose(stable), a, unit), zeros(a.rows - count, count));
  expect(spectralRadius(multiply(transpose(stable), a, stable))).toBeLessThan(1 - 1e-6);
}

describe('splitUnitRoots', () => {
  it.each([
    ['no unit root', []],
    ['a random walk', jordan(1)],
    ['three random walks', toRows(identity(3))],
    ['a local linear trend', jordan(2)],
    ['a triple root', jordan(3)],
    ['a quadruple root', jordan(4)],
    ['seasonal roots', cycle(4)],
    ['an explosive root', [[1.2]]],
  ])('separates %s', (_, block) => {
    for (let seed = 1; seed <= 20; seed++) expectSplit(withRoots(block, 1 + (seed % 9), seed), block.length);
    expectSplit(fromRows(block), block.length);
  });

  it('draws the line at 1 - 1e-6', () => {
    expectSplit(withRoots([[1 - 5e-7]], 3, 1), 1);
    expectSplit(withRoots([[1 - 2e-6]], 3, 1), 0);
    expectSplit(
      withRoots(
        [
          [1.0005, 0],
          [0, 0.9992],
        ],
        3,
        1,
      ),
      1,
    );
  });

  it('handles chains of lags', () => {
    expectSplit(
      tabulate(12, 12, (i, j) => (j === Math.max(i - 1, 0) ? 1 : 0)),
      1,
    );
    expectSplit(zeros(3, 3), 0);
  });

  it('finds the roots whatever the units of the states', () => {
    const units = [1e-5, 1e3, 1, 1e3, 1e-5];
    for (let seed = 1; seed <= 20; seed++) {
      const a = withRoots(jordan(2), 3, seed);
      const { unit, stable } = splitUnitRoots(
        tabulate(5, 5, (i, j) => (a.data[5 * i + j] * units[i]) / units[j]),
      );
      expect(unit.columns).toBe(2);
      expectClose(multiply(transpose(stable), unit), zeros(3, 2));
    }
  });

  it('rejects NaN', () => {
    expect(() => splitUnitRoots(fromRows([[NaN]]))).toThrow(RangeError);
  });
});
