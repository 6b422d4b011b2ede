import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { collinearityPatterns } from '../../../runtime/identification/collinearity.js';
import { differentiate } from '../../../runtime/identification/derivatives.js';
import { fromRows, identify, tabulate, zeros } from '../../../runtime/index.js';

const diagonalOf = (deviations) =>
  tabulate(deviations.length, deviations.length, (i, j) => (i === j ? deviations[i] ** 2 : 0));

/** Every variable is a state. `describeAt` gives the matrices at theta, or nothing where there is no solution. */
function analyse(describeAt, theta, options = {}) {
  const { observed = [0] } = options;
  const model = {
    solve(point) {
      const given = describeAt(...point);
      if (!given) return false;
      const { transition, deviations, mean = transition.map(() => 0), trend, errors } = given;
      const impact = given.impact ? fromRows(given.impact) : diagonalOf(deviations.map(() => 1));
      this.space = {
        steadyState: Float64Array.from(mean),
        states: [...transition.keys()],
        transition: fromRows(transition),
        impact,
        covariance: diagonalOf(deviations),
      };
      this.measurement = {
        mean: Float64Array.from(observed, (i) => mean[i]),
        trend: Float64Array.from(observed, (i) => trend?.[i] ?? 0),
        errorCovariance: errors ? diagonalOf(errors) : zeros(observed.length, observed.length),
      };
      return true;
    },
  };
  const settings = { observed, lags: 1, correlations: false, periods: 200, largestGroup: 1, ...options };
  return identify(model, Float64Array.from(theta), settings);
}

const autoregression = (rho, sd, mean = 0) =>
  Math.abs(rho) <= 1 ? { transition: [[rho]], deviations: [sd], mean: [mean] } : undefined;
const expectRatios = (found, expected, digits = 7) =>
  expected.forEach((value, i) => expect(found[i] / value).toBeCloseTo(1, digits));
const between = (min, max) => fc.double({ min, max, noNaN: true });

describe('an AR(1)', () => {
  it('has the textbook information in any units', () => {
    const property = fc.property(between(-0.9, 0.9), between(-5, 5), (rho, power) => {
      const sd = 10 ** power;
      const { moments, bounds } = analyse(autoregression, [rho, sd, 3 * sd]);
      expect(moments).toEqual({ rank: 3, ineffective: [], collinear: [] });
      const errors = [Math.sqrt(1 - rho ** 2), sd / Math.SQRT2, sd / (1 - rho)].map(
        (e) => e / Math.sqrt(200),
      );
      expectRatios(bounds.joint, errors);
      expectRatios(bounds.alone, errors);
    });
    fc.assert(property, { seed: 1, numRuns: 6 });
  });

  it('has the cosine of its two gradients', () => {
    const rho = 0.7;
    const [byRho, bySd] = [
      [2 * rho, 1 + rho ** 2],
      [1, rho],
    ];
    const cosine = (byRho[0] * bySd[0] + byRho[1] * bySd[1]) / Math.hypot(...byRho) / Math.hypot(...bySd);
    const { patterns } = analyse(autoregression, [rho, 2]);
    expect(patterns[0][0].members).toEqual([1]);
    expect(patterns[0][0].cosine).toBeCloseTo(cosine, 10);
  });

  it('is identified close to a unit root, and takes the lag that its variance alone lacks', () => {
    expect(analyse(autoregression, [0.9995, 1], { periods: undefined }).moments.rank).toBe(2);
    expect(analyse(autoregression, [0.5, 1], { lags: 0 })).toMatchObject({ lags: 1, moments: { rank: 2 } });
  });

  it('has no derivative by a root of 1, and no analysis beyond it', () => {
    expect(analyse(autoregression, [1, 1])).toEqual({ kind: 'no-derivative', parameters: [0] });
    expect(analyse(autoregression, [1.5, 1])).toEqual({ kind: 'no-solution' });
  });
});

describe('parameters that act together', () => {
  it('finds a product a*b, whatever the size of its factors', () => {
    const property = fc.property(between(0.1, 0.95), between(-6, 6), (rho, power) => {
      const theta = [rho * 10 ** power, 10 ** -power, 0.5];
      const { solution, moments, bounds, patterns } = analyse(
        (a, b, sd) => autoregression(a * b, sd),
        theta,
        { lags: 3 },
      );
      const verdict = { rank: 2, ineffective: [], collinear: [{ members: [0, 1], excess: 1 }] };
      expect([solution, moments]).toEqual([verdict, verdict]);
      expect(patterns[0][0].cosine).toBeCloseTo(1, 10);
      expect([...bounds.joint.subarray(0, 2)]).toEqual([Infinity, Infinity]);
      expectRatios(
        [bounds.alone[0], bounds.joint[2]],
        [Math.sqrt((1 - rho ** 2) / 200) / theta[1], 0.5 / 20],
        5,
      );
    });
    fc.assert(property, { seed: 2, numRuns: 6 });
  });

  it('keeps separate sets apart, and counts how many of each to fix', () => {
    const model = (a, s, b, t, c) => autoregression(a * b * c, Math.exp(s) + t ** 3);
    expect(analyse(model, [0.9, 0.1, 0.8, 0.7, 0.6], { lags: 4 }).moments.collinear).toEqual([
      { members: [1, 3], excess: 1 },
      { members: [0, 2, 4], excess: 2 },
    ]);
  });

  it('tells a faint effect from rounding error', () => {
    const faint = analyse((a, b) => autoregression(a * b, 1 + 1e-7 * b), [0.8, 0.7]);
    expect(faint.moments.rank).toBe(2);
    const cancelled = analyse((a, b) => autoregression((Math.exp(Math.log(a * b)) / b) * 0.9, 1), [0.8, 0.7]);
    expect(cancelled.moments).toEqual({ rank: 1, ineffective: [1], collinear: [] });
    expect(cancelled.bounds.joint[1]).toBe(Infinity);
    expectRatios(cancelled.bounds.joint, [Math.sqrt((1 - 0.72 ** 2) / 200) / 0.9]);
  });
});

