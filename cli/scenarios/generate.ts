import {
  type PathPass,
  PATHS_PER_BATCH,
  type PlanFailure,
  scenarioPasses,
  type ScenarioSetSummary,
} from '../../runtime/index.js';
import type { OutputBatch } from '../files/atomic.js';
import { runTasks } from '../workers/index.js';
import { blockRanges, blockWorker, secondsPerPath } from './blocks.js';
import { SUMMARY_FILE, summaryHeader, summaryLines, WEIGHTED_FILE } from './csv.js';
import { openPathOutput, type PathOutput } from './path-output.js';
import {
  DEFAULT_PROBABILITIES,
  type ScenarioOptions,
  type ScenarioOutcome,
  type ScenarioRequest,
} from './request.js';
import { removeStalePaths } from './stale.js';

/** Threads are held back where their blocks would together have more values than this. */
const MOST_VALUES_ON_THREADS = 2 ** 25;

/**
 * Simulates a scenario set and adds its files to `batch`, which the caller commits, or discards after a failure.
 * The files have the same bytes on any number of threads.
 */
export async function generateScenarios(
  request: ScenarioRequest,
  batch: OutputBatch,
  { threads, onProgress }: ScenarioOptions,
): Promise<ScenarioOutcome> {
  const { plans, outputs, paths, periods, seed, probabilities = DEFAULT_PROBABILITIES } = request;
  const passes = scenarioPasses(plans, { outputs, paths, periods, seed, probabilities });
  let step = passes.next(undefined);
  if (step.done && step.value.kind !== 'summarised') return step.value;
  await removeStalePaths(batch);
  const output = await openPathOutput(request, batch);
  if ('kind' in output) return output;

  for (let before = 0; !step.done; before++) {
    const total = paths * Math.max(step.value.foreseen, before + 1);
    const advance = (done: number) => onProgress?.(before * paths + done, total);
    step = passes.next(await runPass(step.value, request, { output, threads, advance }));
  }
  const summary = step.value;
  if (summary.kind !== 'summarised') return summary;
  const files = [...output.finish(), ...writeSummaries(summary, probabilities, request.dates, batch)];
  return { ...summary, kind: 'generated', probabilities, files };
}

async function runPass(
  pass: PathPass,
  { paths, seed }: ScenarioRequest,
  { output, threads, advance }: { output: PathOutput; threads: number; advance: (done: number) => void },
): Promise<PlanFailure | undefined> {
  const { projections, outputs, periods, publish } = pass;
  const job = { projections, outputs, paths, periods, seed, lines: publish && output.lines?.(pass) };
  const blocks = runTasks(blockWorker, job, blockRanges(job), {
    threads: Math.min(
      threads,
      Math.ceil(paths / PATHS_PER_BATCH),
      Math.floor(MOST_VALUES_ON_THREADS / (PATHS_PER_BATCH * periods * outputs.length)),
    ),
    estimatedSeconds: paths * secondsPerPath(job),
  });
  for await (const block of blocks) {
    if (block.kind !== 'block') return block;
    if (publish) output.write(pass, block);
    pass.take(block);
    advance(block.firstPath - 1 + block.paths);
  }
  return undefined;
}

function writeSummaries(
  { scenarios, mixture }: ScenarioSetSummary,
  probabilities: readonly number[],
  dates: readonly string[] | undefined,
  batch: OutputBatch,
): string[] {
  const write = (name: string, leading: readonly string[], lines: readonly Uint8Array[]) => {
    const file = batch.open(name);
    for (const text of [summaryHeader(leading, probabilities), ...lines]) file.write(text);
    file.close();
    return name;
  };
  const lines = scenarios.flatMap(({ name, fans }) => summaryLines([name], fans, dates));
  const summary = write(SUMMARY_FILE, ['scenario'], lines);
  return mixture ? [summary, write(WEIGHTED_FILE, [], summaryLines([], mixture, dates))] : [summary];
}
