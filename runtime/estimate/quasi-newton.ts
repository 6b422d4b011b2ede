import { cholesky } from '../linalg/cholesky.js';
import { dot, type Matrix, multiplyVector, select, tabulate } from '../linalg/index.js';
import { type Gradient, gradientAt } from './gradient.js';
import { type Candidate, project, type SearchSpace } from './search-space.js';
import { addOuter, moved, solveLower, solveLowerTransposed } from './vectors.js';

export interface Descent extends Candidate {
  /** `stationary`: no feasible direction goes downhill. `stuck`: a cliff, a kink or noise is in the way. */
  readonly end: 'stationary' | 'stuck' | 'out-of-budget';
  /** Second derivatives along the coordinates. */
  readonly bends: Float64Array;
}

/** No coordinate moves further in one step, so that a steep start does not fling it into a corner. */
const LONGEST_STEP = 1;
const SMALLEST_BEND = 1e-2;
/** The share of the predicted gain that a step must deliver (Armijo). */
const SUFFICIENT_GAIN = 1e-4;
/** A step that delivers this share of its linear prediction was too short. */
const NEARLY_LINEAR = 0.7;
const BACKTRACKS = 20;
const BACKTRACK_FACTOR = 0.35;
/** Powell's damping keeps at least this share of the old curvature along a step. */
const DAMPING = 0.2;
/** A point is stationary when moving each coordinate to its best value would gain less than this in all. */
const STATIONARY_GAIN = 1e-6;
/** A run ends after this many negligible gains in a row. */
const PATIENCE = 3;
/** Curvature learnt where the cost bent this many times more, on average, only slows the search down. */
const STALE_CURVATURE = 10;

/** The solution of B d = -g in the free coordinates. */
function newtonDirection(b: Matrix, { slopes, free }: Gradient): Float64Array | undefined {
  const factor = cholesky(select(b, free, free));
  if (!factor) return undefined;
  const downhill = Float64Array.from(free, (i) => -slopes[i]);
  const reduced = solveLowerTransposed(factor, solveLower(factor, downhill));
  const direction = new Float64Array(slopes.length);
  free.forEach((i, k) => (direction[i] = reduced[k]));
  return direction.every(Number.isFinite) ? direction : undefined;
}

/** Backtracks along the path projected on the box, or strides on while the cost falls linearly. */
function lineSearch(
  space: SearchSpace,
  from: Candidate,
  g: Float64Array,
  d: Float64Array,
): Candidate | undefined {
  const longest = LONGEST_STEP / Math.max(...d.map(Math.abs));
  if (longest === Infinity) return undefined;
  const trial = (t: number): Candidate & { share: number } => {
    const z = project(space, moved(from.z, d, t));
    const cost = space.cost(z);
    return { z, cost, share: (from.cost - cost) / Math.abs(dot(g, moved(z, from.z, -1))) };
  };
  let t = Math.min(1, longest);
  let best = trial(t);
  for (let k = 0; !(best.share > SUFFICIENT_GAIN); k++) {
    if (k === BACKTRACKS) return undefined;
    best = trial((t *= BACKTRACK_FACTOR));
  }
  while (best.share > NEARLY_LINEAR && t < longest) {
    const further = trial((t = Math.min(2 * t, longest)));
    if (!(further.cost < best.cost)) break;
    best = further;
  }
  return best;
}

/** B += y y' / s'y - B s s' B / s'B s, damped to stay positive definite (Nocedal and Wright 2006, 18.2). */
function updateCurvature(b: Matrix, s: Float64Array, change: Float64Array): void {
  const bs = multiplyVector(b, s);
  const [sbs, sy] = [dot(s, bs), dot(s, change)];
  if (!(sbs > 0)) return;
  const weight = sy >= DAMPING * sbs ? 1 : ((1 - DAMPING) * sbs) / (sbs - sy);
  const y = change.map((value, i) => weight * value + (1 - weight) * bs[i]);
  addOuter(b, y, 1 / dot(s, y));
  addOuter(b, bs, -1 / sbs);
}

function diagonalCurvature({ bends, slopes }: Gradient): Float64Array {
  return bends.map((bend, i) => Math.max(bend, Math.abs(slopes[i]) / LONGEST_STEP, SMALLEST_BEND));
}

function isStale(initial: Float64Array, gradient: Gradient): boolean {
  const logRatios = diagonalCurvature(gradient).map((bend, i) => Math.log(initial[i] / bend));
  return logRatios.reduce((sum, x) => sum + x, 0) > initial.length * Math.log(STALE_CURVATURE);
}

interface Position {
  readonly at: Candidate;
  readonly gradient: Gradient;
}

/** BFGS from a diagonal curvature, until it gains no more. */
function run(space: SearchSpace, from: Position, limit: number, negligible: number): Position {
  let { at, gradient } = from;
  const diagonal = diagonalCurvature(gradient);
  const b = tabulate(diagonal.length, diagonal.length, (i, j) => (i === j ? diagonal[i] : 0));
  for (let idle = 0; idle < PATIENCE && space.evaluations() < limit && !isStale(diagonal, gradient);) {
    const direction = newtonDirection(b, gradient);
    const next = direction && lineSearch(space, at, gradient.slopes, direction);
    if (!next) break;
    const nextGradient = gradientAt(space, next, gradient.bends);
    const step = moved(next.z, at.z, -1);
    const change = step.map((s, i) => (s === 0 ? 0 : nextGradient.slopes[i] - gradient.slopes[i]));
    updateCurvature(b, step, change);
    idle = at.cost - next.cost < negligible ? idle + 1 : 0;
    [at, gradient] = [next, nextGradient];
  }
  return { at, gradient };
}

/**
 * Projected BFGS with numerical gradients, restarted until a fresh run gains next to nothing
 * or the space has been evaluated `limit` times. Steps that gain less than `negligible` end a run.
 */
export function descend(space: SearchSpace, start: Candidate, limit: number, negligible: number): Descent {
  const rough = gradientAt(space, start, new Float64Array(start.z.length).fill(1));
  let position = { at: start, gradient: gradientAt(space, start, rough.bends) };
  const enough = Math.max(STATIONARY_GAIN, PATIENCE * negligible);
  let gain = Infinity;
  while (gain > enough && space.evaluations() < limit) {
    const next = run(space, position, limit, negligible);
    gain = position.at.cost - next.at.cost;
    position = next;
  }
  const { at, gradient } = position;
  const bends = diagonalCurvature(gradient);
  const remaining = gradient.free.reduce((sum, i) => sum + gradient.slopes[i] ** 2 / (2 * bends[i]), 0);
  const stationary = remaining < enough && !gradient.atCliff;
  const end = space.evaluations() >= limit ? 'out-of-budget' : stationary ? 'stationary' : 'stuck';
  return { z: at.z, cost: at.cost, end, bends };
}
