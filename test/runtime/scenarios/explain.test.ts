import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { column, explainPaths, identity, rankPaths, tabulate } from '../../../runtime/index.js';
import { expectClose, randomMatrix } from '../../support/numbers.js';
import { autoregression, everyNth, randomProjection, simulate } from '../simulate/support.js';
import { level, path, planOf, shock, trace, viewed } from '../views/support.js';

const explainPath = (plan, { path, ...request }) => explainPaths(plan, { ...request, paths: [path] });

const VIEWS = {
  hard: [
    path(0, 0, 2, 1),
    path(0, 0, 9, 2),
    path(1, 3, 3, -1, { using: [0, 1], anticipated: true }),
    shock(2, 2, 1, 2),
  ],
  longRun: [level(3, 1, 2), level(6, 2, 0)],
  bounds: [
    { view: 4, kind: 'floor', variable: 1, value: 0 },
    { view: 5, kind: 'cap', variable: 1, value: 1, periods: [2, 50] },
  ],
};

function randomPlan(seed) {
  const projections = [seed, seed + 9].map((each) => {
    const { space, start } = randomProjection({ n: 4, s: 2, k: 3 }, each);
    const feedback = tabulate(4, 1, (i) => 0.5 - i / 5);
    const base = { space: { ...space, anticipation: { forward: [0], feedback } }, start };
    const shift = { shift: randomMatrix(12, 4, each), settledShift: new Float64Array(4) };
    return viewed({ ...base, ...shift, startCovariance: identity(2) }, VIEWS);
  });
  return planOf(projections[0], { projections });
}

const partsOf = ({ reference, start, shocks, views }) => [reference, start, ...shocks, ...views];
const total = (parts) => parts[0].map((_, t) => parts.reduce((sum, part) => sum + part[t], 0));

describe('an explanation', () => {
  const variables = [0, 1, 2, 3];

  it('has the very values of the path, and parts that add up to them', () => {
    const check = (seed, which, periods) => {
      const plan = randomPlan(seed);
      const explanation = explainPath(plan, { seed: 1, path: which, periods, variables });
      const values = simulate(plan.projections, { firstPath: which, paths: 1, periods });
      expect(explanation.views).toEqual([0, 1, 2, 3, 4, 5, 6]);
      explanation.variables.forEach((each, i) => {
        expect(each.values).toEqual(everyNth(values, 4, i));
        expect(each.remainder).toBeUndefined();
        expectClose(total(partsOf(each)), each.values, 1e-8);
      });
    };
    const cases = [fc.nat(999), fc.integer({ min: 1, max: 50 }), fc.integer({ min: 1, max: 12 })];
    fc.assert(fc.property(...cases, check), { seed: 1, numRuns: 25 });
  });

  it('gives the start, the draws and a view their closed forms', () => {
    const base = autoregression({ rho: 0.5, sd: 2, level: 3, start: 4 });
    const [a, b] = trace(base, 2).shocks.data;
    const plan = planOf(viewed(base, { hard: [shock(7, 0, 1, -4)] }));
    const explanation = explainPath(plan, { seed: 1, path: 1, periods: 2, variables: [0] });
    expectClose(partsOf(explanation.variables[0]), [3, 3, 2, 1, a, a / 2 + b, -4 - a, -2 - a / 2]);
    expectClose([explanation.drawnShocks, explanation.adjustedShocks], [a / 2, b / 2, -2, b / 2]);
  });

  it('labels what is not linear', () => {
    const request = { seed: 1, path: 2, periods: 5, variables: [0] };
    const curved = randomProjection({ n: 2, s: 1, k: 2, order: 2 }, 1);
    const straight = { ...curved, space: { ...curved.space, secondOrder: undefined } };
    const [second] = explainPath(planOf(curved), request).variables;
    expect(second.remainder.of).toBe('second-order');
    expectClose(total(partsOf(second)), column(trace(straight, 5, 2).values, 0));
    expectClose(total([...partsOf(second), second.remainder.values]), second.values);

    const [logged] = explainPath(
      planOf({ ...autoregression({ level: 2 }), exponentiate: [0] }),
      request,
    ).variables;
    const d = trace(autoregression(), 5, 2).values.data;
    expect(logged.remainder.of).toBe('exponential');
    expectClose(
      logged.remainder.values,
      d.map((x) => Math.exp(2) * (Math.exp(x) - 1 - x)),
    );
  });

  it('of several paths is the weighted mean of theirs', () => {
    const [plan, request] = [randomPlan(4), { seed: 1, periods: 10, variables }];
    const [paths, weights] = [
      [1, 6, 10, 7],
      [1, 2, 4, 1],
    ];
    const numbers = ({ variables, drawnShocks, adjustedShocks }) =>
      [
        ...variables.flatMap((each) => [each.values, ...partsOf(each)]),
        drawnShocks.data,
        adjustedShocks.data,
      ].flatMap((part) => [...part]);
    const each = paths.map((which, i) =>
      numbers(explainPath(plan, { ...request, path: which })).map((x) => (x * weights[i]) / 8),
    );
    expectClose(numbers(explainPaths(plan, { ...request, paths, weights })), total(each));
  });
});

it.each([
  ['sum', (x) => x[0] + x[1] + x[2]],
  ['mean', (x) => (x[0] + x[1] + x[2]) / 3],
  ['min', (x) => Math.min(...x)],
  ['max', (x) => Math.max(...x)],
  ['last', (x) => x[2]],
])('paths are ranked by their %s', (statistic, expected) => {
  const plan = randomPlan(2);
  const { statistics, weights } = rankPaths(plan, {
    paths: 70,
    periods: 6,
    seed: 1,
    variable: 1,
    statistic,
    from: 2,
    to: 4,
  });
  const values = everyNth(simulate(plan.projections, { paths: 70, periods: 6 }), 4, 1);
  expect(statistics).toEqual(statistics.map((_, i) => expected(values.slice(6 * i + 1, 6 * i + 4))));
  expect(weights).toEqual(new Float64Array(70).fill(1 / 70));
});
