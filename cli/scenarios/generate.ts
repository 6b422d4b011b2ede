import {
  PATHS_PER_BATCH,
  type PathBlock,
  PathSimulator,
  PathStatistics,
  type PathSummary,
  type SimulationFailure,
} from '../../runtime/index.js';
import type { OutputBatch, OutputStream } from '../files/atomic.js';
import type { Fan } from '../results/index.js';
import { runTasks } from '../workers/index.js';
import { blockRanges, blockWorker, secondsPerPath } from './blocks.js';
import { outputNames, PATHS_FILE, pathsHeader, SUMMARY_FILE, summaryHeader, summaryLines } from './csv.js';
import {
  DEFAULT_PROBABILITIES,
  type ScenarioOptions,
  type ScenarioOutcome,
  type ScenarioRequest,
} from './request.js';

const SAMPLE_PATHS = 5;
/** Periods x outputs. A batch of paths is held whole, as is the summary. */
const MOST_VALUES_PER_PATH = 1_000_000;
/** Threads are held back where their blocks would together have more values than this. */
const MOST_VALUES_ON_THREADS = 2 ** 25;

/**
 * Simulates a scenario set and adds its files to `batch`, which the caller commits, or discards after a failure.
 * The files have the same bytes on any number of threads.
 */
export async function generateScenarios(
  set: ScenarioRequest,
  batch: OutputBatch,
  options: ScenarioOptions,
): Promise<ScenarioOutcome> {
  const request = { ...set, ...set.plans[0] };
  const { paths, periods, outputs, summaryOnly, probabilities = DEFAULT_PROBABILITIES } = request;
  const values = periods * outputs.length;
  if (values > MOST_VALUES_PER_PATH) return { kind: 'path-too-long', values, limit: MOST_VALUES_PER_PATH };
  if (![paths, periods].every((count) => Number.isSafeInteger(count) && count > 0)) {
    throw new RangeError('paths and periods must be whole numbers from 1');
  }

  const pathsFile = summaryOnly ? undefined : batch.open(PATHS_FILE);
  pathsFile?.write(pathsHeader(request));
  const statistics = new PathStatistics({ paths, periods, outputs: outputs.length, probabilities });
  const summary = await summarise(request, statistics, pathsFile, options);
  if ('kind' in summary) return { ...summary, scenario: 0 };

  const names = outputNames(request);
  const overflow = summary.sd.findIndex((sd) => !Number.isFinite(sd));
  if (overflow >= 0) {
    return {
      kind: 'variance-overflow',
      scenario: 0,
      variable: names[overflow % names.length],
      period: 1 + Math.floor(overflow / names.length),
    };
  }
  const simulator = new PathSimulator(request.projections, outputs, request.seed);
  const samples = simulator.block({ firstPath: 1, paths: Math.min(SAMPLE_PATHS, paths), periods });
  if (samples.kind !== 'block') return { ...samples, scenario: 0 };
  const fans = fansOf(names, summary, samples, probabilities);

  const summaryFile = batch.open(SUMMARY_FILE);
  for (const text of [summaryHeader(probabilities), ...summaryLines(request, fans)]) summaryFile.write(text);
  summaryFile.close();
  return {
    kind: 'generated',
    scenarios: [{ name: request.name, fans, shocksWithoutVariance: [], movedConstants: [] }],
    probabilities,
    files: summaryOnly ? [SUMMARY_FILE] : [PATHS_FILE, SUMMARY_FILE],
  };
}

/** Runs over the paths as often as the statistics need them. The first pass also writes them. */
async function summarise(
  request: ScenarioRequest & ScenarioRequest['plans'][0],
  statistics: PathStatistics,
  pathsFile: OutputStream | undefined,
  { threads, onProgress }: ScenarioOptions,
): Promise<PathSummary | SimulationFailure> {
  let done = 0;
  try {
    for (let pass = request; ; pass = { ...request, periods: statistics.periods, summaryOnly: true }) {
      const blockValues = PATHS_PER_BATCH * pass.periods * pass.outputs.length;
      const blocks = runTasks(blockWorker, pass, blockRanges(pass), {
        threads: Math.min(
          threads,
          Math.ceil(pass.paths / PATHS_PER_BATCH),
          Math.floor(MOST_VALUES_ON_THREADS / blockValues),
        ),
        estimatedSeconds: pass.paths * secondsPerPath(pass),
      });
      for await (const block of blocks) {
        if (block.kind !== 'block') return block;
        for (const text of block.text) pathsFile?.write(text);
        statistics.add(block);
        done += block.paths;
        onProgress?.(done, statistics.passes * request.paths);
      }
      const summary = statistics.endPass();
      if (summary) return summary;
    }
  } finally {
    pathsFile?.close();
  }
}

function fansOf(
  names: readonly string[],
  summary: PathSummary,
  samples: PathBlock,
  probabilities: readonly number[],
): Fan[] {
  const { paths, periods, values } = samples;
  return names.map((name, output) => {
    const series = (value: (cell: number) => number) =>
      Array.from({ length: periods }, (_, t) => value(t * names.length + output));
    return {
      name,
      mean: series((cell) => summary.mean[cell]),
      sd: series((cell) => summary.sd[cell]),
      quantiles: probabilities.map((_, i) =>
        series((cell) => summary.quantiles[cell * probabilities.length + i]),
      ),
      samples: Array.from({ length: paths }, (_, i) =>
        series((cell) => values[i * periods * names.length + cell]),
      ),
    };
  });
}
