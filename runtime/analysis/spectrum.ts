import { balancedBasis } from '../filter/index.js';
import { add, identity, type Matrix, multiply, zeros } from '../linalg/index.js';
import type { Covariances } from './covariances.js';
import { frequencyResponse, hessenbergSystem } from './resolvent.js';
import { gram, inBasis, type LinearSystem, rowNorm } from './system.js';

/** Dynare's `filtered_theoretical_moments_grid`. */
export const DEFAULT_GRID = 512;
/** What (A - I)^4 may leave of roots that count as 1. */
const TREND_REMAINDER = 1e-8;

/** A band-pass filter keeps the cycles of `shortest` to `longest` periods. */
export type CycleFilter =
  | { readonly kind: 'hp'; readonly lambda: number }
  | { readonly kind: 'band-pass'; readonly shortest: number; readonly longest: number };

/** The squared gain at the frequency 2 pi j / grid, for j up to grid / 2 (King and Rebelo 1993). */
function squaredGain(filter: CycleFilter, j: number, grid: number): number {
  if (filter.kind === 'band-pass') return j * filter.longest >= grid && j * filter.shortest <= grid ? 1 : 0;
  const weight = 16 * filter.lambda * Math.sin((Math.PI * j) / grid) ** 4;
  return (weight / (1 + weight)) ** 2;
}

/** Whether the roots of A are all 1, which the filters remove, and not seasonal or explosive. */
export function areTrends(a: Matrix): boolean {
  const gap = add(a, identity(a.rows), -1);
  return rowNorm(multiply(gap, gap, gap, gap)) <= TREND_REMAINDER;
}

/**
 * The filtered variables' moments as sums of gain^2 H H* exp(i w lag) / grid over `grid` frequencies w, with H
 * the frequency response (Uhlig 2001). The gain at zero is nil, so trends do no harm. `byShock` is v x k.
 */
export function filteredCovariances(
  system: LinearSystem,
  filter: CycleFilter,
  lags: number,
  grid: number,
): Covariances & { byShock: Matrix } {
  const reduced = hessenbergSystem(inBasis(system, balancedBasis(system.a)));
  const [v, k] = [system.d.rows, system.d.columns];
  const [covariance, own, byShock] = [zeros(v, v), zeros(lags, v), zeros(v, k)];
  for (let j = 1; 2 * j <= grid; j++) {
    // Frequencies above pi mirror those below.
    const weight = ((2 * j === grid ? 1 : 2) * squaredGain(filter, j, grid)) / grid;
    if (weight === 0) continue;
    const frequency = (2 * Math.PI * j) / grid;
    const response = frequencyResponse(reduced, frequency);
    const density = gram(response).data;
    for (let i = 0; i < v * v; i++) covariance.data[i] += weight * density[i];
    for (let i = 0; i < v; i++) {
      for (let c = 0; c < 2 * k; c++)
        byShock.data[i * k + (c % k)] += weight * response.data[2 * k * i + c] ** 2;
      for (let lag = 1; lag <= lags; lag++) {
        own.data[(lag - 1) * v + i] += weight * density[i * v + i] * Math.cos(frequency * lag);
      }
    }
  }
  return { covariance, own, byShock };
}
