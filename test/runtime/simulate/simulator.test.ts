import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { at, fromRows, row, tabulate, toDense, zeros } from '../../../runtime/linalg/index.js';
import { PathSimulator, projectionOfPath, simulatePath } from '../../../runtime/simulate/index.js';
import { expectClose } from '../../support/numbers.js';
import { autoregression, covariance, everyNth, mean, noise, randomProjection, simulate } from './support.js';

/** The rule as StateSpace documents it, one period at a time. */
function plainLoop({ space, start }, shocks) {
  const times = (matrix, vector) =>
    vector.length
      ? toDense(matrix).mmul(Matrix.columnVector(vector)).to1DArray()
      : Array(matrix.rows).fill(0);
  let [first, second] = [[...start], [...start].fill(0)];
  return Array.from({ length: shocks.rows }, (_, t) => {
    const e = [...row(shocks, t)];
    const z = [...first, ...e];
    const impact = times(space.impact, e);
    const d1 = times(space.transition, first).map((value, i) => value + impact[i]);
    let d2 = times(space.transition, second);
    if (space.secondOrder) {
      const curvature = times(
        space.secondOrder.quadratic,
        z.flatMap((a, i) => z.slice(i).map((b) => a * b)),
      );
      d2 = d2.map((value, i) => value + curvature[i] + space.secondOrder.riskCorrection[i]);
    }
    [first, second] = [space.states.map((i) => d1[i]), space.states.map((i) => d2[i])];
    return d1.map((value, i) => space.steadyState[i] + value + d2[i]);
  });
}

const shapes = fc
  .record({
    others: fc.integer({ min: 1, max: 5 }),
    s: fc.nat(6),
    k: fc.nat(4),
    order: fc.constantFrom(1, 2),
  })
  .map(({ others, ...shape }) => ({ ...shape, n: shape.s + others }));

