import { expect, it } from 'vitest';
import {
  foreseenEffect,
  withAnticipation,
  conditionalVarianceDecomposition,
  forecast,
  impulseResponse,
  orthogonalImpulses,
  prunedImpulseResponse,
} from '../../../runtime/analysis/index.js';
import { solvePerfectForesight } from '../../../runtime/foresight/index.js';
import { column, fromRows, multiplyVector, tabulate, zeros } from '../../../runtime/linalg/index.js';
import { expectClose, normals } from '../../support/numbers.js';
import { writtenModel } from '../steady/written-model.js';
import { dynare, growthSpace, spaceOf } from './spaces.js';

it("gives Dynare's responses to correlated shocks, and its conditional decomposition", () => {
  const space = growthSpace(1);
  const responses = [0, 1].map((j) =>
    column(impulseResponse(space, column(orthogonalImpulses(space), j), 4), 0),
  );
  expectClose(responses, dynare.responses);
  expectClose(conditionalVarianceDecomposition(space, [0, 1, 2, 3, 4], [4, 1])[0], dynare.horizon4);
});

it("forecasts with the variance of Dynare's responses, and decays from the start", () => {
  const { mean, sd } = forecast(growthSpace(1), new Float64Array(3), 4);
  expectClose(mean.data[0] + 1.6448536269514722 * sd.data[0], dynare.upper[0]);
  // From period 2 on, Dynare 5.3's own band leaves out the second period's responses.
  const sums = [1, 2, 3, 4].map((h) => Math.hypot(...dynare.responses.flatMap((path) => path.slice(0, h))));
  expectClose(column(sd, 0), sums);
  expectClose(column(forecast(growthSpace(1), Float64Array.of(0, 1, 0), 2).mean, 3), [0.9, 0.81]);
});

it('gives the average difference that an impulse makes to pruned simulations', () => {
  const space = growthSpace(2);
  const simulate = (shocks) => {
    let [first, second] = [
      [0, 0, 0],
      [0, 0, 0],
    ];
    return shocks.map((e) => {
      const z = [...first, ...e];
      const quadratic = multiplyVector(
        space.secondOrder.quadratic,
        z.flatMap((a, i) => z.slice(i).map((b) => a * b)),
      );
      const linear = multiplyVector(space.transition, first).map(
        (x, i) => x + multiplyVector(space.impact, e)[i],
      );
      const rest = multiplyVector(space.transition, second).map(
        (x, i) => x + quadratic[i] + space.secondOrder.riskCorrection[i],
      );
      [first, second] = [linear, rest].map((d) => space.states.map((i) => d[i]));
      return linear[0] + rest[0];
    });
  };
  // The difference is linear in the other shocks, so a mirrored pair of histories averages it exactly.
  const [normal, impulse] = [normals(1), [0.3, -0.5]];
  const history = Array.from({ length: 12 }, () => [0.1 * normal(), 0.1 * normal()]);
  const [up, down] = [1, -1].map((sign) => {
    const shocked = (size) =>
      simulate(history.map((e, t) => e.map((x, j) => sign * x + (t === 5 ? size * impulse[j] : 0))));
    return shocked(1)
      .map((value, t) => value - shocked(0)[t])
      .slice(5);
  });
  expectClose(
    column(prunedImpulseResponse(space, Float64Array.from(impulse), 7), 0),
    up.map((value, t) => (value + down[t]) / 2),
  );
});

it('gives the perfect-foresight path of a linear model for anticipated shocks', () => {
  const model = writtenModel('x z', 'x = 0.4 * x(-1) + 0.4 * x(1) + u; z = 2 * x + v', { shocks: 'u v' });
  const space = spaceOf(
    [[0.5], [1]],
    [
      [1.25, 0],
      [2.5, 1],
    ],
  );
  const [news, rest, none] = [
    [
      [0, 1],
      [0, 0],
      [2, 0],
      [0, 0],
      [-1, 3],
    ],
    new Float64Array(2),
    new Float64Array(0),
  ];
  const shocks = tabulate(80, 2, (t, j) => news[t]?.[j] ?? 0);
  const exact = solvePerfectForesight(model, {
    parameters: none,
    steadyState: rest,
    initial: rest,
    terminal: rest,
    guess: zeros(80, 2),
    shocks,
  });
  expect(exact.kind).toBe('solved');
  for (const periods of [3, 9]) {
    expectClose(
      foreseenEffect(withAnticipation(model, space, none, rest), fromRows(news), periods),
      exact.path.data.slice(0, 2 * periods),
    );
  }
});
