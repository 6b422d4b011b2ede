import { describe, expect, it } from 'vitest';
import {
  column,
  copyStateSpace,
  fromRows,
  identity,
  row,
  solveFirstOrder,
  solvePerfectForesight,
  tabulate,
  takeLogarithms,
  withAnticipation,
  zeros,
} from '../../../runtime/index.js';
import { expectClose } from '../../support/numbers.js';
import { autoregression } from '../simulate/support.js';
import { writtenModel } from '../steady/written-model.js';
import { growth, level, path, planOf, shock, solved, summary, trace, viewed } from './support.js';

const ahead = { anticipated: true };

/** What the views add to the same path without them. */
function effect(base, views, periods) {
  const [before, after] = [base, viewed(base, views)].map((each) => trace(each, periods).values);
  return { ...after, data: after.data.map((value, i) => value - before.data[i]) };
}

describe('an anticipated condition', () => {
  // p[t] = r[t] + r[t+1] / 2 + r[t+2] / 4 ..., as far as r is foreseen.
  const base = solved('p r', 'p = 0.5 * p(1) + r; r = a + b', 'a b', [1, 2]);

  it('acts from period 1, and nobody foresees the draws', () => {
    const hard = [path(0, 1, 3, 8, { using: [0], ...ahead })];
    const { values, shocks } = trace(viewed(base, { hard }), 4, 5);
    const r = column(trace(base, 4, 5).values, 1);
    expectClose(column(values, 0), [r[0] + 2, r[1] + 4, 8, r[3]]);
    expectClose(row(shocks, 2)[0], -row(shocks, 2)[1]);
    expectClose(summary(planOf(viewed(base, { hard })), 4).impliedShocks, [0, 0, 0, 0, 8, 0, 0, 0]);
  });

  it('is allowed for by a surprise condition before it', () => {
    const hard = [shock(0, 0, 3, 8, ahead), path(1, 0, 1, 0, { using: [1] })];
    expectClose(summary(planOf(viewed(base, { hard })), 3).impliedShocks, [0, -1, 0, 0, 8, 0]);
  });

  it('gives the perfect-foresight path of the shocks that it implies', () => {
    const equations = 'x = 0.4 * x(-1) + 0.4 * x(1) - 0.2 * z + u; z = 0.5 * z(-1) + x + 0.3 * z(1) + v';
    const still = solved('x z', equations, 'u v', [0, 0]);
    const hard = [1, 2, 3, 5].map((t) => path(0, 1, t, t - 3, { using: [1], ...ahead }));
    const { fans, impliedShocks } = summary(planOf(viewed(still, { hard })), 150, 1);
    const rest = new Float64Array(2);
    const exact = solvePerfectForesight(writtenModel('x z', equations, { shocks: 'u v' }), {
      parameters: new Float64Array(0),
      steadyState: rest,
      initial: rest,
      terminal: rest,
      guess: zeros(150, 2),
      shocks: impliedShocks,
    });
    expectClose(
      fans.map(({ mean }) => mean),
      [0, 1].map((i) => column(exact.path, i)),
    );
  });

  it('is a surprise where the model foresees nothing', () => {
    const [known, unknown] = [ahead, {}].map((more) =>
      viewed(autoregression(), { hard: [path(0, 0, 3, 1, more)] }),
    );
    expect(trace(known, 5)).toEqual(trace(unknown, 5));
  });

  it('is the same whether logs are taken before or after', () => {
    const model = writtenModel('p d', 'p = 0.8 * p(1) + d; log(d / 2) = 0.5 * log(d(-1) / 2) + a', {
      shocks: 'a',
    });
    const [levels, none, rest] = [Float64Array.of(10, 2), new Float64Array(0), new Float64Array(1)];
    const { space } = solveFirstOrder(model, levels, none, rest, identity(1));
    const [first, second] = [
      copyStateSpace(withAnticipation(model, space, none, rest)),
      copyStateSpace(space),
    ];
    [first, second].forEach(takeLogarithms);
    expectClose(first.anticipation.feedback, [0.8, 0]);
    expectClose(withAnticipation(model, second, none, rest, levels).anticipation.feedback, [0.8, 0]);
  });
});

