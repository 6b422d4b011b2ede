import { norm } from '../linalg/index.js';
import { type Block, RESIDUAL_TOLERANCE } from './block.js';
import { image, localModel, type StepRule } from './steps.js';

const MAXIMUM_ITERATIONS = 200;
/** A step is taken when it gains this share of what the linear model promised. */
const ACCEPTED_GAIN = 1e-4;
/** The region shrinks below the first gain and grows above the second. */
const POOR_GAIN = 0.1;
const GOOD_GAIN = 0.5;
const SMALLEST_RADIUS = 1e-14;
/** So many steps in a row that each remove less than this share of the residuals: a local minimum. */
const SLOW_STEPS = 25;
const SLOW_PROGRESS = 1e-3;
/** At a root the Newton step is this small beside |y| + NEAR_ZERO. On the way to infinity it never is. */
const STEP_TOLERANCE = 1e-6;
const NEAR_ZERO = 1e-3;
const POLISHING_STEPS = 30;
/** Derivatives that shrink by this factor during a search may have vanished rather than led to a root. */
const COLLAPSE = 1e-10;
/** A few steps cannot slide down an asymptote; they can land on the flat side of a max or min. */
const SLIDING_STEPS = 8;
/** Newton steps dwindle before a root. Residuals that vanish right after one this long were rounded away. */
const ABRUPT_STEP = 1e-2;

export interface SearchMethod {
  readonly rule: StepRule;
  /** Equations are brought to one size at the start, at every step, or left as they are written. */
  readonly weighting: 'start' | 'every-step' | 'none';
}

/** `not-finite`: the search could not start. */
export type SearchEnd = 'root' | 'stalled' | 'not-finite';

/** Looks for a root of a block with a trust region. `y` holds the start, and is left at the last point. */
export function search(block: Block, y: Float64Array, { rule, weighting }: SearchMethod): SearchEnd {
  if (!block.evaluate(y) || !block.differentiate(y)) return 'not-finite';
  const x = new Float64Array(block.n);
  block.read(y, x);
  const start = { x: x.slice(), jacobian: block.jacobian.slice() };
  const weights = weighting === 'none' ? new Float64Array(block.m).fill(1) : block.weights.slice();
  const region = { radius: Math.sqrt(block.n), slowSteps: 0 };
  let lastStep = 0;
  for (let iteration = 0; iteration < MAXIMUM_ITERATIONS && region.slowSteps < SLOW_STEPS; iteration++) {
    block.newtonStep();
    block.read(y, x);
    if (block.error() <= RESIDUAL_TOLERANCE && stepSize(block, x) <= STEP_TOLERANCE) {
      if (iteration > SLIDING_STEPS && isOnAsymptote(block, y, start, lastStep > ABRUPT_STEP))
        return 'stalled';
      polish(block, y, x);
      return 'root';
    }
    lastStep = stepSize(block, x);
    if (weighting === 'every-step') weights.set(block.weights);
    if (!advance(block, y, x, rule, weights, region)) break;
  }
  return 'stalled';
}

function stepSize(block: Block, x: Float64Array): number {
  let largest = 0;
  for (let j = 0; j < block.n; j++) {
    largest = Math.max(largest, Math.abs(block.step[j]) / (Math.abs(x[j]) + NEAR_ZERO));
  }
  return largest;
}

/** Moves from x to a better point where the block is finite, shrinking the region until there is one. */
function advance(
  block: Block,
  y: Float64Array,
  x: Float64Array,
  rule: StepRule,
  weights: Float64Array,
  region: { radius: number; slowSteps: number },
): boolean {
  const units = block.units.slice();
  const local = localModel(block, weights, units);
  const before = norm(local.r);
  while (region.radius > SMALLEST_RADIUS) {
    const p = rule(local, region.radius);
    const length = norm(p);
    const promised = before - norm(image(local, p).map((value, i) => value + local.r[i]));
    if (!(length > 0 && length < Infinity)) break;
    block.write(
      y,
      x,
      p.map((value, j) => value * units[j]),
      1,
    );
    const after = block.evaluate(y) ? norm(block.residuals.map((value, i) => weights[i] * value)) : Infinity;
    const gain = promised > 0 ? (before - after) / promised : -1;
    const accepted = gain > ACCEPTED_GAIN && block.differentiate(y);
    if (!accepted || gain < POOR_GAIN) region.radius = Math.min(region.radius, length) / 2;
    else if (gain > GOOD_GAIN) region.radius = Math.max(region.radius, 2 * length);
    if (!accepted) continue;
    region.slowSteps = after > (1 - SLOW_PROGRESS) * before ? region.slowSteps + 1 : 0;
    return true;
  }
  block.write(y, x);
  return false;
}

/** Takes full Newton steps from the root x for as long as they keep shrinking. */
function polish(block: Block, y: Float64Array, x: Float64Array): void {
  for (let count = 0, last = Infinity; count < POLISHING_STEPS; count++) {
    const size = stepSize(block, x);
    if (size === 0 || !(size < last)) return;
    block.write(y, x, block.step, 1);
    if (!block.evaluate(y) || !(block.error() <= RESIDUAL_TOLERANCE)) return block.write(y, x);
    if (size <= RESIDUAL_TOLERANCE || !block.differentiate(y)) return;
    block.read(y, x);
    block.newtonStep();
    last = size;
  }
}

/**
 * Whether the residuals at `y` vanish only by underflow or rounding, as 1 + exp(-x) = 1 does at x = 37: the
 * derivatives of an equation or a variable have collapsed, and the end was `abrupt` or going further changes nothing.
 */
function isOnAsymptote(
  block: Block,
  y: Float64Array,
  start: { x: Float64Array; jacobian: Float64Array },
  abrupt: boolean,
): boolean {
  const { m, n, jacobian, system } = block;
  const { equations, variables } = block.members;
  const collapsed = (first: number, stride: number, count: number) => {
    let [now, then] = [0, 0];
    for (let k = first; count-- > 0; k += stride) {
      now += Math.abs(jacobian[k]);
      then += Math.abs(start.jacobian[k]);
    }
    return now < COLLAPSE * then;
  };
  const flat = (moved: readonly number[], watched: readonly number[]) => {
    if (abrupt) return true;
    const beyond = y.slice();
    for (const j of moved) beyond[variables[j]] += (y[variables[j]] - start.x[j]) / 2;
    system.evaluate(beyond);
    return watched.every((i) => Math.abs(system.residuals[equations[i]]) <= Math.abs(block.residuals[i]));
  };
  const [rows, columns] = [[...equations.keys()], [...variables.keys()]];
  const grown = columns.filter((j) => Math.abs(y[variables[j]]) > Math.abs(start.x[j]));
  return (
    (grown.length > 0 && rows.some((i) => collapsed(i * n, 1, n) && flat(columns, [i]))) ||
    grown.some((j) => collapsed(j, n, m) && flat([j], rows))
  );
}
