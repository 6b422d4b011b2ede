import { unzlibSync } from 'fflate';
import type { Stored, Workspace } from '../workspace.js';
import { Damage, ensure, numbersIn, textOf, viewOf, type Storage } from './storage.js';

// Level 5 (MathWorks, "MAT-File Format") is a header and then elements, each a type, a length and its bytes.
const HEADER_BYTES = 128;
const [MATRIX, COMPRESSED, UTF8] = [14, 15, 16];
// prettier-ignore
const STORAGE: Readonly<Record<number, Storage>> = {
  1: 'Int8', 2: 'Uint8', 3: 'Int16', 4: 'Uint16', 5: 'Int32', 6: 'Uint32', 7: 'Float32', 9: 'Float64',
  12: 'BigInt64', 13: 'BigUint64', 17: 'Uint16', 18: 'Uint32',
};
const CLASS = { cell: 1, struct: 2, text: 4, sparse: 5, firstNumeric: 6, lastNumeric: 15, opaque: 17 };
const [COMPLEX_FLAG, LOGICAL_FLAG] = [0x800, 0x200];
const DEEPEST_STRUCT = 16;

interface Element {
  readonly type: number;
  readonly bytes: Uint8Array;
  readonly little: boolean;
}

export function readLevel5(bytes: Uint8Array, little: boolean): Workspace {
  const workspace: Workspace = new Map();
  for (const outer of elementsIn(bytes.subarray(HEADER_BYTES), little)) {
    for (const element of outer.type === COMPRESSED ? elementsIn(inflate(outer.bytes), little) : [outer]) {
      // MATLAB keeps the insides of objects in a last, nameless matrix.
      for (const [name, value] of variablesOf(element, 0)) if (name) workspace.set(name, value);
    }
  }
  return workspace;
}

function elementsIn(bytes: Uint8Array, little: boolean): Element[] {
  const [view, elements]: [DataView, Element[]] = [viewOf(bytes), []];
  for (let at = 0; at < bytes.length;) {
    ensure(at + 8 <= bytes.length);
    const word = view.getUint32(at, little);
    // Up to four bytes are packed beside a short tag.
    const small = word >>> 16;
    const [type, start, length] = [
      word & 0xffff,
      at + (small ? 4 : 8),
      small || view.getUint32(at + 4, little),
    ];
    ensure(small <= 4 && start + length <= bytes.length);
    elements.push({ type, bytes: bytes.subarray(start, start + length), little });
    at = small ? at + 8 : start + (type === COMPRESSED ? length : 8 * Math.ceil(length / 8));
  }
  return elements;
}

/** Checks the Adler-32 sum (RFC 1950), which fflate does not: a damaged stream can inflate to wrong numbers. */
function inflate(bytes: Uint8Array): Uint8Array {
  let inflated: Uint8Array;
  try {
    inflated = unzlibSync(bytes);
  } catch {
    throw new Damage();
  }
  let [a, b] = [1, 0];
  for (const byte of inflated) b = (b + (a = (a + byte) % 65521)) % 65521;
  ensure(bytes.length >= 4 && viewOf(bytes).getUint32(bytes.length - 4) === b * 65536 + a);
  return inflated;
}

function numbers(element: Element | undefined): Float64Array {
  ensure(element !== undefined);
  if (element.type !== UTF8) return numbersIn(element.bytes, STORAGE[element.type], element.little);
  return Float64Array.from(new TextDecoder().decode(element.bytes).split(''), (unit) => unit.charCodeAt(0));
}

function nameIn(bytes: Uint8Array | undefined): string {
  ensure(bytes !== undefined);
  return new TextDecoder().decode(bytes).split('\0', 1)[0];
}

/** One variable, or for a struct one for each field. Fields and cells take their name from outside. */
function variablesOf(element: Element, depth: number, given?: string): [string, Stored][] {
  ensure(element.type === MATRIX);
  if (element.bytes.length === 0)
    return [[given ?? '', { kind: 'matrix', rows: 0, columns: 0, data: new Float64Array() }]];
  const [head, sizes, label, ...parts] = elementsIn(element.bytes, element.little);
  const [flags] = numbers(head);
  const kind = flags & 0xff;
  if (kind === CLASS.opaque) return [[given ?? nameIn(sizes?.bytes), { kind: 'other', what: 'an object' }]];
  const [name, dimensions] = [given ?? nameIn(label?.bytes), numbers(sizes)];
  ensure(dimensions.length >= 2 && dimensions.every((size) => Number.isInteger(size) && size >= 0));
  const [rows, columns] = dimensions;
  const count = dimensions.reduce((product, size) => product * size);
  const other = (what: string): [string, Stored][] => [[name, { kind: 'other', what }]];

  if (kind === CLASS.struct) {
    return count === 1 && depth < DEEPEST_STRUCT
      ? fieldsOf(name, parts, depth)
      : other('an array of structs');
  }
  if (kind === CLASS.cell) {
    const cells = depth === 0 ? parts.map((part) => variablesOf(part, DEEPEST_STRUCT, '')[0][1]) : [];
    const items = cells.flatMap((cell) => (cell.kind === 'string' ? [cell.text] : []));
    return items.length === count ? [[name, { kind: 'strings', items }]] : other('a cell array');
  }
  if (kind === CLASS.text) {
    const codes = count ? numbers(parts[0]) : new Float64Array();
    return rows <= codes.length || count === 0 ? [[name, textOf(codes, rows)]] : other('text');
  }
  if (kind === CLASS.sparse) return other('a sparse matrix');
  if (kind < CLASS.firstNumeric || kind > CLASS.lastNumeric) return other('an object');
  if (flags & COMPLEX_FLAG) return other('complex');
  const data = numbers(parts[0]);
  ensure(data.length === count);
  if (count !== rows * columns) return other('an array of more than two dimensions');
  return [[name, { kind: 'matrix', rows, columns, data, logical: Boolean(flags & LOGICAL_FLAG) }]];
}

function fieldsOf(name: string, [length, labels, ...fields]: Element[], depth: number): [string, Stored][] {
  const [width] = numbers(length);
  ensure(labels !== undefined && labels.bytes.length === width * fields.length);
  return fields.flatMap((field, k) =>
    variablesOf(field, depth + 1, `${name}.${nameIn(labels.bytes.subarray(k * width, (k + 1) * width))}`),
  );
}
