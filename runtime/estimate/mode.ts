import { densityAt, usableScales } from './box.js';
import { curvatureAt } from './curvature.js';
import { evolve } from './evolution.js';
import { polish } from './polish.js';
import { descend } from './quasi-newton.js';
import { fillNormals, nextUniform, type RandomState, seedRandom } from './random.js';
import { type Candidate, createSearchSpace, project, type SearchSpace } from './search-space.js';
import type { ModeOptions, ModeOutcome, Target } from './types.js';
import { clamp, moved } from './vectors.js';

/** Chains take the streams from 0 up. */
const SEARCH_STREAM = -1;
const PROGRESS_INTERVAL = 250;
/** Gains in log density too small to pursue: while comparing hills, and on the one chosen. */
const ROUGH_GAIN = 1e-4;
const FINE_GAIN = 1e-12;
/** An evolution that gains less than this confirms the point it started from. */
const CONFIRMING_GAIN = 1e-4;
/** The shares of the budget by which the first climb, and then the dispersed starts, must be over. */
const FIRST_CLIMB_SHARE = 0.4;
const EXPLORATION_SHARE = 0.7;
const DISPERSED_STARTS = 4;
/** Rough climbs that end this close in log density are taken to have found the same hill. */
const SAME_HEIGHT = 1e-2;
/** Each dispersed start is the best of this many feasible draws. */
const DRAWS_PER_START = 10;
/** The widths, in scales, of random moves from an infeasible start, tried in turn. */
const RESCUE_WIDTHS = [0.01, 0.1, 0.3, 1, 3, 10];
/** Evaluations for one evolution that only has to get a stuck climb moving, per parameter. */
const ESCAPE_EVALUATIONS = 100;
/** An evolution starts this many conditional standard deviations wide, and at most one unit. */
const EVOLUTION_WIDTH = 0.5;

function defaultBudget(n: number): number {
  return Math.max(10_000, 1000 * n + 35 * n * n);
}

interface Summit extends Candidate {
  readonly converged: boolean;
}

/** Quasi-Newton descents, with an evolution whenever one gets stuck; the fine climb lets that run to its end. */
function climb(
  space: SearchSpace,
  start: Candidate,
  limit: number,
  fine: boolean,
  random: RandomState,
): Summit {
  for (let from = start; ;) {
    const descent = descend(space, from, limit, fine ? FINE_GAIN : ROUGH_GAIN);
    if (descent.end !== 'stuck') return { ...descent, converged: descent.end === 'stationary' };
    const spreads = descent.bends.map((bend) => Math.min(1, EVOLUTION_WIDTH / Math.sqrt(bend)));
    const escapeLimit = Math.min(limit, space.evaluations() + ESCAPE_EVALUATIONS * spreads.length);
    const evolved = evolve(space, descent, spreads, fine ? limit : escapeLimit, random);
    const gain = descent.cost - evolved.cost;
    if (gain < (fine ? CONFIRMING_GAIN : SAME_HEIGHT) || space.evaluations() >= limit)
      return { ...evolved, converged: evolved.settled };
    from = evolved;
  }
}

/** The best of the first few feasible draws. */
function bestDraw(
  space: SearchSpace,
  draw: (attempt: number) => Float64Array,
  limit: number,
): Candidate | undefined {
  let best: Candidate | undefined;
  for (let attempt = 0, feasible = 0; feasible < DRAWS_PER_START && space.evaluations() < limit; attempt++) {
    const z = draw(attempt);
    const cost = space.cost(z);
    if (cost < Infinity) feasible++;
    if (cost < (best?.cost ?? Infinity)) best = { z, cost };
  }
  return best;
}

function search(
  space: SearchSpace,
  origin: Float64Array,
  budget: number,
  options: ModeOptions,
): Summit | undefined {
  const random = seedRandom(options.seed, SEARCH_STREAM);
  const { drawStart } = options;
  const near = (z: Float64Array, width: number): Float64Array =>
    project(space, moved(z, fillNormals(random, new Float64Array(z.length)), width));
  const dispersed = (z: Float64Array): Float64Array =>
    drawStart ? space.encode(drawStart(() => nextUniform(random))) : near(z, 1);
  const rescue = (attempt: number): Float64Array =>
    attempt % 2 ? dispersed(origin) : near(origin, RESCUE_WIDTHS[(attempt / 2) % RESCUE_WIDTHS.length]);

  const given = { z: origin, cost: space.cost(origin) };
  const first = given.cost < Infinity ? given : bestDraw(space, rescue, FIRST_CLIMB_SHARE * budget);
  if (!first) return undefined;
  let best = climb(space, first, FIRST_CLIMB_SHARE * budget, false, random);
  const limit = EXPLORATION_SHARE * budget;
  for (let k = 0; k < DISPERSED_STARTS; k++) {
    const start = bestDraw(space, () => dispersed(first.z), limit);
    if (!start) break;
    const summit = climb(space, start, limit, false, random);
    // On a tie, as along a flat ridge, the point reached from the user's start stands.
    if (summit.cost < best.cost - SAME_HEIGHT) best = summit;
  }
  return climb(space, best, budget, true, random);
}

/** The highest point found from `start` and from a few dispersed starts, with the curvature there. */
export function findMode(target: Target, start: Float64Array, options: ModeOptions): ModeOutcome {
  const budget = options.budget ?? defaultBudget(start.length);
  const inside = start.map((x, i) => clamp(Number.isFinite(x) ? x : 0, target.lower[i], target.upper[i]));
  const scales = usableScales(target, inside, options.scales);
  let best = -Infinity;
  const space = createSearchSpace(target, inside, scales, (evaluations, value) => {
    best = Math.max(best, value);
    if (evaluations % PROGRESS_INTERVAL === 0) options.onProgress?.({ evaluations, budget, best });
  });
  const summit = search(space, space.encode(inside), budget, options);
  const evaluations = space.evaluations();
  if (!summit) return { kind: 'no-feasible-point', evaluations };
  const point = space.decode(summit.z);
  const mode = { point, value: densityAt(target, point), ...curvatureAt(target, point, scales) };
  return { kind: 'found', converged: summit.converged, evaluations, ...polish(target, mode, scales) };
}