describe('a long-run view', () => {
  it("takes the path to its level by the model's own dynamics", () => {
    const base = autoregression({ rho: 0.8, level: 1, start: 2, sd: 0.5 });
    const views = { longRun: [level(0, 0, 3)] };
    expectClose(
      effect(base, views, 4),
      [1, 2, 3, 4].map((t) => 2 * (1 - 0.8 ** t)),
    );
    expectClose(summary(planOf(viewed(base, views)), 2).impliedShocks, [0.8, 0.8]);
  });

  it('is foreseen, keeps identities and is the smallest in standard deviations', () => {
    const base = solved('p r', 'p = 0.5 * p(1) + r; r = 0.5 * r(-1) + a + b', 'a b', [1, 2]);
    const views = { longRun: [level(0, 0, 20)] };
    const r = [1, 2, 3].map((t) => 10 * (1 - 0.5 ** t));
    expectClose(
      effect(base, views, 3),
      r.map((value) => [20 + (value - 10) / 0.75, value]),
    );
    expectClose(summary(planOf(viewed(base, views)), 1).permanentShocks, [1, 2]);
    expectClose(
      summary(planOf(viewed(base, { longRun: [level(0, 0, 20, [1])] })), 1).permanentShocks,
      [0, 2.5],
    );
  });

  const equations =
    'y = y(-1) + g; g = 0.5 * g(-1) + a; c = 2 * y + x; x = 0.9 * x(-1) + b; dx = x - x(-1) + 1; dy = y - y(-1)';
  const trending = solved('y g c x dx dy', equations, 'a b', [1, 1], [0, 0, 0, 0, 1, 0]);
  const outcome = (...longRun) => summary(planOf(viewed(trending, { longRun })), 2);

  it('sets a drift, as growth or as the level of a difference', () => {
    for (const view of [growth(0, 2, 0.4), level(0, 5, 0.2)]) {
      const moved = effect(trending, { longRun: [view] }, 60);
      expectClose(
        row(moved, 59).map((value, i) => value - row(moved, 58)[i]),
        [0.2, 0, 0.4, 0, 0, 0],
      );
    }
  });

  it('moves the constant of a variable that no shock can', () => {
    expectClose(outcome(level(3, 4, 1.5), level(4, 3, 1)).movedConstants.flatMap(Object.values), [3, 4, 0.5]);
    expectClose(row(effect(trending, { longRun: [level(3, 4, 1.5)] }, 1), 0), [0, 0, 0, 0, 0.5, 0]);
  });

  it('lies beneath hard conditions', () => {
    const views = { longRun: [level(0, 0, 4)], hard: [path(1, 0, 1, -1)] };
    const base = autoregression({ rho: 0.5 });
    const { values, shocks } = trace(viewed(base, views), 2);
    expectClose([shocks.data[0], values.data[1]], [-3, -0.5 + 2 + shocks.data[1]]);
  });

  it('minds the shift and the exponential', () => {
    const base = { ...autoregression({ rho: 0, sd: 0, level: 1 }), exponentiate: [0] };
    const at = (more) => trace(viewed({ ...base, ...more }, { longRun: [level(0, 0, 7, [0])] }), 2);
    const rising = fromRows([[0.1], [0.2]]);
    expectClose(at({ shift: tabulate(2, 1, () => 0.3) }).values, [7, 7]);
    expect(at({ shift: rising }).kind).toBe('level-of-trend');
    expectClose(at({ shift: rising, settledShift: Float64Array.of(0.2) }).values.data[1], 7);
  });

  it('is refused where it makes no sense', () => {
    expect(outcome(level(1, 2, 1))).toMatchObject({ kind: 'level-of-trend', views: [1], name: 'c' });
    expect(outcome(growth(1, 3, 1)).kind).toBe('growth-of-stationary');
    expect(outcome(growth(1, 0, 1, [1])).kind).toBe('view-unreachable');
    expect(outcome(growth(1, 0, 1), growth(2, 2, 2)).kind).toBeUndefined();
    expect(outcome(growth(1, 0, 1), level(2, 3, 1), growth(3, 2, 3))).toMatchObject({
      kind: 'views-contradict',
      views: [1, 3],
    });
    expect(outcome(level(1, 4, 2), level(2, 4, 3)).kind).toBe('views-contradict');
    const twice = solved('y g', 'y = y(-1) + g(-1); g = g(-1) + a', 'a', [1]);
    expect(trace(viewed(twice, { longRun: [growth(0, 0, 1)] }), 1).kind).toBe('growth-unsettled');
  });
});
