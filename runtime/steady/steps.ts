import { dot, norm } from '../linalg/index.js';
import type { Block } from './block.js';
import { eliminate } from './elimination.js';

/** Keeps the damped normal equations regular. */
const LEAST_DAMPING = 1e-11;
/** How closely a Levenberg-Marquardt step fits its trust region, and how often its damping is revised. */
const RADIUS_SLACK = 1.2;
const DAMPING_REVISIONS = 20;

/** The linear model r + A p of a block, with weighted equations and with p in the variables' units. */
export interface LocalModel {
  readonly m: number;
  readonly n: number;
  readonly a: Float64Array;
  readonly r: Float64Array;
  readonly newton: Float64Array;
}

/** Chooses a step about `radius` long or shorter. */
export type StepRule = (local: LocalModel, radius: number) => Float64Array;

export function localModel(block: Block, weights: Float64Array, units: Float64Array): LocalModel {
  const { m, n } = block;
  const a = new Float64Array(m * n);
  for (let i = 0; i < m; i++) {
    for (let j = 0; j < n; j++) a[i * n + j] = weights[i] * block.jacobian[i * n + j] * units[j];
  }
  const r = block.residuals.map((value, i) => weights[i] * value);
  return { m, n, a, r, newton: block.step.map((value, j) => value / units[j]) };
}

/** A p */
export function image({ m, n, a }: LocalModel, p: Float64Array): Float64Array {
  const result = new Float64Array(m);
  for (let i = 0; i < m; i++) for (let j = 0; j < n; j++) result[i] += a[i * n + j] * p[j];
  return result;
}

/** -A' r */
function descent({ m, n, a, r }: LocalModel): Float64Array {
  const result = new Float64Array(n);
  for (let i = 0; i < m; i++) for (let j = 0; j < n; j++) result[j] -= a[i * n + j] * r[i];
  return result;
}

/** Along the Newton direction: a line search. */
export const shortenedNewton: StepRule = ({ newton }, radius) => {
  const share = Math.min(1, radius / norm(newton));
  return newton.map((value) => share * value);
};

/** Where the path to the Cauchy point and on to the Newton point leaves the region (Powell 1970). */
export const dogleg: StepRule = (local, radius) => {
  if (norm(local.newton) <= radius) return local.newton;
  const g = descent(local);
  const slope = norm(g);
  const best = (slope / norm(image(local, g))) ** 2;
  if (!(best * slope < radius)) return g.map((value) => (radius / slope) * value);
  const cauchy = g.map((value) => best * value);
  const leg = local.newton.map((value, j) => value - cauchy[j]);
  const [a, b, c] = [dot(leg, leg), dot(cauchy, leg), dot(cauchy, cauchy) - radius ** 2];
  const share = -c / (b + Math.sqrt(b * b - a * c));
  return cauchy.map((value, j) => value + share * leg[j]);
};

/** (A'A + damping I) p = -A' r, with the damping that fits p to the region (More 1978). */
export const levenbergMarquardt: StepRule = (local, radius) => {
  const { m, n, a, newton } = local;
  const fit = image(local, newton).map((value, i) => value + local.r[i]);
  if (norm(newton) <= radius && norm(fit) <= norm(local.r) / 2) return newton;
  const normal = new Float64Array(n * n);
  for (let i = 0; i < m; i++) {
    for (let j = 0; j < n; j++) {
      if (a[i * n + j] === 0) continue;
      for (let k = 0; k < n; k++) normal[j * n + k] += a[i * n + j] * a[i * n + k];
    }
  }
  const damped = (damping: number, side: Float64Array) => {
    const [matrix, solution] = [normal.slice(), side.slice()];
    for (let j = 0; j < n; j++) matrix[j * n + j] += damping + LEAST_DAMPING * normal[j * n + j];
    return eliminate(matrix, solution, n, new Float64Array(n)) ? solution : undefined;
  };
  const g = descent(local);
  let damping = (LEAST_DAMPING * norm(g)) / radius;
  for (let revision = 0; revision < DAMPING_REVISIONS; revision++) {
    const p = damped(damping, g);
    if (p && norm(p) <= RADIUS_SLACK * radius) return p;
    const q = p && damped(damping, p);
    damping =
      p && q
        ? damping + (dot(p, p) / dot(p, q)) * (norm(p) / radius - 1)
        : damping / Math.sqrt(LEAST_DAMPING);
  }
  return dogleg(local, radius);
};
