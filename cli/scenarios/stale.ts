import path from 'node:path';
import { readIfPresent } from '../files/access.js';
import type { OutputBatch } from '../files/atomic.js';
import { PATHS_FILE, WEIGHTED_FILE } from './csv.js';

const PATH_FILES = [PATHS_FILE, 'paths.parquet', 'paths.xlsx', WEIGHTED_FILE];
/** It lists the wide format's tables. Whatever else a user keeps in that folder is spared. */
const WIDE_INDEX = 'paths/index.csv';
const WIDE_INDEX_HEADER = 'file,scenario,variable,';

/** Has the batch remove every path file of an earlier run. Call it first: a file opened later is replaced instead. */
export async function removeStalePaths(batch: OutputBatch): Promise<void> {
  for (const name of PATH_FILES) batch.remove(name);
  const index = readIfPresent(path.join(batch.directory, WIDE_INDEX));
  if (!new TextDecoder().decode(index).startsWith(WIDE_INDEX_HEADER)) return;
  (await import('../exports/wide.js')).removeEarlierFiles(batch);
  batch.remove(WIDE_INDEX);
}
