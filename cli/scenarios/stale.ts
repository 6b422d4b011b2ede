import fs from 'node:fs';
import path from 'node:path';
import type { OutputBatch } from '../files/atomic.js';
import { PATHS_FILE, WEIGHTED_FILE } from './csv.js';

const PATH_FILES = [PATHS_FILE, 'paths.parquet', 'paths.xlsx', WEIGHTED_FILE];
const WIDE_FOLDER = 'paths';
/** How the wide format's tables and their index begin. A user's own file in that folder does not, and is spared. */
const WIDE_HEADERS = ['path,weight,0,', 'file,scenario,variable,'];

/** Has the batch remove every path file of an earlier run. Call it first: a file opened later is replaced instead. */
export function removeStalePaths(batch: OutputBatch): void {
  for (const name of PATH_FILES) batch.remove(name);
  const folder = path.join(batch.directory, WIDE_FOLDER);
  if (!fs.existsSync(folder) || !fs.statSync(folder).isDirectory()) return;
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    if (entry.isFile() && entry.name.endsWith('.csv') && isWide(path.join(folder, entry.name)))
      batch.remove(`${WIDE_FOLDER}/${entry.name}`);
  }
}

function isWide(file: string): boolean {
  const start = Buffer.alloc(Math.max(...WIDE_HEADERS.map((header) => header.length)));
  const descriptor = fs.openSync(file, 'r');
  try {
    fs.readSync(descriptor, start);
  } finally {
    fs.closeSync(descriptor);
  }
  return WIDE_HEADERS.some((header) => start.toString().startsWith(header));
}
