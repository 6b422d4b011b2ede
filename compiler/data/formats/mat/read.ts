import { unreadableDataFile } from '../../../diagnostics/data-files.js';
import { ModelError } from '../../../diagnostics/diagnostic.js';
import { decodeText } from '../../decode-text.js';
import type { Table } from '../../table.js';
import { startOf } from '../columns.js';
import { tableOfWorkspace, type Workspace } from '../workspace.js';
import { leadingText } from './detect.js';
import { readLevel4 } from './level4.js';
import { readLevel5 } from './level5.js';
import { Damage } from './storage.js';
import { readOctaveText } from './text.js';

const SAVE_AGAIN = "Load it in MATLAB or Octave and save it again with save('name.mat', '-v7').";

export function readMat(bytes: Uint8Array, file: string): Table {
  return tableOfWorkspace(readMatVariables(bytes, file), file);
}

export function readMatVariables(bytes: Uint8Array, file: string): Workspace {
  const refuse = (detail: string, hint = SAVE_AGAIN): never => {
    throw new ModelError(unreadableDataFile(startOf(file), '.mat file', detail, hint));
  };
  const header = leadingText(bytes);
  if (bytes.length === 0) refuse('it is empty', 'Copy or save the file again.');
  if (/^(?:MATLAB 7\.3|\x89HDF)/.test(header)) refuse('it is in the HDF5 format of -v7.3');
  try {
    if (/^# (?:Created by Octave|name: )/.test(header)) return readOctaveText(decodeText(bytes));
    // Only level 4 has a zero among its first four bytes.
    if (header.slice(0, 4).includes('\0')) return readLevel4(bytes);
    const order = header.slice(126);
    if (order === 'IM' || order === 'MI') return readLevel5(bytes, order === 'IM');
    if (!header.startsWith('MATLAB')) refuse('it is not in a format of MATLAB');
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
  }
  return refuse('it is damaged or cut short', 'Copy or save the file again.');
}
