import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { curvatureAt, findMode } from '../../../runtime/estimate/index.js';
import { expectClose } from '../../support/numbers.js';
import { filled, gaussian, rosenbrock, targetOf, vector } from './targets.js';

const search = (target, start, scales = filled(start.length, 1)) =>
  findMode(target, start, { seed: 1, scales });

describe('findMode', () => {
  it('finds the top of Rosenbrock from anywhere, past cliffs', () => {
    const target = targetOf(3, (x) => (x[0] + x[1] > 2.5 || x[2] < -1 ? -Infinity : rosenbrock(x)));
    const starts = fc.array(fc.double({ min: -3, max: 3, noNaN: true }), { minLength: 3, maxLength: 3 });
    const property = fc.property(starts, (start) => {
      const mode = search(target, vector(...start));
      expectClose(mode.point, [1, 1, 1], 1e-8);
      expect(mode).toMatchObject({ converged: true, hessian: 'positive-definite', onCliff: [] });
    });
    fc.assert(property, { seed: 1, numRuns: 15 });
  });

  it('recovers a badly scaled Gaussian, its covariance and its integral', () => {
    const { target, mean, sds, covariance } = gaussian(13, 0.99);
    const mode = search(
      target,
      sds.map((sd) => 100 * sd),
      sds.map((sd) => 5 * sd),
    );
    expectClose(
      mode.point.map((x, i) => (x - mean[i]) / sds[i]),
      filled(13, 0),
      1e-6,
    );
    expectClose(
      mode.covariance.data.map((x, k) => x / covariance.data[k]),
      filled(169, 1),
      1e-5,
    );
    expectClose(mode.laplace, 0, 1e-5);
    expect(mode.evaluations).toBeLessThan(20000);
  });

  it('gives the maximum likelihood of a normal sample from a start on a bound', () => {
    const density = ([m, s]) => -200 * (Math.log(s) + (4 + (m - 3) ** 2) / (2 * s * s));
    const mode = search(
      targetOf(2, density, vector(-1e10, 1e-4), vector(1e10, Infinity)),
      vector(-50, 1e-4),
      vector(1, 0.01),
    );
    expectClose(mode.point, [3, 2], 1e-7);
    expectClose(mode.standardErrors, [2 / Math.sqrt(200), 0.1], 1e-4);
  });

  it('lands exactly on a bound and says so', () => {
    const mode = search(targetOf(2, rosenbrock, vector(-2, -2), vector(0.5, 2)), vector(-1, 1));
    expect(mode.point[0]).toBe(0.5);
    expectClose([mode.point[1], mode.standardErrors[1]], [0.25, Math.sqrt(1 / 200)], 1e-6);
    expect(mode).toMatchObject({ converged: true, onBound: [0], flat: [] });
    expect([mode.standardErrors[0], mode.laplace]).toEqual([NaN, undefined]);
  });

  it('slides along a slanted cliff to its highest point', () => {
    const density = ([x, y, z]) => (x + 2 * y > 0 ? -Infinity : -((x - 1) ** 2 + (y - 2) ** 2 + z * z));
    const mode = search(targetOf(3, density), vector(-5, 1, 1));
    expectClose(mode.point, [0, 0, 0], 1e-3);
    expect(mode).toMatchObject({ converged: true, onCliff: [0, 1] });
    expect(mode.laplace).toBeUndefined();
  });

  it('notices a higher hill, the same way each time', () => {
    const target = targetOf(1, ([x]) => Math.max(-((x + 5) ** 2), 3 - (x - 5) ** 2));
    const options = { seed: 2, scales: vector(1), drawStart: (uniform) => vector(20 * uniform() - 10) };
    expectClose(findMode(target, vector(-5), options).point, [5], 1e-6);
    expect(findMode(target, vector(-5), options)).toEqual(findMode(target, vector(-5), options));
  });

  it('reports having no feasible point, or no top', () => {
    expect(
      search(
        targetOf(2, () => NaN),
        vector(0, 0),
      ).kind,
    ).toBe('no-feasible-point');
    expect(
      search(
        targetOf(1, ([x]) => x),
        vector(0),
      ),
    ).toMatchObject({ converged: false, flat: [0] });
  });

  it.each([
    ['alone', ([a, b]) => -((a - 1) ** 2) - 0 * b, [1]],
    ['in a sum', ([a, b]) => -50 * (a + 3 * b - 2) ** 2, [0, 1]],
    ['in a product', ([a, b]) => -50 * (a * b - 2) ** 2, [0, 1]],
  ])('flags parameters that are flat %s', (_, ridge, flat) => {
    const mode = search(
      targetOf(3, (x) => ridge(x) - 2 * x[2] ** 2 - 2500),
      vector(0.7, 0.5, 1),
    );
    expect(mode).toMatchObject({ hessian: 'repaired', flat, converged: true });
    expectClose([mode.value + 2500, mode.standardErrors[2]], [0, 0.5], 1e-5);
    expect(mode.laplace).toBeUndefined();
  });
});

describe('curvatureAt', () => {
  it('resolves a thin curved ridge', () => {
    const target = targetOf(2, ([x, y]) => -2500 - (x * x) / 2 - ((y - x - x * x) / 0.01) ** 2 / 2);
    expectClose(curvatureAt(target, vector(0, 0), vector(1, 1)).covariance, [1, 1, 1, 1.0001], 5e-3);
  });

  it('withstands noise in the last digits of a likelihood', () => {
    const { target, mean, sds } = gaussian(6, 0.9);
    const noisy = targetOf(6, (x) => target.logDensity(x) + 1e-8 * Math.sin(1e9 * x.reduce((a, b) => a + b)));
    expectClose(
      curvatureAt(noisy, mean, sds).standardErrors.map((x, i) => x / sds[i]),
      filled(6, 1),
      2e-3,
    );
  });

  it('gives a positive definite proposal at a saddle', () => {
    const saddle = curvatureAt(
      targetOf(2, ([x, y]) => 3 * x * y - x * x - y * y),
      vector(0, 0),
      vector(1, 1),
    );
    const [a, b, , d] = saddle.covariance.data;
    expect(Math.min(a, a * d - b * b)).toBeGreaterThan(0);
    expect(saddle).toMatchObject({ hessian: 'repaired', flat: [0, 1] });
  });
});
