import { describe, expect, it } from 'vitest';
import { row, tabulate } from '../../../runtime/index.js';
import { expectClose } from '../../support/numbers.js';
import { autoregression, randomProjection, simulate } from '../simulate/support.js';
import { path, planOf, shock, solved, summary, trace, viewed } from './support.js';

describe.each([1, 1e-9, 1e9])('with one variable in units of %d', (unit) => {
  const base = solved(
    'x y z w',
    'x = 0.5 * x(-1) + a; y = 0.3 * x + b; z = x + y; w = x(-1)',
    'a b',
    [2, 1e-7],
  );
  const { impact, transition } = base.space;
  for (const matrix of [impact, transition]) row(matrix, 2).set(row(matrix, 2).map((value) => value * unit));
  const outcome = (...hard) => summary(planOf(viewed(base, { hard })), 3);
  const [x, y] = [path(1, 0, 2, 1), path(2, 1, 2, 0.3 + 1e-7)];

  it('conditions that repeat others are accepted', () => {
    const { plausibility } = outcome(
      x,
      y,
      path(3, 2, 2, (1.3 + 1e-7) * unit),
      x,
      path(4, 3, 3, 1),
      path(5, 3, 1, 0),
    );
    expect(plausibility.degrees).toBe(2);
    expectClose(plausibility.distance ** 2, 1 / 5 + 1, 1e-6);
  });

  it('conditions that contradict others name them, and no bystander', () => {
    const failure = outcome(path(0, 0, 1, 4), x, y, path(3, 2, 2, 1.31 * unit));
    expect(failure).toMatchObject({ kind: 'views-contradict', views: [1, 2, 3], name: 'z', period: 2 });
    expectClose(failure.implied / unit, 1.3 + 1e-7, 1e-8);
  });

  it('conditions out of reach are told apart from both', () => {
    expect(outcome(path(7, 3, 1, 1))).toMatchObject({
      kind: 'view-unreachable',
      views: [7],
      name: 'w',
      implied: 0,
    });
    expect(outcome(path(7, 0, 2, 0, { using: [1] }))).toMatchObject({ kind: 'view-unreachable', views: [7] });
    const shared = [path(1, 0, 1, 1, { using: [0] }), path(2, 2, 1, 1.3 * unit, { using: [0] })];
    expect(outcome(...shared)).toMatchObject({
      kind: 'view-unreachable',
      views: [1, 2],
      name: 'z',
      period: 1,
    });
  });
});

describe('views are refused', () => {
  const kindOf = (projection, views, periods = 3) => summary(planOf(viewed(projection, views)), periods).kind;

  it('where offsetting shocks explode', () => {
    const base = solved('y m', 'y = a + 3 * m(-1) + b; m = a', 'a b', [1, 1]);
    const held = (periods) => Array.from({ length: periods }, (_, t) => path(0, 0, t + 1, 0, { using: [0] }));
    expect(kindOf(base, { hard: held(8) })).toBeUndefined();
    expect(kindOf(base, { hard: held(40) })).toBe('views-explode');
  });

  it('where an effect is only rounding error, or cancels', () => {
    const base = solved('x y', 'x = a + 1e-16 * b; y = b', 'a b', [1, 1]);
    expect(kindOf(base, { hard: [path(0, 0, 1, 1, { using: [1] })] })).toBe('view-unreachable');
    const flat = solved('x y', 'x = 1e-16 * a; y = a', 'a', [1]);
    expect(kindOf(flat, { hard: [path(0, 0, 1, 1)] })).toBe('view-unreachable');
    expect(trace(viewed(flat, { hard: [path(0, 0, 1, 0)] }), 1).shocks).toEqual(trace(flat, 1).shocks);
    const twins = solved('x', 'x = 3 * a - b', 'a b', [
      [0.01, 0.03],
      [0.03, 0.09],
    ]);
    expect(kindOf(twins, { hard: [path(0, 0, 1, 1)] })).toBe('view-unreachable');
    const known = {
      ...solved('x w', 'x = a; w = x(-1)', 'a', [1]),
      startCovariance: tabulate(1, 1, () => 1e-17),
    };
    expect(kindOf(known, { hard: [path(0, 1, 1, 0.1)] })).toBe('view-unreachable');
  });

  it.each([
    ['view-needs-first-order', randomProjection({ n: 2, s: 1, k: 1, order: 2 }, 1), path(0, 0, 1, 1)],
    ['view-value-invalid', { ...autoregression(), exponentiate: [0] }, path(0, 0, 1, 0)],
    ['view-value-invalid', autoregression(), shock(0, 0, 1, NaN)],
    ['view-beyond-horizon', { ...autoregression(), shift: tabulate(3, 1, () => 0) }, path(0, 0, 4, 1)],
    ['views-too-many', autoregression(), path(0, 0, 1e9, 1)],
  ])('as %s', (kind, projection, condition) => {
    expect(kindOf(projection, { hard: [condition] })).toBe(kind);
    expect(trace(viewed(projection, { hard: [condition] }), 3).kind).toBe(kind);
  });
});

describe('bounds', () => {
  const floor = { view: 1, kind: 'floor', variable: 0, value: -0.5 };
  const cap = { view: 2, kind: 'cap', variable: 0, value: 0.2, periods: [2, 34] };

  it('limit the reported value and leave the dynamics alone', () => {
    const options = { paths: 9, periods: 35 };
    const expected = simulate([autoregression()], options).map((value, i) =>
      Math.max(-0.5, cap.periods.includes((i % 35) + 1) ? Math.min(0.2, value) : value),
    );
    expect(simulate([viewed(autoregression(), { bounds: [floor, cap] })], options)).toEqual(expected);
  });

  it('may not cross each other or a path', () => {
    const outcome = (views) => trace(viewed(autoregression(), views), 3);
    const high = { ...floor, value: 1 };
    expect(outcome({ bounds: [high, cap] })).toMatchObject({
      kind: 'floor-above-cap',
      views: [1, 2],
      period: 2,
    });
    expect(outcome({ bounds: [{ ...high, periods: [1] }, cap] }).kind).toBe('path');
    expect(outcome({ bounds: [floor, cap], hard: [path(0, 0, 1, 1), path(3, 0, 2, 1)] })).toMatchObject({
      kind: 'path-outside-bound',
      views: [2, 3],
      implied: 0.2,
    });
  });

  it('do not hide an overflow', () => {
    const base = autoregression({ rho: 1e10, start: 1 });
    expect(trace(viewed(base, { bounds: [{ ...cap, periods: undefined }] }), 40).kind).toBe('not-finite');
  });
});
