import { startsWith } from './decode-text.js';
import { isMatFile } from './formats/mat/detect.js';
import type { Table, TableOptions } from './table.js';

const ZIP = [0x50, 0x4b, 3, 4];
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

/**
 * Reads a data file. Content decides before the extension does, since downloads named `.xls` are often text.
 * @throws ModelError, with spans in the data file.
 */
export async function readTable(bytes: Uint8Array, file: string, options: TableOptions = {}): Promise<Table> {
  const extension = /\.(\w+)$/.exec(file)?.[1].toLowerCase();
  const zipped = startsWith(bytes, ZIP);
  if (zipped || startsWith(bytes, COMPOUND_FILE)) {
    return (await import('./formats/workbook.js')).readWorkbook(bytes, file, options, zipped);
  }
  if (extension === 'mat' || isMatFile(bytes)) {
    return (await import('./formats/mat/read.js')).readMat(bytes, file);
  }
  if (extension === 'm') return (await import('./formats/script/run.js')).readScript(bytes, file, options);
  return (await import('./formats/delimited.js')).readDelimited(bytes, file, options);
}
