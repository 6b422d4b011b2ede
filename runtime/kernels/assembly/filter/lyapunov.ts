import { cancels } from './cancellation';
import { addSymmetric, multiply, packPanels } from './panels';
import { at, get, mirror, set } from './vectors';

/** 2^26 periods are ample for a root of 1 - 1e-6, and too few for one that is 1 but for rounding. */
const MOST_DOUBLINGS = 26;
/** The terms left out are below the square of this, beside each variance. */
const REMAINDER: f64 = 1e-8;
/** Entries of a power of A this small are dropped before they turn subnormal, which is slow. */
const VANISHED: f64 = 1e-60;

/** Whether a power of A in the last call cancelled, so that neither its verdict nor X can be trusted. */
export let powersCancelled = false;

/**
 * Solves X = A X A' + W by doubling (Smith 1968): X += A X A', then A = A^2. All are n x n.
 * On entry `x` holds W and `power` holds A', which is overwritten. False when A is not stable.
 */
export function solveLyapunov(n: i32, x: usize, power: usize, work: usize, panels: usize): bool {
  powersCancelled = false;
  for (let doubling = 0; doubling < MOST_DOUBLINGS; doubling++) {
    packPanels(panels, power, n, n, n);
    multiply(work, x, n, n, panels, n);
    addSymmetric(x, x, n, work, n, panels, n);
    mirror(x, n);
    multiply(work, power, n, n, panels, n);
    copyWithoutVanished(power, work, n * n);
    if (hasConverged(n, x, power, work)) return true;
    if (!powersCancelled) powersCancelled = cancels(n, power, n, work);
  }
  return false;
}

function copyWithoutVanished(to: usize, from: usize, length: i32): void {
  const vanished = f64x2.splat(VANISHED);
  for (let j = 0; j < length; j += 2) {
    const pair = v128.load(at(from, j));
    v128.store(at(to, j), v128.andnot(pair, f64x2.lt(f64x2.abs(pair), vanished)));
  }
}

/** Whether |A| sd(X) is negligible beside sd(X), in any units, and a norm of A below 1 proves A stable. */
function hasConverged(n: i32, x: usize, power: usize, deviations: usize): bool {
  for (let j = 0; j < n; j++) set(deviations, j, Math.sqrt(Math.abs(get(x, j * n + j))));
  for (let i = 0; i < n; i++) {
    let norm: f64 = 0;
    let remainder: f64 = 0;
    for (let j = 0; j < n; j++) {
      const size = Math.abs(get(power, j * n + i));
      norm += size;
      remainder += size * get(deviations, j);
    }
    const deviation = get(deviations, i);
    if (!(norm < 0.5 && remainder <= REMAINDER * deviation && deviation < Infinity)) return false;
  }
  return true;
}
