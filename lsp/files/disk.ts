import fs from 'node:fs';
import path from 'node:path';

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
}

/** All that the server knows of the disk. Nothing here throws: what cannot be read is not there. */
export interface Disk {
  /** `path.win32` or `path.posix` */
  readonly path: path.PlatformPath;
  readonly ignoresCase: boolean;
  has(file: string): boolean;
  read(file: string): Uint8Array | undefined;
  list(folder: string): FolderEntry[];
}

/** Far above any real model or data file, and below what would exhaust memory. */
const LARGEST_FILE_BYTES = 256 * 2 ** 20;

function orElse<T>(work: () => T, otherwise: T): T {
  try {
    return work();
  } catch {
    return otherwise;
  }
}

/** Only ordinary files count, since reading a pipe or a device might never end. */
function has(file: string): boolean {
  const stats = orElse(() => fs.statSync(file, { throwIfNoEntry: false }), undefined);
  return stats !== undefined && stats.isFile() && stats.size <= LARGEST_FILE_BYTES;
}

export const LOCAL_DISK: Disk = {
  path,
  ignoresCase: process.platform === 'win32' || process.platform === 'darwin',
  has,
  read: (file) => (has(file) ? orElse(() => fs.readFileSync(file), undefined) : undefined),
  list: (folder) =>
    orElse(() => fs.readdirSync(folder, { withFileTypes: true }), []).map((entry) => ({
      name: entry.name,
      isFolder: entry.isDirectory(),
    })),
};
