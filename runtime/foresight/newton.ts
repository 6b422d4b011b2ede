import type { Freedom } from './freedom.js';
import type { FrontalSolver } from './frontal.js';
import type { ForesightFault } from './problem.js';
import type { StackedSystem } from './stacked-system.js';

/** A path is a solution when residuals are this small beside their terms, and the next step beside |y| + 1. */
const RESIDUAL_TOLERANCE = 1e-11;
const STEP_TOLERANCE = 1e-7;
const MAXIMUM_ITERATIONS = 100;
/** A step is halved at most this often. */
const HALVINGS = 20;
/** A damped step must gain this share of what it promises (Armijo 1966). */
const SUFFICIENT_GAIN = 1e-4;
/** An iteration is progress if it brings the residuals below this share of their lowest so far. */
const PROGRESS = 0.95;
/** Steps dwindle before a root. Residuals that vanish after a long one, as their terms collapse, were rounded away. */
const ABRUPT_STEP = 1e-2;
const COLLAPSE = 1e-10;

export interface NewtonMethod {
  /** Whether a step must lower the residuals. Full steps cross the kinks of max and min, where damped ones stick. */
  readonly damped: boolean;
  /** The iterations without progress after which a search that cycles or drifts is given up. */
  readonly patience: number;
}

export interface NewtonResult {
  readonly fault?: ForesightFault;
  readonly iterations: number;
  /** What the equations leave free at the solution. */
  readonly freedom?: Freedom;
}

function weightedNorm(values: Float64Array, scales: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] / scales[i]) ** 2;
  return Math.sqrt(sum);
}

/** The place of the largest step beside its unknown, and that ratio. */
function longest(step: Float64Array, path: Float64Array): { place: number; size: number } {
  let [place, size] = [0, 0];
  for (let i = 0; i < step.length; i++) {
    const ratio = Math.abs(step[i]) / (1 + Math.abs(path[i]));
    if (Number.isNaN(ratio)) return { place: i, size: Infinity };
    if (ratio > size) [place, size] = [i, ratio];
  }
  return { place, size };
}

/** Takes the longest of step, step / 2 ... that keeps the model finite and `accepts`. False if none does. */
function advance(
  system: StackedSystem,
  path: Float64Array,
  step: Float64Array,
  accepts: (share: number) => boolean,
): boolean {
  const from = path.slice();
  for (let halving = 0, share = 1; halving <= HALVINGS; halving++, share /= 2) {
    for (let i = 0; i < path.length; i++) path[i] = from[i] + share * step[i];
    if (system.evaluate(path) < 0 && accepts(share) && system.differentiate(path) < 0) return true;
  }
  path.set(from);
  return false;
}

/** Newton's method on the stacked equations, from and into `path`. */
export function newton(
  system: StackedSystem,
  solver: FrontalSolver,
  path: Float64Array,
  method: NewtonMethod,
): NewtonResult {
  const n = system.size;
  const period = (place: number) => Math.floor(place / n) + 1;
  const singular = (place: number): ForesightFault => ({
    kind: 'singular',
    variable: place % n,
    period: period(place),
  });
  let broken = system.evaluate(path);
  if (broken < 0) broken = system.differentiate(path);
  if (broken >= 0)
    return { fault: { kind: 'not-finite', equation: broken % n, period: period(broken) }, iterations: 0 };

  const weights = system.scales.slice();
  const step = new Float64Array(path.length);
  let [lowest, idle, iterations, lastStep] = [Infinity, 0, 0, 0];
  let fault: ForesightFault | undefined;
  let alwaysSingular = true;
  for (; iterations < MAXIMUM_ITERATIONS && idle <= method.patience; iterations++) {
    const { place, error } = system.worst();
    const holds = error <= RESIDUAL_TOLERANCE;
    const freedom = solver.solve(path, step);
    alwaysSingular &&= freedom !== undefined;
    const move = longest(step, path);
    if (holds && move.size <= STEP_TOLERANCE) {
      if (lastStep > ABRUPT_STEP && system.scales.some((scale, i) => scale < COLLAPSE * weights[i])) break;
      advance(system, path, step, () => system.worst().error <= RESIDUAL_TOLERANCE);
      return { iterations: iterations + 1, freedom };
    }
    const size = weightedNorm(system.residuals, weights);
    if (size < lowest || !fault) {
      const residual = system.residuals[place];
      if (holds) fault = singular(move.place);
      else if (freedom && iterations === 0) fault = singular(freedom.first);
      else fault = { kind: 'no-convergence', equation: place % n, period: period(place), residual };
    }
    // Without a step, the equations that gave no pivot stay broken.
    if (freedom && move.size <= RESIDUAL_TOLERANCE) {
      if (!holds && alwaysSingular) fault = singular(freedom.first);
      break;
    }
    idle = size < PROGRESS * lowest ? 0 : idle + 1;
    [lowest, lastStep] = [Math.min(lowest, size), move.size];
    const lowers = (share: number) =>
      weightedNorm(system.residuals, weights) <= (1 - SUFFICIENT_GAIN * share) * size;
    if (!advance(system, path, step, (share) => !method.damped || holds || lowers(share))) break;
  }
  return { fault, iterations };
}