describe('the information', () => {
  it('is that of a VAR(1), where a coefficient has the variance sd^2 inverse(Var(y))', () => {
    const model = (a, b) => ({
      transition: [
        [0.5, 0],
        [a, b],
      ],
      deviations: [1, 2],
    });
    const { bounds } = analyse(model, [0.4, -0.3], { observed: [0, 1] });
    const first = 1 / (1 - 0.25);
    const cross = (0.5 * 0.4 * first) / (1 + 0.5 * 0.3);
    const second = (0.16 * first - 2 * 0.4 * 0.3 * cross + 4) / (1 - 0.09);
    const scale = 4 / (first * second - cross ** 2) / 200;
    expectRatios(bounds.joint, [Math.sqrt(scale * second), Math.sqrt(scale * first)]);
  });

  it('does not exist when one observable determines another, unless it is measured with error', () => {
    const model = (rho, error) => ({
      transition: [
        [rho, 0],
        [2 * rho, 0],
      ],
      impact: [[1], [2]],
      deviations: [1],
      errors: [0, error],
    });
    expect(analyse((rho) => model(rho, 0), [0.5], { observed: [0, 1] }).bounds).toBe('singular');
    expectRatios(analyse(model, [0.5, 0.3], { observed: [0, 1] }).bounds.joint, [
      Math.sqrt(0.75 / 200),
      0.3 / 20,
    ]);
  });
});

describe('unit roots', () => {
  it('reveal a drift but not a level', () => {
    const walk = (sd, level, drift) => ({
      transition: [[1]],
      deviations: [sd],
      mean: [level],
      trend: [drift],
    });
    const { moments, differenced, bounds } = analyse(walk, [2, 5, 0.3]);
    expect([differenced, moments.ineffective, bounds.joint[1]]).toEqual([[0], [1], Infinity]);
    expectRatios([bounds.joint[0], bounds.joint[2]], [2 / 20, 2 / Math.sqrt(200)]);
  });

  it('give what the stationary differences give, also when repeated', () => {
    const twice = (rho, sd) => ({
      transition: [
        [1, 1, rho],
        [0, 1, rho],
        [0, 0, rho],
      ],
      impact: [[1], [1], [1]],
      deviations: [sd],
    });
    const [found, expected] = [twice, autoregression].map((model) => analyse(model, [0.6, 2]));
    expectRatios(found.bounds.joint, [...expected.bounds.joint]);
    expect(found.patterns[0][0].cosine).toBeCloseTo(expected.patterns[0][0].cosine, 8);
  });

  it('keep the mean and the coefficient of a cointegrating relation', () => {
    const pair = (gap, slope, sd) => ({
      transition: [
        [1, 0],
        [slope, 0],
      ],
      impact: [
        [1, 0],
        [slope, 1],
      ],
      deviations: [1, sd],
      mean: [0, gap],
    });
    const { moments, differenced, cointegrated, bounds } = analyse(pair, [3, 2, 0.5], { observed: [0, 1] });
    expect([moments.rank, differenced, cointegrated]).toEqual([3, [0], [1]]);
    expectRatios([bounds.joint[0], bounds.joint[2]], [0.5 / Math.sqrt(200), 0.5 / 20]);
  });

  it('are refused when seasonal', () => {
    expect(analyse((sd) => autoregression(-1, sd), [1])).toEqual({
      kind: 'not-stationary',
      observables: [0],
    });
  });
});

describe('the parts', () => {
  it('differentiates within its stated error, also at and near zero', () => {
    for (const x of [0, 1e-12, 0.3, 0.999, -40]) {
      const f = ([t]) => (t < 1 ? Float64Array.of(Math.exp(t), 1 / (1 - t)) : undefined);
      const sizes = f([x]);
      const { values, error } = differentiate(f, Float64Array.of(x), 0, sizes);
      const exact = [Math.exp(x), 1 / (1 - x) ** 2];
      expect(Math.hypot(...exact.map((slope, i) => (values[i] - slope) / sizes[i]))).toBeLessThan(error);
      expectRatios(values, exact, 9);
    }
  });

  it('finds a best pair that does not hold the best single column', () => {
    const columns = [
      [1, 1, 0],
      [1, 1, 0.5],
      [1, 0, 0],
      [0, 1, 0],
    ].map((column) => Float64Array.from(column));
    const [[single, pair, triple]] = collinearityPatterns(columns, 9);
    expect([single.members, pair.members, triple.members]).toEqual([[1], [2, 3], [2, 3]]);
    expectRatios([single.cosine, pair.cosine], [Math.sqrt(2 / 2.25), 1]);
  });
});
