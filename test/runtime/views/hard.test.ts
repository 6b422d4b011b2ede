import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { inverse, Matrix as Dense } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import {
  add,
  at,
  column,
  identity,
  multiply,
  normalCdf,
  row,
  tabulate,
  toDense,
  transpose,
} from '../../../runtime/index.js';
import { expectClose, randomMatrix } from '../../support/numbers.js';
import { autoregression, randomProjection, simulate } from '../simulate/support.js';
import { path, planOf, shock, solved, summary, trace, viewed } from './support.js';

/** Every variable in every period as mean + B u, with u the start and then the shocks, of covariance S. */
function stacked({ space, start, startCovariance, shift }, periods) {
  const [s, k] = [space.states.length, space.shocks.length];
  const size = s + periods * k;
  const covariance = new Dense(size, size);
  if (startCovariance) covariance.setSubMatrix(toDense(startCovariance), 0, 0);
  const [rows, levels] = [[], []];
  let x = Dense.eye(s, size);
  for (let t = 0; t < periods; t++) {
    covariance.setSubMatrix(toDense(space.covariance), s + t * k, s + t * k);
    const now = new Dense(space.variables.length, size).setSubMatrix(toDense(space.impact), 0, s + t * k);
    const d = toDense(space.transition).mmul(x).add(now);
    rows.push(...d.to2DArray());
    levels.push(...space.steadyState.map((value, i) => value + (shift ? at(shift, t, i) : 0)));
    x = d.subMatrixRow(space.states);
  }
  const centre = Dense.columnVector([...start, ...new Array(periods * k).fill(0)]);
  return { b: new Dense(rows), levels: Dense.columnVector(levels), centre, covariance };
}

/** u* = keep u + move, straight from the definition. */
function bruteForce(projection, hard, periods) {
  const { space } = projection;
  const [n, s, k] = [space.variables.length, space.states.length, space.shocks.length];
  const { b, levels, centre, covariance } = stacked(projection, periods);
  const cell = ({ period, index }) => (period - 1) * n + index;
  const unit = ({ period, index }) => Dense.eye(b.columns).getRow(s + (period - 1) * k + index);
  const c = new Dense(hard.map((each) => (each.of === 'shock' ? unit(each) : b.getRow(cell(each)))));
  const targets = hard.map((each) => each.value - (each.of === 'shock' ? 0 : levels.get(cell(each), 0)));
  const columns = hard.map(({ using }, i) => {
    if (!using) return covariance.mmul(c.getRowVector(i).transpose()).to1DArray();
    const given = inverse(inverse(toDense(space.covariance)).selection(using, using));
    const result = new Array(b.columns).fill(0);
    for (let t = 0; t < periods; t++) {
      const places = using.map((j) => s + t * k + j);
      c.selection([i], places)
        .mmul(given)
        .to1DArray()
        .forEach((value, j) => (result[places[j]] = value));
    }
    return result;
  });
  const kk = new Dense(columns).transpose();
  const gain = kk.mmul(inverse(c.mmul(kk)));
  const keep = Dense.eye(b.columns).sub(gain.mmul(c));
  const move = gain.mmul(Dense.columnVector(targets));
  const gap = Dense.columnVector(targets).sub(c.mmul(centre));
  return {
    inputs: (u) => keep.mmul(Dense.columnVector(u)).add(move).to1DArray(),
    mean: b.mmul(keep.mmul(centre).add(move)).add(levels).to1DArray(),
    variance: b.mmul(keep).mmul(covariance).mmul(b.mmul(keep).transpose()).diag(),
    squaredDistance: gap
      .transpose()
      .mmul(inverse(c.mmul(covariance).mmul(c.transpose())))
      .mmul(gap)
      .get(0, 0),
  };
}

function uncertain(seed) {
  const root = randomMatrix(3, 3, seed + 5);
  return {
    ...randomProjection({ n: 5, s: 3, k: 4 }, seed),
    startCovariance: add(identity(3), multiply(root, transpose(root))),
    shift: randomMatrix(40, 5, seed + 6),
  };
}

const CASES = {
  'all shocks': [path(0, 0, 1, 1), path(0, 0, 2, -2), path(1, 3, 4, 0.5), shock(2, 1, 2, 3)],
  'named shocks': [1, 2, 3].map((t) => path(0, 4, t, t, { using: [0, 2] })),
  'a mix': [path(0, 1, 3, 2, { using: [3] }), path(1, 2, 2, -1), shock(2, 0, 1, 1, { using: [0] })],
};

