import { describe, expect, it } from 'vitest';
import { accurateVariances, forecast, theoreticalMoments } from '../../../runtime/analysis/index.js';
import { cancels } from '../../../runtime/filter/index.js';
import { realSchur } from '../../../runtime/filter/real-schur.js';
import {
  at,
  column,
  fromRows,
  multiply,
  row,
  tabulate,
  toRows,
  transpose,
} from '../../../runtime/linalg/index.js';
import { expectClose, randomMatrix } from '../../support/numbers.js';
import { spaceOf } from '../analysis/spaces.js';
import {
  exactMeasurement,
  filterFor,
  GAPS,
  likelihoodOf,
  randomMeasurement,
  randomSpace,
  simulate,
  smoothedOf,
} from './systems.js';

const MIX = fromRows([
  [1, 1, 0],
  [1, 2, 1],
  [0, 1, 2],
]);
const UNMIX = fromRows([
  [3, -2, 1],
  [-2, 2, -1],
  [1, -1, 1],
]);

/** A triangular model, and the same in mixed states, all exact in binary. Variables 3 and 4 are common to both. */
function pair(coupling, root = 0.5) {
  const a = fromRows([
    [root, coupling, 1],
    [0, 0.25, 0.5],
    [0, 0, -0.75],
  ]);
  const b = fromRows([
    [1, 0],
    [0.5, 1],
    [0, 2],
  ]);
  const g = fromRows([
    [1, 0, 0],
    [0, 1, 1],
  ]);
  const d = [
    [1, 0.5],
    [0, 1],
  ];
  return {
    plain: spaceOf([...toRows(a), ...toRows(g)], [...toRows(b), ...d]),
    mixed: spaceOf(
      [...toRows(multiply(MIX, a, UNMIX)), ...toRows(multiply(g, UNMIX))],
      [...toRows(multiply(MIX, b)), ...d],
    ),
  };
}

/** The third state is 1 / gap times the difference of two that differ by `gap` times a shock. */
const spread = (gap) =>
  spaceOf(
    [
      [0.5, 0, 0],
      [0, 0.5, 0],
      [1 / gap, -1 / gap, 0],
      [0, 0, 1],
    ],
    [
      [1, gap],
      [1, 0],
      [0, 0],
      [1, 0],
    ],
  );

function problemOf(space, start, source = space, observed = [3]) {
  const measurement = exactMeasurement(observed.length);
  const observations = simulate(source, observed, measurement, 30, 1);
  return { space, observations, measurement, options: { start, presample: 0 } };
}

const ratios = (found, expected) => Array.from(found, (value, i) => value / expected[i]);

it.each([1, 2, 3, 6, 11])('finds a real Schur form of size %i', (n) => {
  for (const a of [randomMatrix(n, n, n), tabulate(n, n, (i, j) => Number((i + 1) % n === j))]) {
    const { t, q } = realSchur(a);
    expectClose(multiply(q, t, transpose(q)), a, 1e-13);
    for (let i = 2; i < n; i++) expect(Math.abs(at(t, i, i - 1) * at(t, i - 1, i - 2))).toBe(0);
  }
});

it('tells cancellation from large units', () => {
  expect(
    cancels(
      fromRows([
        [0.5, 1e12],
        [1e-13, 0.5],
      ]),
    ),
  ).toBe(false);
  expect(
    cancels(
      fromRows([
        [1e3, -1e3],
        [1e3, -1e3],
      ]),
    ),
  ).toBe(true);
});

