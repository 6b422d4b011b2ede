// The unit of work of a scenario set: a block of paths, simulated and turned into text.
import {
  type PathBlock,
  type PathRange,
  PATHS_PER_BATCH,
  PathSimulator,
  type PlanFailure,
  type SteeredProjection,
} from '../../runtime/index.js';
import type { WorkerEntry } from '../workers/index.js';
import { pathFormatter, type PathLines } from './csv.js';

/** Rough costs on one core. They size blocks and decide whether threads pay, and change no result. */
const SECONDS = { multiplication: 1.2e-10, draw: 7e-9, value: 3e-9, text: 2e-8 };
/** Long enough to hide the cost of a message, short enough to keep threads evenly loaded. */
const SECONDS_PER_BLOCK = 0.005;

/** One pass over the paths of one scenario. Plain data. */
export interface BlockJob {
  readonly projections: readonly SteeredProjection[];
  readonly outputs: readonly number[];
  readonly paths: number;
  readonly periods: number;
  readonly seed: number;
  /** Where the paths go to paths.csv. */
  readonly lines?: PathLines;
}

export type BlockResult = (PathBlock & { readonly text: Uint8Array<ArrayBuffer>[] }) | PlanFailure;

export const blockWorker: WorkerEntry<BlockJob, PathRange, BlockResult> = {
  name: 'scenarios',
  start(job) {
    const simulator = new PathSimulator(job.projections, job.outputs, job.seed);
    const format = job.lines && pathFormatter(job.lines, job);
    return (range) => {
      const block = simulator.block(range);
      return block.kind === 'block' ? { ...block, text: format?.(block) ?? [] } : block;
    };
  },
  buffers: (result) =>
    result.kind === 'block' ? [result.values, ...result.text].map((array) => array.buffer) : [],
};

export function secondsPerPath({ projections, outputs, periods, lines }: BlockJob): number {
  const { states, shocks, secondOrder } = projections[0].space;
  const rows = new Set([...states, ...outputs]).size;
  const terms = states.length + shocks.length + (secondOrder?.quadratic.columns ?? 0);
  const perValue = SECONDS.value + (lines ? SECONDS.text : 0);
  const conditioning = 2 * (projections[0].steering?.conditioning?.gain.data.length ?? 0);
  return (
    conditioning * SECONDS.multiplication +
    periods *
      (rows * terms * SECONDS.multiplication + shocks.length * SECONDS.draw + outputs.length * perValue)
  );
}

export function* blockRanges(job: BlockJob): Generator<PathRange> {
  const { paths, periods } = job;
  const batches = Math.ceil(SECONDS_PER_BLOCK / (PATHS_PER_BATCH * secondsPerPath(job)));
  const size = Math.min(paths, batches * PATHS_PER_BATCH);
  for (let done = 0; done < paths; done += size)
    yield { firstPath: done + 1, paths: Math.min(size, paths - done), periods };
}
