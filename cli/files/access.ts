import fs from 'node:fs';
import path from 'node:path';
import { type FileAccess, fileError, ModelError, topOf } from '../../compiler/index.js';

/** Far above any real model or data file, and below what would exhaust memory. */
const LARGEST_FILE_BYTES = 256 * 2 ** 20;

const REASONS: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EPERM: 'it is not permitted, or another program holds it open',
  EBUSY: 'another program holds it open',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of its path is not a folder',
  EEXIST: 'a file of that name is in the way',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EROFS: 'the disk is read-only',
  ENOENT: 'its folder does not exist',
};

/** Words an error of the file system. Any other error is returned as it is. */
export function describeFileError(error: unknown, action: 'read' | 'write', file: string): unknown {
  const { code, syscall } = (error ?? {}) as NodeJS.ErrnoException;
  if (!code || !syscall) return error;
  return new ModelError(fileError(topOf(file), `Cannot ${action} ${file}: ${REASONS[code] ?? code}.`));
}

/** A file's bytes, or undefined if there is no such file. */
export function readIfPresent(file: string): Uint8Array | undefined {
  try {
    const stats = fs.statSync(file);
    if (stats.isDirectory()) return undefined;
    if (stats.size <= LARGEST_FILE_BYTES) return fs.readFileSync(file);
  } catch (error) {
    if (
      ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE'].includes(
        (error as NodeJS.ErrnoException).code ?? '',
      )
    )
      return undefined;
    throw describeFileError(error, 'read', file);
  }
  throw new ModelError(
    fileError(topOf(file), `${file} is larger than the limit of ${LARGEST_FILE_BYTES / 2 ** 20} MB.`),
  );
}

export const DISK: FileAccess = {
  read(name, from) {
    // Files written on Windows separate folders with backslashes.
    const portable = name.replaceAll('\\', '/');
    const file = path.isAbsolute(portable) ? portable : path.join(path.dirname(from), portable);
    const bytes = readIfPresent(file);
    return bytes && { file, bytes };
  },
};
