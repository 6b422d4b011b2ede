import { dot } from '../linalg/index.js';
import { autocovariances } from './autocovariance.js';
import { foldOrdering, normalScorer, type Ordering, orderValues, sortedQuantile } from './ranks.js';
import type { ParameterSummary } from './types.js';
import { indices } from './vectors.js';

type Mixing = Pick<ParameterSummary, 'rhat' | 'bulkEss' | 'tailEss'>;

const UNMEASURED: Mixing = { rhat: Infinity, bulkEss: 0, tailEss: 0 };
const SHORTEST_HALF = 4;
const TAIL = 0.05;

interface Spread {
  readonly centred: Float64Array[];
  /** W, the mean variance within a sequence, and (n - 1) W / n plus the variance of the sequences' means. */
  readonly within: number;
  readonly total: number;
}

/** Cuts values into m sequences and centres each, in place. */
function spreadOf(values: Float64Array, m: number): Spread {
  const n = values.length / m;
  const centred = indices(m).map((k) => values.subarray(k * n, (k + 1) * n));
  const means = centred.map((x) => {
    let sum = 0;
    for (let t = 0; t < n; t++) sum += x[t];
    for (let t = 0; t < n; t++) x[t] -= sum / n;
    return sum / n;
  });
  const grand = means.reduce((sum, mean) => sum + mean) / m;
  const between = means.reduce((sum, mean) => sum + (mean - grand) ** 2, 0) / (m - 1);
  const within = dot(values, values) / (m * (n - 1));
  return { centred, within, total: (within * (n - 1)) / n + between };
}

function scaleReduction({ within, total }: Spread): number {
  return within > 0 ? Math.sqrt(total / within) : Infinity;
}

/** Draws over 1 + 2 sum rho_t, summing pairs of autocorrelations while they are positive and falling (Geyer 1992). */
function effectiveSize({ centred, within, total }: Spread): number {
  if (!(within > 0)) return 0;
  const n = centred[0].length;
  const covariance = autocovariances(centred);
  const rho = (lag: number): number => (lag === 0 ? 1 : 1 - (within - covariance(lag)) / total);
  let time = -1;
  for (let lag = 0, previous = Infinity; lag + 1 < n; lag += 2) {
    previous = Math.min(previous, rho(lag) + rho(lag + 1));
    if (previous <= 0) break;
    time += 2 * previous;
  }
  const draws = n * centred.length;
  return draws / Math.max(time, 1 / Math.log10(draws));
}

function indicator(values: Float64Array, threshold: number, side: number): Float64Array {
  const result = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++) result[t] = side * values[t] >= side * threshold ? 1 : 0;
  return result;
}

/**
 * Rank-normalised split R-hat with bulk and tail effective sample sizes (Vehtari, Gelman, Simpson, Carpenter
 * and Bürkner 2021), for one parameter at a time in chains of at least `length` draws.
 * `pooled` orders the chains laid end to end, and is reused unless they must be trimmed to equal halves.
 */
export function mixingMeasure(
  chainCount: number,
  length: number,
): (chains: Float64Array[], pooled: Ordering) => Mixing {
  const [m, n] = [2 * chainCount, Math.floor(length / 2)];
  if (m === 0 || n < SHORTEST_HALF) return () => UNMEASURED;
  const score = normalScorer(m * n);
  return (chains, pooled) => {
    if (chains.some((chain) => chain.every((x) => x === chain[0]))) return UNMEASURED;
    const values = new Float64Array(m * n);
    chains.forEach((chain, k) => values.set(chain.subarray(-2 * n), 2 * k * n));
    const ordering = pooled.order.length === values.length ? pooled : orderValues(values);
    const bulk = spreadOf(score(ordering), m);
    const folded = spreadOf(score(foldOrdering(ordering)), m);
    const low = indicator(values, sortedQuantile(ordering.sorted, TAIL), -1);
    const high = indicator(values, sortedQuantile(ordering.sorted, 1 - TAIL), 1);
    return {
      rhat: Math.max(scaleReduction(bulk), scaleReduction(folded)),
      bulkEss: effectiveSize(bulk),
      tailEss: Math.min(effectiveSize(spreadOf(low, m)), effectiveSize(spreadOf(high, m))),
    };
  };
}
