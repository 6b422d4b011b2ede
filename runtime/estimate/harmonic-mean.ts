import { cholesky } from '../linalg/cholesky.js';
import { dot, zeros } from '../linalg/index.js';
import { gammaQuantile } from './quantiles.js';
import type { ChainDraws, HarmonicMeanOutcome } from './types.js';
import { logDeterminant, solveLower } from './vectors.js';

type Draws = Pick<ChainDraws, 'draws' | 'logDensities'>;

/** The probabilities of the ellipsoids whose estimates Dynare averages. */
const TRUNCATIONS = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9];

/** Visits every draw less `centre`, in one array that is reused. */
function forEachDeviation(
  chains: readonly Draws[],
  centre: Float64Array,
  visit: (deviation: Float64Array, logDensity: number) => void,
): void {
  const n = centre.length;
  const deviation = new Float64Array(n);
  for (const { draws, logDensities } of chains) {
    for (let t = 0; t < draws.rows; t++) {
      for (let i = 0; i < n; i++) deviation[i] = draws.data[t * n + i] - centre[i];
      visit(deviation, logDensities[t]);
    }
  }
}

function moments(chains: readonly Draws[], n: number, count: number) {
  const mean = new Float64Array(n);
  forEachDeviation(chains, new Float64Array(n), (x) => {
    for (let i = 0; i < n; i++) mean[i] += x[i] / count;
  });
  // Only the lower triangle, which is all that the factorisation reads.
  const covariance = zeros(n, n);
  const { data } = covariance;
  forEachDeviation(chains, mean, (x) => {
    for (let i = 0; i < n; i++) {
      const weight = x[i] / count;
      for (let j = 0; j <= i; j++) data[i * n + j] += weight * x[j];
    }
  });
  return { mean, factor: cholesky(covariance) };
}

function logAdd(a: number, b: number): number {
  return Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b)));
}

/**
 * Geweke's (1999) modified harmonic mean: 1 / p(data) = E[g(theta) / kernel(theta)], where g is the normal with
 * the draws' mean and covariance, cut to its central ellipsoid of probability p. The logarithms are averaged over p.
 */
export function modifiedHarmonicMean(chains: readonly Draws[]): HarmonicMeanOutcome {
  const count = chains.reduce((total, { draws }) => total + draws.rows, 0);
  const n = chains[0]?.draws.columns ?? 0;
  if (count <= n) return { kind: 'too-few-draws' };
  const { mean, factor } = moments(chains, n, count);
  if (!factor || logDeterminant(factor) === -Infinity) return { kind: 'too-few-draws' };
  const constant = -(n / 2) * Math.log(2 * Math.PI) - logDeterminant(factor);
  const radii = TRUNCATIONS.map((p) => 2 * gammaQuantile(p, n / 2));
  const shells = radii.map(() => -Infinity);
  forEachDeviation(chains, mean, (x, logDensity) => {
    const distance = dot(solveLower(factor, x), x);
    const k = radii.findIndex((radius) => distance <= radius);
    if (k >= 0) shells[k] = logAdd(shells[k], constant - distance / 2 - logDensity);
  });
  if (shells[0] === -Infinity) return { kind: 'too-few-draws' };
  let inside = -Infinity;
  const estimates = TRUNCATIONS.map((p, k) => Math.log(p * count) - (inside = logAdd(inside, shells[k])));
  return {
    kind: 'estimated',
    logMarginalLikelihood: estimates.reduce((sum, estimate) => sum + estimate) / estimates.length,
    spread: Math.max(...estimates) - Math.min(...estimates),
  };
}
