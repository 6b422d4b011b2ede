import type { OutputBatch } from '../files/atomic.js';
import { type ExportFormat, exportLimit } from './limits.js';
import type { PathBlock, PathLayout, PathSink } from './sink.js';

export { type ExportFormat, type ExportLimit, exportLimit } from './limits.js';
export type { PathBlock, PathLayout, PathSink } from './sink.js';

const WRITERS = {
  parquet: async () => (await import('./parquet.js')).openParquet,
  xlsx: async () => (await import('./xlsx.js')).openWorkbook,
  wide: async () => (await import('./wide.js')).openWide,
};

/** Starts the files of a format in `batch`. The layout must be within `exportLimit`, and the values finite. */
export async function openPathSink(
  format: ExportFormat,
  layout: PathLayout,
  batch: OutputBatch,
): Promise<PathSink> {
  const limit = exportLimit(format, layout);
  if (limit) throw new RangeError(`the paths exceed the ${limit.kind} limit of ${format}`);
  const open = await WRITERS[format]();
  return guarded(open(layout, batch), layout);
}

/** A block out of place would give a file that looks right and is not. */
function guarded(sink: PathSink, { scenarios, variables, paths, periods }: PathLayout): PathSink {
  let written = 0;
  const isNext = ({ scenario, firstPath, weights, values }: PathBlock) =>
    scenario < scenarios.length &&
    scenario * paths + firstPath - 1 === written &&
    firstPath >= 1 &&
    firstPath - 1 + weights.length <= paths &&
    values.length === weights.length * periods * variables.length;
  return {
    write(block) {
      if (!isNext(block)) throw new RangeError('a block of paths is out of order or of the wrong size');
      if (!allFinite(block.values) || !allFinite(block.weights)) throw new RangeError('a path is not finite');
      written += block.weights.length;
      sink.write(block);
    },
    finish() {
      if (written !== scenarios.length * paths) throw new RangeError('some paths were not written');
      return sink.finish();
    },
  };
}

function allFinite(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}