describe.each(Object.entries(CASES))('conditions met by %s', (_, hard) => {
  it("adjust each path's own draws as the definition says", () => {
    const check = (seed, which) => {
      const projection = uncertain(seed);
      const [before, after] = [projection, viewed(projection, { hard })].map((each) => trace(each, 5, which));
      const expected = bruteForce(projection, hard, 5).inputs([...before.start, ...before.shocks.data]);
      expectClose([after.start, after.shocks], expected, 1e-7);
    };
    fc.assert(fc.property(fc.nat(1000), fc.integer({ min: 1, max: 99 }), check), { seed: 1, numRuns: 15 });
  });

  it('give the means, variances and distance of Gaussian conditioning', () => {
    const [projection, paths] = [uncertain(3), 20_000];
    const { mean, variance, squaredDistance, inputs } = bruteForce(projection, hard, 5);
    const { fans, plausibility } = summary(planOf(viewed(projection, { hard })), 5, paths);
    mean.forEach((expected, cell) => {
      const [fan, t, sd] = [fans[cell % 5], Math.floor(cell / 5), Math.sqrt(Math.abs(variance[cell]))];
      expect(Math.abs(fan.mean[t] - expected)).toBeLessThan((4 * sd) / Math.sqrt(paths) + 1e-9);
      expect(Math.abs(fan.sd[t] - sd)).toBeLessThan((4 * sd) / Math.sqrt(2 * paths) + 1e-6);
    });
    const moved = Array.from(inputs([...projection.start, ...Array(20).fill(0)]));
    const squared = (values, covariance) =>
      inverse(toDense(covariance)).mmul(Dense.columnVector(values)).dot(values);
    const ofInputs = [0, 1, 2, 3, 4].reduce(
      (sum, t) => sum + squared(moved.slice(3 + 4 * t, 7 + 4 * t), projection.space.covariance),
      squared(
        moved.slice(0, 3).map((value, j) => value - projection.start[j]),
        projection.startCovariance,
      ),
    );
    // Named shocks must go further than the likeliest way there.
    expectClose(plausibility.distance ** 2, ofInputs, 1e-7);
    if (hard.some(({ using }) => using)) expect(ofInputs).toBeGreaterThan(squaredDistance);
    else expectClose(ofInputs, squaredDistance, 1e-7);
    expect(plausibility.degrees).toBe(hard.length);
  });
});