describe('a path', () => {
  it('follows a plain loop over its own shocks, at first and pruned second order', () => {
    const property = fc.property(shapes, fc.nat(1000), (shape, seed) => {
      const projection = randomProjection(shape, seed);
      const path = simulatePath(projection, { seed, path: seed + 1, periods: 70 });
      expectClose(path.values, plainLoop(projection, path.shocks), 1e-11);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('has the same bits in any block, with any outputs, and alone', () => {
    const property = fc.property(shapes, fc.integer({ min: 1, max: 30 }), (shape, firstPath) => {
      const projections = [1, 2, 3].map((seed) => ({
        ...randomProjection(shape, seed),
        startCovariance: tabulate(shape.s, shape.s, (i, j) => (i === j ? seed : 0.5)),
      }));
      const outputs = [shape.n - 1, 0];
      const [paths, periods] = [7, 35];
      const { values } = new PathSimulator(projections, outputs, 9).block({ firstPath, paths, periods });
      const alone = Array.from({ length: paths }, (_, i) => {
        const path = firstPath + i;
        const all = simulatePath(projectionOfPath(projections, path), { seed: 9, path, periods: 40 }).values;
        return [...tabulate(periods, 2, (t, j) => at(all, t, outputs[j])).data];
      });
      expect([...values]).toEqual(alone.flat());
    });
    fc.assert(property, { seed: 2, numRuns: 15 });
  });

  it('is shifted and then exponentiated, without either feeding back', () => {
    const projection = randomProjection({ n: 3, s: 2, k: 2 }, 5);
    const shift = tabulate(50, 3, (t, j) => 0.01 * t + j);
    const request = { seed: 1, path: 3, periods: 45 };
    const plain = simulatePath(projection, request).values;
    const expected = tabulate(45, 3, (t, j) =>
      (j === 2 ? Math.exp : Number)(at(plain, t, j) + at(shift, t, j)),
    );
    expectClose(simulatePath({ ...projection, shift, exponentiate: [2] }, request).values, expected, 1e-15);
  });

  it('takes posterior draws in turn, four paths to each', () => {
    const draws = Array.from({ length: 300 }, (_, level) => autoregression({ level, sd: 0 }));
    const levels = simulate(draws, { paths: 1210, periods: 1 });
    expect(levels).toEqual(levels.map((_, i) => Math.floor(i / 4) % 300));
  });
});

describe('simulated moments', () => {
  const paths = 40_000;
  const tolerance = 4 * Math.sqrt(2 / paths);

  it('of an AR(1) with an uncertain start match the closed form', () => {
    const projection = {
      ...autoregression({ rho: 0.9, sd: 0.5, level: 2, start: 3 }),
      startCovariance: fromRows([[2]]),
    };
    const values = simulate([projection], { paths, periods: 40 });
    for (const t of [1, 5, 40]) {
      const y = everyNth(values, 40, t - 1);
      const variance = 2 * 0.81 ** t + (0.25 * (1 - 0.81 ** t)) / (1 - 0.81);
      expect(Math.abs(mean(y) - 2 - 3 * 0.9 ** t)).toBeLessThan(4 * Math.sqrt(variance / paths));
      expect(Math.abs(covariance(y) / variance - 1)).toBeLessThan(tolerance);
    }
  });

  it('of correlated shocks match their covariance, a shock without variance included', () => {
    const sigma = fromRows([
      [1, -0.7, 0],
      [-0.7, 0.8, 0],
      [0, 0, 0],
    ]);
    const values = simulate([noise(['u', 'b', 'off'], sigma)], { paths, periods: 1 });
    expectClose(
      tabulate(3, 3, (i, j) => covariance(everyNth(values, 3, i), everyNth(values, 3, j))),
      sigma,
      tolerance,
    );
    expect(everyNth(values, 3, 2).every((value) => value === 0)).toBe(true);
  });

  it.each([
    [
      'regular',
      [
        [1, 0.3, -0.5],
        [0.3, 0.5, 0],
        [-0.5, 0, 0.9],
      ],
    ],
    [
      'singular, with rounding noise',
      [
        [1, 1e-16, -1],
        [1e-16, -1e-17, 2e-16],
        [-1, 2e-16, 1],
      ],
    ],
    [
      'nothing but rounding noise',
      [
        [1e-20, 1e-17, 0],
        [1e-17, -1e-18, 0],
        [0, 0, 0],
      ],
    ],
  ])('of a start match a covariance that is %s', (_, rows) => {
    const { space } = noise(['z', 'a', 'm']);
    const still = {
      ...space,
      states: [0, 1, 2],
      transition: space.impact,
      covariance: tabulate(3, 3, (i, j) => (i === j ? 1e-6 : 0)),
    };
    const values = simulate([{ space: still, start: new Float64Array(3), startCovariance: fromRows(rows) }], {
      paths,
      periods: 1,
    });
    expectClose(
      tabulate(3, 3, (i, j) => covariance(everyNth(values, 3, i), everyNth(values, 3, j))),
      rows,
      tolerance,
    );
  });
});

describe('a failure', () => {
  it('names the state that overflowed, even when it is not an output', () => {
    const space = {
      ...noise(['calm', 'wild']).space,
      states: [1],
      transition: fromRows([[0], [1e7]]),
      covariance: zeros(2, 2),
    };
    const simulator = new PathSimulator([{ space, start: Float64Array.of(1) }], [0], 1);
    expect(simulator.block({ firstPath: 6, paths: 9, periods: 100 })).toEqual({
      kind: 'not-finite',
      variable: 'wild',
      path: 6,
      period: 45,
    });
  });

  it('is that of the lowest path asked for, though its neighbours fail sooner', () => {
    const projection = autoregression({ rho: 0, sd: 300 });
    const periods = 200;
    const logs = simulate([projection], { paths: 40, periods });
    const simulator = new PathSimulator([{ ...projection, exponentiate: [0] }], [0], 1);
    for (let firstPath = 1; firstPath < 30; firstPath++) {
      const index = logs.findIndex(
        (value, i) => i >= (firstPath - 1) * periods && Math.exp(value) === Infinity,
      );
      const expected = {
        kind: 'not-finite',
        variable: 'y',
        path: 1 + Math.floor(index / periods),
        period: 1 + (index % periods),
      };
      expect(simulator.block({ firstPath, paths: 10, periods })).toEqual(expected);
    }
  });

  it('says which covariance is not one', () => {
    const request = { seed: 1, path: 1, periods: 1 };
    expect(
      simulatePath(
        noise(
          ['a', 'b'],
          fromRows([
            [1, 2],
            [2, 1],
          ]),
        ),
        request,
      ),
    ).toEqual({ kind: 'invalid-covariance', of: 'shocks' });
    for (const variance of [-1, NaN, Infinity]) {
      expect(simulatePath({ ...autoregression(), startCovariance: fromRows([[variance]]) }, request)).toEqual(
        { kind: 'invalid-covariance', of: 'start' },
      );
    }
  });
});