describe('moments under cancellation', () => {
  const options = { variables: [3, 4], lags: 2 };

  it.each([{}, { filter: { kind: 'hp', lambda: 1600 } }, { pruned: true }])(
    'keep their digits with %o',
    (more) => {
      const [plain, mixed] = Object.values(pair(4096)).map((space) => {
        const quadratic = tabulate(5, 15, (i, product) => Number(i >= 3 && product === 14));
        const secondOrder = { quadratic, riskCorrection: new Float64Array(5) };
        return theoreticalMoments({ ...space, secondOrder }, { ...options, ...more });
      });
      expectClose(ratios(mixed.covariance.data, plain.covariance.data), [1, 1, 1, 1], 1e-6);
      for (const part of ['mean', 'autocorrelations', 'decomposition'])
        expectClose(mixed[part], plain[part], 1e-6);
    },
  );

  it('agree with the bands of a long forecast', () => {
    const { mixed } = pair(4096);
    const bands = row(forecast(mixed, new Float64Array(3), 200).sd, 199);
    expectClose(ratios(accurateVariances(mixed).map(Math.sqrt), bands), [1, 1, 1, 1, 1], 1e-6);
  });

  it('are refused where rounding decides them', () => {
    const { mixed } = pair(2 ** 23);
    expect(accurateVariances(mixed)).toBeUndefined();
    expect(theoreticalMoments(mixed, options)).toMatchObject({
      accurate: false,
      mean: Float64Array.of(NaN, NaN),
    });
  });

  it('do not lose a small difference of large states, and do lose one that is nothing', () => {
    expectClose(accurateVariances(spread(2 ** -28))[2], 4 / 3, 1e-6);
    expect(
      accurateVariances(
        spaceOf(
          [
            [0.7, 0],
            [0, 0.7],
            [3, -1],
          ],
          [[0.1], [0.3], [0]],
        ),
      )[2],
    ).toBe(0);
  });

  it('see a random walk beside its multiple in currency units', () => {
    const space = spaceOf(
      [
        [1, 0, 0],
        [1e13, 0.5, 0],
        [0, 0, 0.5],
      ],
      [[1], [0], [1]],
    );
    expectClose(
      accurateVariances(space).map((variance) => variance || -1),
      [-1, -1, 4 / 3],
    );
  });
});

describe('the filter under cancellation', () => {
  it.each([
    ['stationary', 0.5, 0],
    // The unit root's direction, (1, 0, 0), is sqrt(2) long in the mixed states.
    ['diffuse', 1, Math.log(2) / 2],
  ])('matches the triangular model from a %s start', (start, root, scale) => {
    const { plain, mixed } = pair(start === 'diffuse' ? 256 : 4096, root);
    const [easy, hard] = [plain, mixed].map((space) => problemOf(space, start, plain));
    expectClose(likelihoodOf(hard), likelihoodOf(easy) + scale, 1e-7);
    expectClose(smoothedOf(hard).shocks, smoothedOf(easy).shocks, 1e-6);
    const [before, after] = [easy, hard].map((one) => filterFor(one).endOfData(one.space, one.measurement));
    expectClose(after.mean, multiply(MIX, { rows: 3, columns: 1, data: before.mean }).data, 1e-5);
    expectClose(after.covariance, multiply(MIX, before.covariance, transpose(MIX)), 1e-5);
  });

  it("returns to the model's own states afterwards", () => {
    const { plain, mixed } = pair(4096);
    const problem = problemOf(plain, 'wide');
    const filter = filterFor(problem);
    filter.logLikelihood(mixed, problem.measurement);
    expect(filter.logLikelihood(plain, problem.measurement)).toBe(likelihoodOf(problem));
  });

  it.each([pair(2 ** 23).mixed, spread(1.1e-7)])('refuses a likelihood that rounding decides', (space) => {
    const problem = problemOf(space, 'stationary');
    const filter = filterFor(problem);
    expect(filter.logLikelihood(space, problem.measurement)).toBe(-Infinity);
    expect(filter.failure).toEqual({ kind: 'inaccurate' });
  });
});

describe('more observations than shocks', () => {
  function rounded(seed) {
    const space = randomSpace({ states: 5, shocks: 2, seed });
    const measurement = randomMeasurement(3, 0, seed);
    const observations = simulate(space, [0, 2, 7], measurement, 80, seed, GAPS.scattered(seed));
    observations.data.data.forEach((value, i, all) => (all[i] = Number(value.toPrecision(7))));
    return { space, observations, measurement, options: { start: 'stationary', presample: 0 } };
  }

  it.each([1, 2, 3, 4, 5, 6])('are smoothed although rounded, with gaps (%i)', (seed) => {
    const problem = rounded(seed);
    const { deviations } = smoothedOf(problem);
    const { mean } = filterFor(problem).endOfData(problem.space, problem.measurement);
    expectClose(mean, row(deviations, 79).slice(1, 6), 1e-3);
  });

  it('are still refused when one is wrong', () => {
    const problem = rounded(1);
    const { data } = problem.observations;
    const t = column(data, 0).findIndex(
      (_, period) => period > 40 && row(data, period).every(Number.isFinite),
    );
    row(data, t)[0] += 0.1;
    expect(smoothedOf(problem).kind).toBe('contradicted');
  });
});
