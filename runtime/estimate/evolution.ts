import { cholesky } from '../linalg/cholesky.js';
import { dot, identity, type Matrix } from '../linalg/index.js';
import { fillNormals, type RandomState } from './random.js';
import { type Candidate, project, type SearchSpace } from './search-space.js';
import { addOuter, affine, combine, indices, logDeterminant, moved } from './vectors.js';

/** A generation whose parents' costs lie this close together has found its optimum. */
const COLLAPSED = 1e-9;
/** If the budget runs out first, this close is near enough to call it settled. */
const SETTLED = 1e-4;
/** How often an infeasible offspring is drawn again. */
const REDRAWS = 10;
/** Twice the usual 4: a larger brood is slower to collapse against a cliff. */
const SMALLEST_BROOD = 8;

/** The default strategy parameters of Hansen (2016), "The CMA evolution strategy: a tutorial", table 1. */
function strategy(n: number) {
  const lambda = SMALLEST_BROOD + Math.floor(3 * Math.log(n));
  const raw = Float64Array.from(indices(lambda >> 1), (k) => Math.log((lambda + 1) / 2 / (k + 1)));
  const total = raw.reduce((sum, weight) => sum + weight);
  const weights = raw.map((weight) => weight / total);
  const mu = 1 / dot(weights, weights);
  const cs = (mu + 2) / (n + mu + 5);
  const c1 = 2 / ((n + 1.3) ** 2 + mu);
  return {
    lambda,
    weights,
    mu,
    cs,
    c1,
    cc: (4 + mu / n) / (n + 4 + (2 * mu) / n),
    cmu: Math.min(1 - c1, (2 * (mu - 2 + 1 / mu)) / ((n + 2) ** 2 + mu)),
    damping: 1 + cs + 2 * Math.max(0, Math.sqrt((mu - 1) / (n + 1)) - 1),
    expectedNorm: Math.sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n)),
  };
}

/** p = (1 - c) p + sqrt(c (2 - c) mu) step */
function extendPath(path: Float64Array, step: Float64Array, c: number, mu: number): void {
  const gain = Math.sqrt(c * (2 - c) * mu);
  for (let i = 0; i < path.length; i++) path[i] = (1 - c) * path[i] + gain * step[i];
}

/**
 * CMA-ES with a Cholesky factor in place of the symmetric root (Krause, Arbones and Igel 2016).
 * It uses only the ranks of costs, so cliffs and kinks do not stop it. The first generation has standard
 * deviations `spreads`; an offspring outside the box is judged at its projection, plus a penalty.
 */
export function evolve(
  space: SearchSpace,
  start: Candidate,
  spreads: Float64Array,
  limit: number,
  random: RandomState,
): Candidate & { readonly settled: boolean } {
  const n = spreads.length;
  const { lambda, weights, mu, cs, c1, cc, cmu, damping, expectedNorm } = strategy(n);
  const [origin, sigmaPath, covariancePath] = indices(3).map(() => new Float64Array(n));
  const covariance = identity(n);
  let [best, mean, sigma, range] = [start, start.z, 1, Infinity];
  const shifted = (y: Float64Array): Float64Array => mean.map((m, i) => m + sigma * spreads[i] * y[i]);

  const offspring = (factor: Matrix): { normal: Float64Array; y: Float64Array; fitness: number } => {
    const [normal, y] = [new Float64Array(n), new Float64Array(n)];
    for (let k = 0; k < REDRAWS; k++) {
      affine(factor, fillNormals(random, normal), origin, y);
      const wanted = shifted(y);
      const z = project(space, wanted);
      const cost = space.cost(z);
      if (cost < best.cost) best = { z, cost };
      const excess = moved(wanted, z, -1).map((value, i) => value / spreads[i]);
      if (cost < Infinity) return { normal, y, fitness: cost + dot(excess, excess) };
    }
    return { normal, y, fitness: Number.MAX_VALUE };
  };

  while (space.evaluations() < limit && range >= COLLAPSED) {
    const factor = cholesky(covariance);
    if (!factor || logDeterminant(factor) === -Infinity) break;
    const brood = indices(lambda).map(() => offspring(factor));
    const parents = brood.sort((p, q) => p.fitness - q.fitness).slice(0, weights.length);
    const worst = parents[parents.length - 1].fitness;
    if (worst === Number.MAX_VALUE) {
      [mean, sigma] = [best.z, sigma / 2];
      continue;
    }
    range = worst - parents[0].fitness;
    const [steps, normals] = [parents.map(({ y }) => y), parents.map(({ normal }) => normal)];
    const step = combine(steps, weights);
    mean = shifted(step);
    extendPath(sigmaPath, combine(normals, weights), cs, mu);
    extendPath(covariancePath, step, cc, mu);
    for (let i = 0; i < n * n; i++) covariance.data[i] *= 1 - c1 - cmu;
    addOuter(covariance, covariancePath, c1);
    steps.forEach((y, k) => addOuter(covariance, y, cmu * weights[k]));
    sigma *= Math.exp((cs / damping) * (Math.sqrt(dot(sigmaPath, sigmaPath)) / expectedNorm - 1));
  }
  return { ...best, settled: range < SETTLED };
}
