import { readFileSync } from 'node:fs';
import { fromRows, identity, tabulate } from '../../../runtime/linalg/index.js';

/** What Dynare 5.3 gives for fixtures/growth.mod. */
export const dynare = JSON.parse(readFileSync(new URL('fixtures/growth.json', import.meta.url), 'utf8'));

/** The first variables are the states, and shocks are independent with unit variance. */
export function spaceOf(transition, impact, extras = {}) {
  return {
    variables: transition.map((_, i) => `y${i}`),
    shocks: impact[0].map((_, j) => `e${j}`),
    steadyState: new Float64Array(transition.length),
    states: transition[0].map((_, i) => i),
    transition: fromRows(transition),
    impact: fromRows(impact),
    covariance: identity(impact[0].length),
    ...extras,
  };
}

/** Dynare's own decision rule as a state space. */
export function growthSpace(order) {
  const { ys, states, covariance, ghx, ghu, ghxx, ghxu, ghuu, ghs2 } = dynare.rule;
  const pairs = [0, 1, 2, 3, 4].flatMap((i) => [0, 1, 2, 3, 4].slice(i).map((j) => [i, j]));
  const quadratic = tabulate(5, pairs.length, (r, pair) => {
    const [i, j] = pairs[pair];
    const derivative =
      j < 3 ? ghxx[r][3 * i + j] : i < 3 ? ghxu[r][2 * i + j - 3] : ghuu[r][2 * (i - 3) + j - 3];
    return i === j ? derivative / 2 : derivative;
  });
  const secondOrder =
    order === 2 ? { quadratic, riskCorrection: Float64Array.from(ghs2, ([value]) => value / 2) } : undefined;
  return spaceOf(ghx, ghu, {
    states,
    secondOrder,
    steadyState: Float64Array.from(ys.flat()),
    covariance: fromRows(covariance),
  });
}
