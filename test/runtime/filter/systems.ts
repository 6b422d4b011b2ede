import { EigenvalueDecomposition, QrDecomposition } from 'ml-matrix';
import { KalmanFilter, smooth } from '../../../runtime/filter/index.js';
import {
  add,
  at,
  cholesky,
  fromDense,
  identity,
  multiply,
  multiplyVector,
  tabulate,
  toDense,
  transpose,
  zeros,
} from '../../../runtime/linalg/index.js';
import { normals, randomMatrix, uniforms } from '../../support/numbers.js';

export function scaled(matrix, factor) {
  return { ...matrix, data: matrix.data.map((value) => value * factor) };
}

export function spectralRadius(matrix) {
  if (matrix.rows === 0) return 0;
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(toDense(matrix));
  return Math.max(...realEigenvalues.map((real, i) => Math.hypot(real, imaginaryEigenvalues[i])));
}

export function randomStable(size, radius, seed) {
  const matrix = randomMatrix(size, size, seed);
  return scaled(matrix, radius / spectralRadius(matrix));
}

export function randomCovariance(size, rank, seed) {
  const factor = randomMatrix(size, rank, seed);
  return multiply(factor, transpose(factor));
}

/** A dense matrix with the roots of `block` and `stable` others of modulus up to 0.9. */
export function withRoots(block, stable, seed) {
  const [r, size] = [block.length, block.length + stable];
  const rest = randomStable(stable, 0.9, seed);
  const coupling = randomMatrix(r, size, seed + 1);
  const triangle = tabulate(size, size, (i, j) => {
    if (i < r) return j < r ? block[i][j] : 0.3 * coupling.data[i * size + j];
    return j < r ? 0 : rest.data[(i - r) * stable + j - r];
  });
  const rotation = fromDense(
    new QrDecomposition(toDense(randomMatrix(size, size, seed + 2))).orthogonalMatrix,
  );
  return multiply(rotation, triangle, transpose(rotation));
}

/** Stacks a stable or given transition of the states on random rows for the other variables. */
export function randomSpace({ states: s, others = 3, shocks: k, radius = 0.9, seed, dynamics = undefined }) {
  const a = dynamics ?? randomStable(s, radius, seed);
  const rest = randomMatrix(others, s, seed + 1);
  // States sit between the other variables, so that a confusion of the two numberings shows.
  const states = Array.from({ length: s }, (_, i) => i + 1);
  const transition = tabulate(s + others, s, (i, j) =>
    i >= 1 && i <= s ? at(a, i - 1, j) : at(rest, Math.max(0, i - s), j),
  );
  const covariance = add(scaled(randomCovariance(k, k, seed + 2), 0.2 / k), identity(k), 0.3);
  return { states, transition, impact: randomMatrix(s + others, k, seed + 3), covariance };
}

export function exactMeasurement(p) {
  return { mean: new Float64Array(p), trend: new Float64Array(p), errorCovariance: zeros(p, p) };
}

/** With a mean, a trend and measurement errors of the given rank. */
export function randomMeasurement(p, errorRank, seed) {
  return {
    mean: randomMatrix(1, p, seed + 4).data,
    trend: scaled(randomMatrix(1, p, seed + 5), 0.1).data,
    errorCovariance: scaled(randomCovariance(p, errorRank, seed + 6), 0.1),
  };
}

/** Data drawn from the model itself, with NaN where `isMissing(t, i)`. */
export function simulate(space, observed, measurement, periods, seed, isMissing = (_t, _i) => false) {
  const normal = normals(seed + 7);
  const draw = (factor) => multiplyVector(factor, Array.from({ length: factor.rows }, normal));
  const [shockFactor, errorFactor] = [cholesky(space.covariance), cholesky(measurement.errorCovariance)];
  const data = zeros(periods, observed.length);
  let states = space.states.map(() => 0);
  for (let t = -5; t < periods; t++) {
    const impulse = multiplyVector(space.impact, draw(shockFactor));
    const deviations = multiplyVector(space.transition, states).map((value, i) => value + impulse[i]);
    states = space.states.map((variable) => deviations[variable]);
    draw(errorFactor).forEach((error, i) => {
      const value = measurement.mean[i] + measurement.trend[i] * (t + 1) + deviations[observed[i]] + error;
      if (t >= 0) data.data[t * observed.length + i] = isMissing(t, i) ? NaN : value;
    });
  }
  return { observed, data };
}

export function shapeOf({ impact, states }) {
  return { variables: impact.rows, shocks: impact.columns, states };
}

export function filterFor({ space, observations, options }) {
  return new KalmanFilter(shapeOf(space), observations, options);
}

export function likelihoodOf(problem) {
  return filterFor(problem).logLikelihood(problem.space, problem.measurement);
}

export function smoothedOf({ space, observations, measurement, options }) {
  return smooth(space, observations, measurement, options);
}

/** The same problem with variable i in units that make it units[i] times as large. */
export function inUnits({ space, observations, measurement, options }, units) {
  const { observed, data } = observations;
  const rescale = (matrix, factor) =>
    tabulate(matrix.rows, matrix.columns, (i, j) => at(matrix, i, j) * factor(i, j));
  const unit = (i) => units[observed[i]];
  return {
    space: {
      ...space,
      transition: rescale(space.transition, (i, j) => units[i] / units[space.states[j]]),
      impact: rescale(space.impact, (i) => units[i]),
    },
    observations: { observed, data: rescale(data, (_, i) => unit(i)) },
    measurement: {
      mean: measurement.mean.map((value, i) => value * unit(i)),
      trend: measurement.trend.map((value, i) => value * unit(i)),
      errorCovariance: rescale(measurement.errorCovariance, (i, j) => unit(i) * unit(j)),
    },
    options,
  };
}

export const GAPS = {
  none: () => () => false,
  scattered: (seed) => {
    const uniform = uniforms(seed);
    return () => uniform() < 0.25;
  },
  ragged: (_seed, periods) => (t, i) => t < (i * periods) / 12 || t >= periods - (i % 3),
  blackout: (_seed, periods) => (t) => t >= periods / 3 && t < periods / 2,
};

/** A random problem whose observations have a density. */
export function randomProblem({
  seed,
  periods,
  start,
  gaps = 'none',
  p = 2,
  errorRank = 0,
  presample = 0,
  ...sizes
}) {
  const space = randomSpace({ seed, ...sizes });
  const n = space.impact.rows;
  const observed = Array.from({ length: p }, (_, i) => (2 * n - 1 - i + (seed % n)) % n);
  const measurement = randomMeasurement(p, errorRank, seed);
  const observations = simulate(space, observed, measurement, periods, seed, GAPS[gaps](seed, periods));
  return { space, observations, measurement, options: { start, presample } };
}
