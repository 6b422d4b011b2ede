import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cholesky, fromRows, multiply, toDense, transpose } from '../../../runtime/linalg/index.js';
import { expectClose, randomMatrix } from '../../support/numbers.js';

const size = fc.integer({ min: 1, max: 23 });

test('the product kernel agrees with ml-matrix for any shape', () => {
  const property = fc.property(size, size, size, fc.nat(), (m, k, n, seed) => {
    const [a, b] = [randomMatrix(m, k, seed), randomMatrix(k, n, seed + 1)];
    expectClose(multiply(a, b), toDense(a).mmul(toDense(b)));
  });
  fc.assert(property, { seed: 1 });
});

test('the Cholesky factor reproduces a matrix of any rank', () => {
  const property = fc.property(size, size, fc.nat(), (n, rank, seed) => {
    const root = randomMatrix(n, rank, seed);
    const covariance = multiply(root, transpose(root));
    const factor = cholesky(covariance)!;
    expectClose(multiply(factor, transpose(factor)), covariance, 1e-6);
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  [
    [1, 2],
    [2, 1],
  ],
  [
    [0, 1],
    [1, 1],
  ],
  [
    [-1, 0],
    [0, 1],
  ],
  [
    [NaN, 0],
    [0, 1],
  ],
])('a matrix that is no covariance has no Cholesky factor', (...rows) =>
  expect(cholesky(fromRows(rows))).toBeUndefined(),
);
