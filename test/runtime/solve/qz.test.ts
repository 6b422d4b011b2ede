import { describe, expect, it } from 'vitest';
import { createArena, padded } from '../../../runtime/kernels/arena.js';
import binary from '../../../runtime/kernels/generated/solve.js';
import { at, fromRows, identity, pack, tabulate, toDense, unpack } from '../../../runtime/linalg/index.js';
import { expectClose, randomMatrix, uniforms } from '../../support/numbers.js';
import fixtures from './fixtures/pencils.json';

const { kernels, arrays } = createArena(binary, (allocate) =>
  Array.from({ length: 5 }, () => allocate.doubles(32 * 32)),
);

function orderedSchur(a, b, bound = 1) {
  const n = a.rows;
  const stride = padded(n + 1);
  for (const array of arrays) array.fill(0);
  pack(a, arrays[0], stride);
  pack(b, arrays[1], stride);
  expect(kernels.decompose(n, stride, ...arrays.map((array) => array.byteOffset))).toBe(1);
  const stable = kernels.reorder(arrays[4].byteOffset, bound);
  const [s, t, zt, qt] = arrays.slice(0, 4).map((array) => toDense(unpack(array, n, n, stride)));
  const roots = Array.from({ length: n }, (_, k) => arrays[4].slice(3 * k, 3 * k + 3));
  const angles = roots.map(([re, im, divisor]) => Math.atan2(Math.hypot(re, im), Math.abs(divisor)));
  return { s, t, zt, qt, stable, angles: angles.sort((x, y) => x - y) };
}

/** The moduli down the diagonal, read from the blocks' determinants. */
function diagonalModuli({ s, t }) {
  const moduli = [];
  for (let k = 0; k < s.rows; k = moduli.length) {
    if (k + 1 < s.rows && s.get(k + 1, k) !== 0) {
      const determinant = (m) => m.get(k, k) * m.get(k + 1, k + 1) - m.get(k, k + 1) * m.get(k + 1, k);
      const modulus = Math.sqrt(Math.abs(determinant(s) / determinant(t)));
      if (k + 2 < s.rows) expect(s.get(k + 2, k + 1)).toBe(0);
      moduli.push(modulus, modulus);
    } else moduli.push(Math.abs(s.get(k, k) / t.get(k, k)));
  }
  return moduli;
}

function expectDecomposition(a, b, { s, t, zt, qt }) {
  const n = a.rows;
  expectClose(zt.mmul(zt.transpose()), identity(n), 1e-13);
  expectClose(qt.mmul(qt.transpose()), identity(n), 1e-13);
  expectClose(qt.transpose().mmul(s).mmul(zt), a, 1e-11);
  expectClose(qt.transpose().mmul(t).mmul(zt), b, 1e-11);
  expectClose(
    tabulate(n, n, (i, j) => (i > j + 1 ? s.get(i, j) : 0)),
    Array(n * n).fill(0),
    0,
  );
  expectClose(
    tabulate(n, n, (i, j) => (i > j ? t.get(i, j) : 0)),
    Array(n * n).fill(0),
    0,
  );
}

function expectOrdered(a, b, bound = 1) {
  const result = orderedSchur(a, b, bound);
  expectDecomposition(a, b, result);
  const inside = diagonalModuli(result).map((modulus) => modulus <= bound);
  expect(inside).toEqual(inside.map((_, k) => k < result.stable));
  return result;
}

/** The same roots in a dense pencil. */
function disguise(matrices, seed) {
  const n = matrices[0].rows;
  const [left, right] = [seed, seed + 500].map((k) => toDense(randomMatrix(n, n, k)).div(Math.sqrt(n)));
  return matrices.map((matrix) => fromRows(left.mmul(toDense(matrix)).mmul(right).to2DArray()));
}

const seeds = Array.from({ length: 60 }, (_, i) => i + 1);

describe('the ordered generalised Schur decomposition', () => {
  it.each(fixtures)('finds the roots and the stable subspace that SciPy does (%#)', (fixture) => {
    const { zt, stable, angles } = expectOrdered(fromRows(fixture.a), fromRows(fixture.b));
    expect(stable).toBe(fixture.stable);
    expectClose(angles, fixture.angles, 1e-12);
    const basis = zt.subMatrix(0, stable - 1, 0, zt.columns - 1);
    const vector = toDense(tabulate(1, zt.columns, (_, j) => j + 1));
    expectClose(vector.mmul(basis.transpose()).mmul(basis), fixture.projection, 1e-11);
  });

  it('orders random pencils', () => {
    for (const seed of seeds) {
      const n = 1 + (seed % 24);
      expectOrdered(randomMatrix(n, n, seed), randomMatrix(n, n, seed + 100), 0.5 + (seed % 3));
    }
  });

  it('decomposes sparse pencils, many with zero, infinite or 0/0 roots', () => {
    for (const seed of seeds) {
      const [n, uniform] = [2 + (seed % 11), uniforms(seed)];
      const [a, b] = [0, 1].map(() => tabulate(n, n, () => (uniform() < 0.2 ? Math.ceil(3 * uniform()) : 0)));
      expectDecomposition(a, b, orderedSchur(a, b, 1.01));
    }
  });

  it('decomposes dense singular pencils', () => {
    for (const seed of seeds.slice(0, 20)) {
      const n = 2 + (seed % 7);
      const deficient = (m) => tabulate(n, n, (i, j) => (i === 0 ? 0 : at(m, i, j)));
      const [a, b] = disguise(
        [seed + 1000, seed + 2000].map((k) => deficient(randomMatrix(n, n, k))),
        seed,
      );
      expectDecomposition(a, b, orderedSchur(a, b));
    }
  });

  it('separates Jordan blocks at 0, 1/2, 2 and infinity', () => {
    const chain = (i, j) => (j === i + 1 && j % 3 !== 0 ? 1 : 0);
    const a = tabulate(12, 12, (i, j) =>
      i === j ? [1, 2, 0.5, 0][Math.floor(i / 3)] : i < 3 ? 0 : chain(i, j),
    );
    const b = tabulate(12, 12, (i, j) => (i < 3 ? chain(i, j) : Number(i === j)));
    for (const seed of seeds.slice(0, 30)) expect(expectOrdered(...disguise([a, b], seed)).stable).toBe(6);
  });

  it('converges on cyclic permutations, where ordinary shifts stall', () => {
    for (let n = 2; n <= 12; n++) {
      const cycle = tabulate(n, n, (i, j) => Number(i === (j + 1) % n));
      expectClose(expectOrdered(cycle, identity(n), 1.001).angles, Array(n).fill(Math.PI / 4), 1e-13);
    }
  });
});
