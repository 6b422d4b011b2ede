import { cholesky } from '../linalg/cholesky.js';
import { at, dot, type Matrix, tabulate } from '../linalg/index.js';
import { type Poles, polesAround, slope, stretch } from './box.js';
import { fillNormals, nextChiSquare, nextUniform, type RandomState } from './random.js';
import type { Mode, Target } from './types.js';
import { clamp, logDeterminant } from './vectors.js';

/**
 * A multivariate t that approximates the posterior of z, the parameters stretched away from their bounds.
 * Chains move in its standard coordinates w, where z = centre + factor w.
 */
export interface Proposal {
  readonly poles: Poles;
  readonly centre: Float64Array;
  /** Lower triangular. */
  factor: Matrix;
  readonly degrees: number;
  /** The probability of each kind of move. */
  readonly weights: Float64Array;
  /** The step size of each kind of move; that of the independent move stays 1. */
  readonly sizes: Float64Array;
}

/** The kinds of move, as indices into `weights` and `sizes`. */
export const WALK = 0;
export const AUTOREGRESSIVE = 1;
export const INDEPENDENT = 2;

const FIRST_WEIGHTS = [0.4, 0.4, 0.2];
/** The best random walk on a Gaussian takes steps of this over sqrt(n) (Roberts, Gelman and Gilks 1997). */
const WALK_SIZE = 2.38;
/** The mass of a posterior whose mode is on a bound is centred about this many standard deviations inside. */
const INSET = 0.7;
/** The largest share of a bounded interval that the inset may take. */
const LARGEST_INSET = 0.25;
const FEWEST_DEGREES = 5;

/** The normal approximation at the mode, carried over to z. */
export function firstProposal(
  target: Target,
  { point, covariance }: Pick<Mode, 'point' | 'covariance'>,
): Proposal {
  const n = point.length;
  const sds = point.map((_, i) => Math.sqrt(at(covariance, i, i)));
  const poles = polesAround(target, point, sds, 0);
  const { a, b } = poles;
  const insets = sds.map((sd, i) => Math.min(INSET * sd, LARGEST_INSET * (b[i] - a[i])));
  const inside = point.map((x, i) => clamp(x, a[i] + insets[i], b[i] - insets[i]));
  const shrink = inside.map((x, i) => insets[i] / (INSET * sds[i]) / slope(x, a[i], b[i]));
  const full = cholesky(covariance);
  const root =
    full && logDeterminant(full) > -Infinity ? full : tabulate(n, n, (i, j) => (i === j ? sds[i] : 0));
  const size = WALK_SIZE / Math.sqrt(n);
  return {
    poles,
    centre: inside.map((x, i) => stretch(x, a[i], b[i])),
    factor: tabulate(n, n, (i, j) => shrink[i] * at(root, i, j)),
    // In many dimensions heavy tails put most draws at the wrong radius.
    degrees: Math.max(FEWEST_DEGREES, n / 2),
    weights: Float64Array.from(FIRST_WEIGHTS),
    sizes: Float64Array.of(size, Math.min(1, size), 1),
  };
}

export function chooseMove({ weights }: Proposal, random: RandomState): number {
  const u = nextUniform(random);
  if (u < weights[WALK]) return WALK;
  return u < weights[WALK] + weights[AUTOREGRESSIVE] ? AUTOREGRESSIVE : INDEPENDENT;
}

/**
 * Writes a proposal v from w, and returns log q(w | v) - log q(v | w). With e standard normal and s the size:
 *
 *   walk            v = w + s e
 *   autoregressive  v = sqrt(1 - s^2) w + s e sqrt((nu + w'w) / chi2(nu + n))
 *   independent     v = e sqrt(nu / chi2(nu))
 *
 * The last two are reversible for the t. The second is the t-preconditioned Crank-Nicolson move,
 * which still takes long steps where the t fits too poorly for independent draws to be accepted.
 */
export function propose(
  proposal: Proposal,
  move: number,
  w: Float64Array,
  v: Float64Array,
  random: RandomState,
): number {
  const n = w.length;
  const [nu, s] = [proposal.degrees, proposal.sizes[move]];
  fillNormals(random, v);
  if (move === WALK) {
    for (let i = 0; i < n; i++) v[i] = w[i] + s * v[i];
    return 0;
  }
  const radius = nu + dot(w, w);
  const variance =
    move === INDEPENDENT ? nu / nextChiSquare(random, nu) : radius / nextChiSquare(random, nu + n);
  const [kept, fresh] = [Math.sqrt(1 - s * s), s * Math.sqrt(variance)];
  for (let i = 0; i < n; i++) v[i] = kept * w[i] + fresh * v[i];
  return ((nu + n) / 2) * Math.log((nu + dot(v, v)) / radius);
}
