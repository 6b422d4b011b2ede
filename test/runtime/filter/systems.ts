import { EigenvalueDecomposition, QrDecomposition } from 'ml-matrix';
import { fromDense, multiply, tabulate, toDense, transpose } from '../../../runtime/linalg/index.js';
import { randomMatrix } from '../../support/numbers.js';

export function scaled(matrix, factor) {
  return { ...matrix, data: matrix.data.map((value) => value * factor) };
}

export function spectralRadius(matrix) {
  if (matrix.rows === 0) return 0;
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(toDense(matrix));
  return Math.max(...realEigenvalues.map((real, i) => Math.hypot(real, imaginaryEigenvalues[i])));
}

export function randomStable(size, radius, seed) {
  const matrix = randomMatrix(size, size, seed);
  return scaled(matrix, radius / spectralRadius(matrix));
}

export function randomCovariance(size, rank, seed) {
  const factor = randomMatrix(size, rank, seed);
  return multiply(factor, transpose(factor));
}

/** A dense matrix with the roots of `block` and `stable` others of modulus up to 0.9. */
export function withRoots(block, stable, seed) {
  const [r, size] = [block.length, block.length + stable];
  const rest = randomStable(stable, 0.9, seed);
  const coupling = randomMatrix(r, size, seed + 1);
  const triangle = tabulate(size, size, (i, j) => {
    if (i < r) return j < r ? block[i][j] : 0.3 * coupling.data[i * size + j];
    return j < r ? 0 : rest.data[(i - r) * stable + j - r];
  });
  const rotation = fromDense(
    new QrDecomposition(toDense(randomMatrix(size, size, seed + 2))).orthogonalMatrix,
  );
  return multiply(rotation, triangle, transpose(rotation));
}
