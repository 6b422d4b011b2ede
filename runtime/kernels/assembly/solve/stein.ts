import { product } from '../common/product';
import { copyBlock, norm } from './block';

/** 2^40 terms: enough for any roots that can be told apart. */
const MOST_DOUBLINGS = 40;
/** After a step, the terms left out are about the square of |L| |R|. */
const CONVERGED = 1e-8;

/**
 * Overwrites W with the solution of X = W + L X R, the sum of L^j W R^j, doubling the terms at each step
 * (Smith 1968). W is m x n with the given stride, and m and n are multiples of 4. L and R are overwritten, and
 * `work` holds max(m, n)^2 numbers. False if the sum does not converge.
 */
export function solveStein(w: usize, stride: i32, l: usize, r: usize, m: i32, n: i32, work: usize): bool {
  for (let step = 0; step < MOST_DOUBLINGS; step++) {
    product(m, n, m, 1, l, m, w, stride, false, work, n);
    product(m, n, n, 1, work, n, r, n, true, w, stride);
    if (norm(l, m, m, m) * norm(r, n, n, n) < CONVERGED) return true;
    square(l, m, m, work);
    square(r, n, n, work);
  }
  return false;
}

/** P <- P P */
export function square(p: usize, stride: i32, size: i32, work: usize): void {
  product(size, size, size, 1, p, stride, p, stride, false, work, size);
  copyBlock(p, stride, work, size, size, size);
}
