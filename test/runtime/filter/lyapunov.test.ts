import { describe, expect, it } from 'vitest';
import { stationaryCovariance } from '../../../runtime/filter/index.js';
import { add, fromRows, identity, multiply, transpose, zeros } from '../../../runtime/linalg/index.js';
import { expectClose } from '../../support/numbers.js';
import { randomCovariance, randomStable, withRoots } from './systems.js';

describe('stationaryCovariance', () => {
  it.each([1, 2, 5, 13, 40])('solves the equation for %i states', (size) => {
    const [a, w] = [randomStable(size, 0.98, size), randomCovariance(size, 3, size + 1)];
    const x = stationaryCovariance(a, w);
    expectClose(add(multiply(a, x, transpose(a)), w), x, 1e-11);
  });

  it('is accurate for a tiny persistent variance beside a large one', () => {
    const root = 1 - 2e-6;
    const diagonal = (first, second) =>
      fromRows([
        [first, 0],
        [0, second],
      ]);
    const x = stationaryCovariance(diagonal(0.1, root), diagonal(1e6, 1e-20));
    expectClose((x.data[3] * (1 - root * root)) / 1e-20, 1, 1e-8);
  });

  it('refuses unit roots, explosive roots and NaN', () => {
    expect(stationaryCovariance(withRoots([[1]], 4, 1), identity(5))).toBeUndefined();
    expect(stationaryCovariance(identity(1), zeros(1, 1))).toBeUndefined();
    expect(stationaryCovariance(fromRows([[-1.01]]), identity(1))).toBeUndefined();
    expect(stationaryCovariance(fromRows([[NaN]]), identity(1))).toBeUndefined();
    expect(stationaryCovariance(fromRows([[0.5]]), fromRows([[NaN]]))).toBeUndefined();
  });

  it('accepts a model without states', () => {
    expect(stationaryCovariance(zeros(0, 0), zeros(0, 0))).toEqual(zeros(0, 0));
  });
});
