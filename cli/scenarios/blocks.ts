// The unit of work of a scenario set: a block of paths, simulated and turned into text.
import {
  type PathBlock,
  type PathRange,
  PATHS_PER_BATCH,
  PathSimulator,
  type SimulationFailure,
} from '../../runtime/index.js';
import type { WorkerEntry } from '../workers/index.js';
import { pathFormatter } from './csv.js';
import type { ScenarioRequest as Set } from './request.js';

type ScenarioRequest = Set & Set['plans'][0];

/** Rough costs on one core. They size blocks and decide whether threads pay, and change no result. */
const SECONDS = { multiplication: 1.2e-10, draw: 7e-9, value: 3e-9, text: 2e-8 };
/** Long enough to hide the cost of a message, short enough to keep threads evenly loaded. */
const SECONDS_PER_BLOCK = 0.005;

export type BlockResult = (PathBlock & { readonly text: Uint8Array<ArrayBuffer>[] }) | SimulationFailure;

export const blockWorker: WorkerEntry<ScenarioRequest, PathRange, BlockResult> = {
  name: 'scenarios',
  start(request) {
    const simulator = new PathSimulator(request.projections, request.outputs, request.seed);
    const format = request.summaryOnly ? undefined : pathFormatter(request);
    return (range) => {
      const block = simulator.block(range);
      return block.kind === 'block' ? { ...block, text: format?.(block) ?? [] } : block;
    };
  },
  buffers: (result) =>
    result.kind === 'block' ? [result.values, ...result.text].map((array) => array.buffer) : [],
};

export function secondsPerPath({ projections, outputs, periods, summaryOnly }: ScenarioRequest): number {
  const { states, shocks, secondOrder } = projections[0].space;
  const rows = new Set([...states, ...outputs]).size;
  const terms = states.length + shocks.length + (secondOrder?.quadratic.columns ?? 0);
  const perValue = SECONDS.value + (summaryOnly ? 0 : SECONDS.text);
  return (
    periods *
    (rows * terms * SECONDS.multiplication + shocks.length * SECONDS.draw + outputs.length * perValue)
  );
}

export function* blockRanges(request: ScenarioRequest): Generator<PathRange> {
  const { paths, periods } = request;
  const batches = Math.ceil(SECONDS_PER_BLOCK / (PATHS_PER_BATCH * secondsPerPath(request)));
  const size = Math.min(paths, batches * PATHS_PER_BATCH);
  for (let done = 0; done < paths; done += size)
    yield { firstPath: done + 1, paths: Math.min(size, paths - done), periods };
}
