import type { Block } from './block.js';
import { search, type SearchEnd, type SearchMethod } from './search.js';
import { dogleg, levenbergMarquardt, shortenedNewton } from './steps.js';

const METHODS: readonly SearchMethod[] = [
  { rule: dogleg, weighting: 'start' },
  { rule: shortenedNewton, weighting: 'every-step' },
  { rule: dogleg, weighting: 'none' },
  { rule: levenbergMarquardt, weighting: 'every-step' },
];

/** What a guess of zero, usually a variable left out of `initval`, is replaced by. */
const NUDGES = [0.5, 1, 0.1];
/** Scattered starts: many for a small block, where they cost little, and a few for a large one. */
const SCATTER_BUDGET = 1200;
const SCATTERED_STARTS = { least: 3, most: 40 };
/** The last scattered start is up to this many powers of e from the guess. */
const WIDEST_SCATTER = 3;

/** A fixed number in [0, 1) that looks random in both arguments. */
function scatter(start: number, j: number): number {
  let bits = Math.imul(start + 1, 0x9e3779b1) ^ Math.imul(j + 1, 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
  bits = Math.imul(bits ^ (bits >>> 12), 0x297a2d39);
  return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
}

/** Starts ever further from the guess. Signs are kept, except in every fourth of the later half. */
function* otherStarts(guess: Float64Array): Generator<Float64Array> {
  if (guess.includes(0)) for (const nudge of NUDGES) yield guess.map((value) => value || nudge);
  const { least, most } = SCATTERED_STARTS;
  const count = Math.max(least, Math.min(most, Math.floor(SCATTER_BUDGET / guess.length)));
  for (let start = 1; start <= count; start++) {
    const width = WIDEST_SCATTER * (start / count) ** 2;
    const flips = 2 * start > count && start % 4 === 0;
    yield guess.map((value, j) => {
      const size = value === 0 ? scatter(start, j) : value;
      const sign = flips && scatter(-start, j) < 0.5 ? -1 : 1;
      return sign * size * Math.exp(width * (2 * scatter(start + count, j) - 1));
    });
  }
}

/** Tries every method from the guess in `y`. Without a root, `y` is left at the best point found. */
export function solveFromGuess(block: Block, y: Float64Array): SearchEnd {
  const [guess, best] = [new Float64Array(block.n), new Float64Array(block.n)];
  block.read(y, guess);
  best.set(guess);
  let least = Infinity;
  for (const method of METHODS) {
    block.write(y, guess);
    const end = search(block, y, method);
    if (end !== 'stalled') return end;
    block.evaluate(y);
    const size = block.residuals.reduce((sum, value) => sum + Math.abs(value), 0);
    if (size < least) block.read(y, best);
    least = Math.min(least, size);
  }
  block.write(y, best);
  return 'stalled';
}

/** Tries starts around `guess`. Without a root, `y` is left where the first search that could start ended. */
export function solveFromOtherStarts(block: Block, y: Float64Array, guess: Float64Array): SearchEnd {
  const [x, first] = [new Float64Array(block.n), new Float64Array(block.n)];
  const { model, shocks, parameters } = block.system;
  block.read(guess, x);
  first.set(x);
  let searches = 0;
  for (const start of otherStarts(x)) {
    const completed = y.slice();
    block.write(completed, start);
    model.completeSteadyState(completed, shocks, parameters);
    if (block.members.variables.every((j) => Number.isFinite(completed[j]))) block.read(completed, start);
    block.write(y, start);
    const end = searches < NUDGES.length ? solveFromGuess(block, y) : search(block, y, METHODS[searches % 2]);
    if (end === 'root') return end;
    if (end === 'stalled' && searches++ === 0) block.read(y, first);
  }
  block.write(y, first);
  return searches > 0 ? 'stalled' : 'not-finite';
}
