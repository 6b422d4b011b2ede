import type { Stored, Workspace } from '../workspace.js';
import { leadingText } from './detect.js';
import { ensure, numbersIn, textOf, viewOf, WIDTHS, type Storage } from './storage.js';

const HEADER_BYTES = 20;
const LONGEST_NAME = 256;
const STORAGE: readonly Storage[] = ['Float64', 'Float32', 'Int32', 'Int16', 'Uint16', 'Uint8'];

/**
 * Level 4 (MathWorks, "MAT-File Format"): each matrix has five integers, its name and its numbers. The digits
 * of the first integer give the byte order, a zero, the storage type, and whether it is numeric, text or sparse.
 */
export function readLevel4(bytes: Uint8Array): Workspace {
  const [view, workspace]: [DataView, Workspace] = [viewOf(bytes), new Map()];
  for (let at = 0; at < bytes.length;) {
    ensure(at + HEADER_BYTES <= bytes.length);
    const little = view.getUint32(at, true) < 1000;
    const [type, rows, columns, complex, nameLength] = numbersIn(
      bytes.subarray(at, at + HEADER_BYTES),
      'Uint32',
      little,
    );
    const [storage, form] = [STORAGE[Math.floor((type - (little ? 0 : 1000)) / 10)], type % 10];
    ensure(
      storage !== undefined && form <= 2 && complex <= 1 && nameLength > 1 && nameLength <= LONGEST_NAME,
    );
    const start = at + HEADER_BYTES + nameLength;
    const name = leadingText(bytes.subarray(at + HEADER_BYTES), nameLength - 1);
    at = start + rows * columns * WIDTHS[storage] * (1 + complex);
    ensure(at <= bytes.length);
    const data = numbersIn(bytes.subarray(start, at), storage, little);
    let value: Stored = { kind: 'matrix', rows, columns, data };
    if (form === 1) value = textOf(data, rows);
    if (form === 2 || complex) value = { kind: 'other', what: complex ? 'complex' : 'a sparse matrix' };
    workspace.set(name, value);
  }
  return workspace;
}
