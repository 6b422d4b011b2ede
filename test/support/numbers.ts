import { expect } from 'vitest';
import { tabulate } from '../../runtime/index.js';

/** A seeded uniform generator (mulberry32), independent of the product's own. */
export function uniforms(seed) {
  let state = seed >>> 0;
  return () => {
    state = (state + 0x6d2b79f5) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return (((mixed ^ (mixed >>> 14)) >>> 0) + 0.5) / 2 ** 32;
  };
}

export function normals(seed) {
  const uniform = uniforms(seed);
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

export function randomMatrix(rows, columns, seed) {
  return tabulate(rows, columns, normals(seed));
}

function flatten(value) {
  if (typeof value === 'number') return [value];
  if (value.to1DArray) return value.to1DArray();
  return Array.from(value.data ?? value).flatMap(flatten);
}

/** Numbers, nested arrays or matrices agree entry by entry, within tolerance * (1 + |expected|). */
export function expectClose(actual, expected, tolerance = 1e-10) {
  const [got, wanted] = [flatten(actual), flatten(expected)];
  expect(got.length).toBe(wanted.length);
  const off = wanted.findIndex(
    (value, i) => got[i] !== value && !(Math.abs(got[i] - value) <= tolerance * (1 + Math.abs(value))),
  );
  expect(off, `entry ${off} is ${got[off]}, expected ${wanted[off]}`).toBe(-1);
}
