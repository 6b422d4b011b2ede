import { expect } from 'vitest';
import {
  add,
  fromRows,
  identity,
  multiply,
  tabulate,
  transpose,
  zeros,
} from '../../../runtime/linalg/index.js';
import { PathSimulator } from '../../../runtime/simulate/index.js';
import { normals, randomMatrix } from '../../support/numbers.js';

/** Each variable is one shock of the same name. */
export function noise(shocks, covariance = identity(shocks.length)) {
  const k = shocks.length;
  const space = {
    variables: shocks,
    shocks,
    steadyState: new Float64Array(k),
    states: [],
    transition: zeros(k, 0),
    impact: identity(k),
    covariance,
  };
  return { space, start: new Float64Array(0) };
}

export function autoregression({ rho = 0.9, sd = 1, level = 0, start = 0 } = {}) {
  const space = {
    variables: ['y'],
    shocks: ['e'],
    steadyState: Float64Array.of(level),
    states: [0],
    transition: fromRows([[rho]]),
    impact: identity(1),
    covariance: fromRows([[sd * sd]]),
  };
  return { space, start: Float64Array.of(start) };
}

/** The states are the last s of n variables. Shocks are correlated, and declared against the order of their names. */
export function randomProjection({ n, s, k, order = 1 }, seed) {
  const draw = normals(seed);
  const root = randomMatrix(k, k, seed + 1);
  const pairs = ((s + k) * (s + k + 1)) / 2;
  const space = {
    variables: Array.from({ length: n }, (_, i) => `v${i}`),
    shocks: Array.from({ length: k }, (_, i) => `e${k - i}`),
    steadyState: Float64Array.from({ length: n }, draw),
    states: Array.from({ length: s }, (_, i) => n - s + i),
    transition: tabulate(n, s, () => (0.5 * Math.tanh(draw())) / s),
    impact: tabulate(n, k, draw),
    covariance: add(identity(k), multiply(root, transpose(root))),
    secondOrder:
      order === 2
        ? {
            riskCorrection: Float64Array.from({ length: n }, draw),
            quadratic: tabulate(n, pairs, () => 0.1 * draw()),
          }
        : undefined,
  };
  return { space, start: Float64Array.from({ length: s }, draw) };
}

/** All variables, [path][period][variable]. */
export function simulate(projections, { paths, periods, seed = 1, firstPath = 1 }) {
  const all = [...projections[0].space.variables.keys()];
  const block = new PathSimulator(projections, all, seed).block({ firstPath, paths, periods });
  expect(block.kind).toBe('block');
  return block.values;
}

export function everyNth(values, n, offset) {
  return Float64Array.from({ length: values.length / n }, (_, i) => values[i * n + offset]);
}

export function mean(x) {
  return x.reduce((sum, value) => sum + value, 0) / x.length;
}

export function covariance(x, y = x) {
  const [a, b] = [mean(x), mean(y)];
  return x.reduce((sum, value, i) => sum + (value - a) * (y[i] - b), 0) / (x.length - 1);
}

/** R's type 7, by sorting. */
export function sortedQuantiles(x, probabilities) {
  const sorted = Float64Array.from(x).sort();
  return probabilities.map((p) => {
    const h = (x.length - 1) * p;
    const [low, high] = [sorted[Math.floor(h)], sorted[Math.ceil(h)]];
    return low + (h - Math.floor(h)) * (high - low);
  });
}

/** The mean of the weighted quantile function over a window as wide as one effective path, by sorting. */
export function sortedWeightedQuantiles(x, weights, probabilities) {
  const whole = weights.reduce((a, b) => a + b);
  const pairs = Array.from(x, (value, i) => [value, weights[i] / whole]).sort((a, b) => a[0] - b[0]);
  const n = 1 / pairs.reduce((sum, [, w]) => sum + w * w, 0);
  return probabilities.map((p) => {
    const share = (u) => Math.min(1, Math.max(0, n * u - (n - 1) * p));
    let below = 0;
    return pairs.reduce((sum, [value, w]) => sum - value * (share(below) - share((below += w))), 0);
  });
}

export function weightedMoments(x, weights) {
  const sum = (term) => weights.reduce((total, w, i) => total + w * term(i), 0);
  const whole = sum(() => 1);
  const centre = sum((i) => x[i]) / whole;
  return [centre, Math.sqrt(sum((i) => (x[i] - centre) ** 2) / (whole - sum((i) => weights[i]) / whole))];
}
