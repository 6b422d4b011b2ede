import type { Stored } from '../workspace.js';

/** The bytes contradict the format. */
export class Damage extends Error {}

export function ensure(holds: boolean): asserts holds {
  if (!holds) throw new Damage();
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export const WIDTHS = {
  Int8: 1,
  Uint8: 1,
  Int16: 2,
  Uint16: 2,
  Int32: 4,
  Uint32: 4,
  Float32: 4,
  Float64: 8,
  BigInt64: 8,
  BigUint64: 8,
} as const;

export type Storage = keyof typeof WIDTHS;

export function numbersIn(bytes: Uint8Array, storage: Storage | undefined, little: boolean): Float64Array {
  ensure(storage !== undefined && bytes.length % WIDTHS[storage] === 0);
  const [view, width, get] = [viewOf(bytes), WIDTHS[storage], `get${storage}` as const];
  return new Float64Array(bytes.length / width).map((_, i) => Number(view[get](i * width, little)));
}

/** A character matrix holds one string a row, padded with spaces. */
export function textOf(codes: Float64Array, rows: number): Stored {
  const items = new Array<string>(codes.length ? rows : 0).fill('');
  codes.forEach((code, k) => (items[k % rows] += String.fromCharCode(code)));
  if (items.length > 1) return { kind: 'strings', items: items.map((item) => item.trimEnd()) };
  return { kind: 'string', text: items[0] ?? '' };
}
