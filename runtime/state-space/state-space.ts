import type { Matrix } from '../linalg/index.js';

/**
 * What every driver lowers to: n variables, s of which carry over between periods, and k shocks.
 *
 *     y[t] = steadyState + d[t]
 *     d[t] = transition * x[t-1] + impact * e[t],   x[t] = d[t] at `states`,   e[t] ~ N(0, covariance)
 *
 * Plain data, so that it passes between threads as it is.
 */
export interface StateSpace {
  readonly variables: readonly string[];
  readonly shocks: readonly string[];
  readonly steadyState: Float64Array;
  /** Indices into `variables`, ascending. */
  readonly states: readonly number[];
  /** n x s */
  readonly transition: Matrix;
  /** n x k */
  readonly impact: Matrix;
  /** k x k, positive semidefinite: a shock may have no variance. */
  readonly covariance: Matrix;
  readonly secondOrder?: SecondOrderTerms;
  /** Where absent, foreseeing a shock changes nothing. */
  readonly anticipation?: Anticipation;
}

/** Shocks known in advance give d[t] = transition * x[t-1] + v[t], with v[t] = impact * e[t] + feedback * v[t+1]. */
export interface Anticipation {
  /** The f variables whose future matters: `feedback` takes v[t+1] at these. */
  readonly forward: readonly number[];
  /** n x f */
  readonly feedback: Matrix;
}

/**
 * With z = (x[t-1], e[t]), of length m = s + k, the second-order rule adds to d[t]
 *
 *     riskCorrection + quadratic * (z[i] * z[j] for i <= j)
 *
 * It is always simulated with pruning (Kim, Kim, Schaumburg and Sims 2008): z holds the first-order states.
 */
export interface SecondOrderTerms {
  readonly riskCorrection: Float64Array;
  /** n x m(m + 1)/2, with pairs in the order (0,0), (0,1) ... (0,m-1), (1,1) ...; Taylor's 1/2 is included. */
  readonly quadratic: Matrix;
}