describe('a hard condition', () => {
  it('makes a Brownian bridge of a random walk', () => {
    const hard = [path(0, 0, 40, 8)];
    const facts = summary(planOf(viewed(autoregression({ rho: 1, sd: 2 }), { hard })), 44, 20_000);
    const t = Array.from({ length: 44 }, (_, i) => i + 1);
    expectClose(
      facts.fans[0].mean,
      t.map((h) => Math.min(8, h / 5)),
      0.08,
    );
    expectClose(
      facts.fans[0].sd,
      t.map((h) => 2 * Math.sqrt(h > 40 ? h - 40 : (h * (40 - h)) / 40)),
      0.02,
    );
    expect([facts.fans[0].mean[39], facts.fans[0].sd[39]]).toEqual([8, 0]);
    expectClose(
      facts.impliedShocks,
      t.map((h) => (h > 40 ? 0 : 0.1)),
    );
    expectClose(Object.values(facts.plausibility), [Math.sqrt(0.4), 1, 2 * normalCdf(-Math.sqrt(0.4))]);
    expectClose(Object.values(facts.calibration), [0.2, (1 + Math.sqrt(1 - Math.exp(-0.01))) / 2]);
  });

  it('leaves the start, later periods and the shocks outside `using` bit for bit as drawn', () => {
    const projection = uncertain(1);
    const [before, after] = [{}, { hard: CASES['named shocks'] }].map((views) =>
      trace(viewed(projection, views), 40, 7),
    );
    expect(after.start).toEqual(before.start);
    for (const j of [1, 3]) expect(column(after.shocks, j)).toEqual(column(before.shocks, j));
    expect(after.shocks.data.slice(12)).toEqual(before.shocks.data.slice(12));
    expect(row(after.shocks, 2)).not.toEqual(row(before.shocks, 2));
  });

  it('gives a path the same bits in any block and over any horizon, among posterior draws', () => {
    const hard = [path(0, 0, 35, 1), path(1, 2, 3, 0)];
    const projections = [1, 2, 3].map((seed, i) => viewed(uncertain(seed), { hard: hard.slice(i % 2) }));
    const all = simulate(projections, { paths: 30, periods: 40 });
    expect(simulate(projections, { firstPath: 14, paths: 1, periods: 6 })).toEqual(all.slice(2600, 2630));
  });

  it('is on the reported value, after the shift and the exponential', () => {
    const base = { ...autoregression({ level: 1 }), shift: tabulate(3, 1, (t) => t / 10), exponentiate: [0] };
    const { values, shocks } = trace(viewed(base, { hard: [path(0, 0, 2, 5)] }), 3);
    expect(values.data[1]).toBe(5);
    expectClose(1.1 + 0.9 * shocks.data[0] + shocks.data[1], Math.log(5));
  });

  it('moves a named shock without variance only as far as the others cannot serve', () => {
    const base = solved('x y', 'x = a + b; y = b', 'a b', [1, 0]);
    const both = { using: [0, 1] };
    expectClose(trace(viewed(base, { hard: [path(0, 0, 1, 3, both)] }), 1).shocks, [3, 0]);
    const needed = viewed(base, { hard: [path(0, 0, 1, 3, both), path(1, 1, 1, 1, both)] });
    expectClose(trace(needed, 1).shocks, [2, 1]);
    expect(summary(planOf(needed), 1)).toMatchObject({
      plausibility: { distance: Infinity, tailProbability: 0 },
      calibration: undefined,
      shocksWithoutVariance: [1],
    });
    expectClose(trace(viewed(base, { hard: [shock(0, 1, 1, 2), path(1, 0, 1, 3)] }), 1).shocks, [1, 2]);
  });

  it("may repeat another through a state that is known but for a smoother's rounding", () => {
    const base = solved('x d', 'x = 0.5 * x(-1) + a; d = x - x(-1)', 'a', [1]);
    const known = { ...base, start: Float64Array.of(2), startCovariance: tabulate(1, 1, () => 4e-16) };
    const outcome = (d) => trace(viewed(known, { hard: [path(0, 0, 1, 3), path(1, 1, 1, d)] }), 1).kind;
    expect([outcome(1), outcome(1.1)]).toEqual(['path', 'views-contradict']);
  });

  it('fixes a shock at second order', () => {
    const base = randomProjection({ n: 3, s: 2, k: 2, order: 2 }, 1);
    const [before, after] = [base, viewed(base, { hard: [shock(0, 0, 2, -1.5)] })].map((each) =>
      trace(each, 3),
    );
    const slope = at(base.space.covariance, 0, 1) / at(base.space.covariance, 0, 0);
    expect(at(after.shocks, 1, 0)).toBe(-1.5);
    expectClose(at(after.shocks, 1, 1), at(before.shocks, 1, 1) + slope * (-1.5 - at(before.shocks, 1, 0)));
  });
});

describe("Dynare's conditional forecast", () => {
  const dynare = JSON.parse(readFileSync(new URL('fixtures/conditional.json', import.meta.url), 'utf8'));
  const equations = `y = 0.6 * y(1) + 0.3 * y(-1) - 0.2 * (r - 1 - (p(1) - 0.5)) + g;
    p - 0.5 = 0.9 * (p(1) - 0.5) + 0.1 * y + u;
    r - 1 = 0.7 * (r(-1) - 1) + 0.3 * (1.5 * (p - 0.5) + 0.2 * y) + er;
    u = 0.5 * u(-1) + eu; g = 0.8 * g(-1) + eg`;
  const options = { using: [0, 1], contemporaneous: true };
  const hard = [1.5, 1.5, 1.25, 0.75].flatMap((r, t) => [
    path(0, 2, t + 1, r, options),
    path(1, 1, t + 1, 0.8, options),
  ]);
  // Dynare does not draw the controlled shocks at all.
  const model = (sd) => solved('y p r u g', equations, 'eg er eu', [0, 0, sd], [0, 0.5, 1, 0, 0]);

  it('has the same means and controlled shocks', () => {
    const { fans, impliedShocks } = summary(planOf(viewed(model(0), { hard })), 8);
    expectClose(
      [0, 1, 2, 4].map((i) => fans[i].mean),
      Object.values(dynare.means),
      1e-9,
    );
    expectClose(
      [0, 1].map((j) => column(impliedShocks, j).slice(0, 4)),
      Object.values(dynare.controlled),
      1e-9,
    );
  });

  it('has the same band', () => {
    const [low, high] = summary(planOf(viewed(model(0.1), { hard })), 8, 20_000).fans[0].quantiles;
    expectClose(
      high.map((value, t) => value - low[t]),
      dynare.bandWidth,
      0.015,
    );
  });

  it('moves no shock outside the constrained periods', () => {
    const base = autoregression();
    const { shocks } = trace(
      viewed(base, { hard: [path(0, 0, 3, 1, { using: [0], contemporaneous: true })] }),
      3,
    );
    expect(shocks.data.slice(0, 2)).toEqual(trace(base, 2).shocks.data);
  });
});
