// Work on a scenario set is a series of passes over paths. Who simulates them, on threads or here, is the caller's affair.
import { type PathBlock, PATHS_PER_BATCH, PathSimulator, type SteeredProjection } from '../simulate/index.js';
import type { PlanFailure } from './types.js';

export interface PathPass {
  /** A position among the plans. */
  readonly scenario: number;
  readonly projections: readonly SteeredProjection[];
  readonly outputs: readonly number[];
  readonly periods: number;
  /** Set on one pass of each scenario, in their order: the one whose paths are to be written. */
  readonly publish?: { readonly weights: Float64Array | undefined };
  /** How many passes the whole work is expected to take. */
  readonly foreseen: number;
  /** Takes all the paths in order, in whole batches of `PATHS_PER_BATCH`. */
  take(block: PathBlock): void;
}

/** Each pass is answered with its failure, if it had one. */
export type PathPasses<Result> = Generator<PathPass, Result, PlanFailure | undefined>;

/** Runs the passes in this thread. */
export function runPasses<Result>(
  passes: PathPasses<Result>,
  { paths, seed }: { readonly paths: number; readonly seed: number },
): Result {
  let step = passes.next(undefined);
  while (!step.done) {
    const { projections, outputs, periods, take } = step.value;
    const simulator = new PathSimulator(projections, outputs, seed);
    step = passes.next(eachBatch(paths, periods, (range) => simulator.block(range), take));
  }
  return step.value;
}

export function eachBatch(
  paths: number,
  periods: number,
  simulate: PathSimulator['block'],
  take: (block: PathBlock) => void,
): PlanFailure | undefined {
  for (let done = 0; done < paths; done += PATHS_PER_BATCH) {
    const block = simulate({ firstPath: done + 1, paths: Math.min(PATHS_PER_BATCH, paths - done), periods });
    if (block.kind !== 'block') return block;
    take(block);
  }
  return undefined;
}

/** The weights of a block's paths, times `share`. They are equal where there are none. */
export function blockWeights(
  { firstPath, paths }: Pick<PathBlock, 'firstPath' | 'paths'>,
  weights: Float64Array | undefined,
  total: number,
  share = 1,
): Float64Array {
  const own = weights?.subarray(firstPath - 1, firstPath - 1 + paths);
  return own ? own.map((weight) => share * weight) : new Float64Array(paths).fill(share / total);
}

export function requireCounts(paths: number, periods: number): void {
  if (![paths, periods].every((count) => Number.isSafeInteger(count) && count > 0))
    throw new RangeError('paths and periods must be whole numbers from 1');
}
