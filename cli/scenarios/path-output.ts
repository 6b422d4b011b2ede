// Where the paths of a set go: paths.csv, another format's sink, or nowhere.
import { blockWeights, type PathBlock, type PathPass, type Projection } from '../../runtime/index.js';
import type { PathLayout } from '../exports/index.js';
import type { OutputBatch } from '../files/atomic.js';
import { type PathLines, PATHS_FILE, pathsHeader } from './csv.js';
import type { ScenarioFailure, ScenarioRequest } from './request.js';

export interface PathOutput {
  /** Set where the threads are to turn a pass's blocks into text. */
  lines?(pass: PathPass): PathLines;
  write(pass: PathPass, block: PathBlock & { readonly text: readonly Uint8Array[] }): void;
  /** Completes the files, and returns their names. */
  finish(): string[];
}

export async function openPathOutput(
  request: ScenarioRequest,
  batch: OutputBatch,
): Promise<PathOutput | ScenarioFailure> {
  const { plans, paths, dates, format = 'csv' } = request;
  if (request.summaryOnly) return { write: () => undefined, finish: () => [] };
  const layout = layoutOf(request);
  if (format === 'csv') {
    const file = batch.open(PATHS_FILE);
    file.write(pathsHeader(layout.variables));
    return {
      lines: ({ scenario, publish }) => ({
        scenario: plans[scenario].name,
        dates,
        weights: publish?.weights,
      }),
      write: (_, { text }) => text.forEach((piece) => file.write(piece)),
      finish() {
        file.close();
        return [PATHS_FILE];
      },
    };
  }
  const { exportLimit, openPathSink } = await import('../exports/index.js');
  const limit = exportLimit(format, layout);
  if (limit) return { kind: 'export-limit', format, limit };
  const sink = await openPathSink(format, layout, batch);
  return {
    write({ scenario, publish }, block) {
      const weights = blockWeights(block, publish?.weights, paths);
      sink.write({ scenario, firstPath: block.firstPath, weights, values: block.values });
    },
    finish: () => sink.finish(),
  };
}

function layoutOf({ plans, outputs, paths, periods, dates, initial }: ScenarioRequest): PathLayout {
  const [projection] = plans[0].projections;
  return {
    scenarios: plans.map(({ name }) => name),
    variables: outputs.map((variable) => projection.space.variables[variable]),
    paths,
    periods,
    dates,
    initial: initial ?? outputs.map((variable) => startingValue(projection, variable)),
  };
}

function startingValue({ space, start, exponentiate }: Projection, variable: number): number {
  const state = space.states.indexOf(variable);
  const value = space.steadyState[variable] + (state < 0 ? 0 : start[state]);
  return exponentiate?.includes(variable) ? Math.exp(value) : value;
}
