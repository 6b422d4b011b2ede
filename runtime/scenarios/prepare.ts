// Solves a plan's views for each of its projections, and averages what they imply.
import { addScaled, row, zeros } from '../linalg/index.js';
import { PATHS_PER_GROUP, solveProjection, type SteeredProjection } from '../simulate/index.js';
import type { MovedConstant } from '../views/index.js';
import {
  coinCalibration,
  shocksWithoutVariance,
  type SolvedViews,
  tailProbability,
} from '../views/internal.js';
import type { PlanFailure, ScenarioFacts, ScenarioPlan } from './types.js';

export interface PreparedPlan {
  readonly kind: 'prepared';
  readonly projections: readonly SteeredProjection[];
  readonly facts: ScenarioFacts;
}

/** Solved views stay with their projections for as long as `memory` has bytes left. */
export function preparePlan(
  plan: ScenarioPlan,
  { paths, periods }: { readonly paths: number; readonly periods: number },
  memory: { bytes: number },
): PreparedPlan | PlanFailure {
  const { space } = plan.projections[0];
  const average = new FactAverage(periods, space.shocks.length);
  const projections: SteeredProjection[] = [...plan.projections];
  for (const [i, projection] of plan.projections.entries()) {
    const share = pathsOf(i, projections.length, paths) / paths;
    if (!projection.views || share === 0) continue;
    const solved = solveProjection(projection);
    if (solved.kind !== 'solved') return solved;
    average.add(solved, share);
    const bytes = solved.steering.conditioning?.gain.data.byteLength ?? 0;
    if (bytes > memory.bytes) continue;
    memory.bytes -= bytes;
    projections[i] = { ...projection, steering: solved.steering };
  }
  const facts = { ...average.result(), shocksWithoutVariance: shocksWithoutVariance(space.covariance) };
  return { kind: 'prepared', projections, facts };
}

/** How many of the paths follow projection `index` of `count`. */
function pathsOf(index: number, count: number, paths: number): number {
  const cycle = count * PATHS_PER_GROUP;
  const rest = (paths % cycle) - index * PATHS_PER_GROUP;
  return Math.floor(paths / cycle) * PATHS_PER_GROUP + Math.min(PATHS_PER_GROUP, Math.max(0, rest));
}

/** Means over posterior draws. */
class FactAverage {
  private readonly shocks;
  private permanent: Float64Array | undefined;
  private readonly constants = new Map<number, MovedConstant>();
  private hard: { squared: number; degrees: number; tail: number } | undefined;
  private divergence = 0;
  /** How many shocks the divergence is spread over. */
  private tosses = 0;

  constructor(periods: number, shocks: number) {
    this.shocks = zeros(periods, shocks);
  }

  add(solved: SolvedViews, share: number): void {
    const { hard, longRun, law } = solved;
    if (!hard && !longRun) return;
    const spanned = hard?.conditioning.periods ?? 1;
    for (let t = 0; t < Math.max(spanned, this.shocks.rows); t++) {
      const mean = meanShocks(solved, t);
      if (t < this.shocks.rows) addScaled(row(this.shocks, t), mean, share);
      if (t < spanned) this.divergence += (share * law.all.squaredDistance(mean)) / 2;
    }
    this.tosses = Math.max(this.tosses, spanned * law.units.length, 1);
    if (hard) {
      const distance = hardDistance(solved, hard);
      const { starts, mean } = hard.conditioning;
      for (const move of mean.subarray(0, starts)) this.divergence += (share * move * move) / 2;
      this.hard ??= { squared: 0, degrees: 0, tail: 0 };
      this.hard.squared += share * distance.squared;
      this.hard.degrees = Math.max(this.hard.degrees, distance.degrees);
      this.hard.tail += share * tailProbability(distance);
    }
    if (!longRun) return;
    this.permanent ??= new Float64Array(law.units.length);
    addScaled(
      this.permanent,
      longRun.permanent.map((value, j) => value / law.units[j]),
      share,
    );
    for (const moved of longRun.movedConstants) {
      const before = this.constants.get(moved.variable)?.by ?? 0;
      this.constants.set(moved.variable, { ...moved, by: before + share * moved.by });
    }
  }

  result(): Omit<ScenarioFacts, 'shocksWithoutVariance'> {
    const { hard, divergence, tosses } = this;
    return {
      impliedShocks: tosses > 0 ? this.shocks : undefined,
      permanentShocks: this.permanent,
      movedConstants: [...this.constants.values()],
      plausibility: hard && {
        distance: Math.sqrt(hard.squared),
        degrees: hard.degrees,
        tailProbability: Math.min(1, hard.tail),
      },
      calibration:
        tosses > 0 && divergence < Infinity
          ? { divergence, q: coinCalibration(divergence, tosses) }
          : undefined,
    };
  }
}

/** In standard deviations, in period `t` from 0. */
function meanShocks({ hard, longRun, law }: SolvedViews, t: number): Float64Array {
  const k = law.units.length;
  const mean = longRun?.permanent.slice() ?? new Float64Array(k);
  if (hard) {
    const { starts, mean: surprises } = hard.conditioning;
    addScaled(mean, surprises.subarray(starts + t * k, starts + (t + 1) * k), 1);
    if (t < hard.announced.rows) addScaled(mean, row(hard.announced, t), 1);
  }
  return mean.map((value, j) => value / law.units[j]);
}

/**
 * The conditions' distance from the forecast, or that of the shocks which bring them about, whichever is greater.
 * The two are equal unless `using` or `anticipated` rules out the likeliest way there.
 */
function hardDistance(
  solved: SolvedViews,
  hard: NonNullable<SolvedViews['hard']>,
): ReturnType<typeof hard.distance> {
  const { starts, mean, periods } = hard.conditioning;
  let squared = mean.subarray(0, starts).reduce((sum, move) => sum + move * move, 0);
  for (let t = 0; t < periods; t++)
    squared += solved.law.all.squaredDistance(meanShocks({ ...solved, longRun: undefined }, t));
  const outcome = hard.distance();
  return { ...outcome, squared: Math.max(outcome.squared, squared) };
}
