import { padded } from '../kernels/arena.js';
import { type Matrix, pack, transpose, unpack } from '../linalg/index.js';
import { borrowScratch, panelLength } from './scratch.js';

/**
 * The X with X = A X A' + W, for s x s `transition` A and symmetric `innovation` W, by doubling (Smith 1968).
 * Undefined when A has a unit or explosive root, even one that no shock reaches, or a number is not finite.
 */
export function stationaryCovariance(transition: Matrix, innovation: Matrix): Matrix | undefined {
  const size = transition.rows;
  const n = padded(size);
  const { kernels, arrays } = borrowScratch(n * n, n * n, n * n, panelLength(n, n));
  const [x, power, work, panels] = arrays;
  pack(innovation, x, n);
  pack(transpose(transition), power, n);
  const stable = kernels.solveLyapunov(n, x.byteOffset, power.byteOffset, work.byteOffset, panels.byteOffset);
  return stable ? unpack(x, size, size, n) : undefined;
}
