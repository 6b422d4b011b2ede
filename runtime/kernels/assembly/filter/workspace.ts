// The sizes and arrays of one filter, which runtime/filter/workspace.ts sets by name.
//
// The filter carries the s states x alone. Each period it forms the joint vector z of the p observations
// and the new states, and conditions on the observations one at a time:
//
//     z[t] = (y[t], x[t]) = M x[t-1] + N e[t] + (u[t], 0),   e ~ N(0, Q),   u ~ N(0, H)
//
// Both parts of z are padded to multiples of 4, and shapes below are in padded sizes, with m = p + s.

/* eslint-disable prefer-const -- the host assigns these */

export let stateCount = 0;
export let observableCount = 0;
export let stateWidth = 0;
export let observableWidth = 0;
export let shockWidth = 0;
export let width = 0;
export let periods = 0;
export let presample = 0;

/** M', s x m */
export let loading: usize = 0;
/** N', k x m */
export let impact: usize = 0;
/** Q, k x k */
export let shockCovariance: usize = 0;
/** H, p x p */
export let errorCovariance: usize = 0;
/** periods x p, NaN where missing; y is the data less `offset` and `trend` times the period from 1. */
export let data: usize = 0;
export let offset: usize = 0;
export let trend: usize = 0;
/** For each period, the first later one in which other series are missing. Integers. */
export let runEnds: usize = 0;
/** For each element of z, the first that is the same variable, or -1 for padding. Integers. */
export let firstCopies: usize = 0;

/** Whether x is not the model's own states, but combinations of them in which the transition does not cancel. */
export let rebased = 0;
/** If so, Var(z[1]) under the wide start, m x m, and a row for each state with its part in the model's active ones. */
export let rebasedWide: usize = 0;
export let rebasedActive: usize = 0;

/** M' in panels */
export let loadingPanels: usize = 0;
/** Var(z[t] | x[t-1]), m x m, upper triangle */
export let noise: usize = 0;
/** The filtered mean and covariance P of x, and P of the period before. */
export let mean: usize = 0;
export let covariance: usize = 0;
export let previousCovariance: usize = 0;
/** The mean and covariance (upper triangle) of z given the past. */
export let jointMean: usize = 0;
export let joint: usize = 0;
/** This period's y, NaN where missing or already used. */
export let observation: usize = 0;
/** Of each observation given the earlier ones: its variance f, 1 / f or 0 if unused, and its error v. */
export let variances: usize = 0;
export let precisions: usize = 0;
export let innovations: usize = 0;
/** p x m: row i is the change in the mean of z for a unit of v[i], and -f[i] times that. */
export let gains: usize = 0;
export let reductions: usize = 0;

/** The largest variance so far of each element of z, which sets the size of rounding errors. */
export let peaks: usize = 0;
/** For each observation, the variance beside which its f is computed, and the share of that which is zero. */
export let references: usize = 0;
export let zeroShares: usize = 0;

/** s x (m + s): each row is a direction of z with infinite variance, then the direction of x[0] behind it. */
export let diffuse: usize = 0;
/** The longest that each column of the states' part of `diffuse` has been. */
export let diffuseReach: usize = 0;
/** The sizes of the states that balance the transition, in which those directions start orthonormal. */
export let units: usize = 0;

/** For the fast paths. The size of each state and its inverse, the least f each may meet, and S. */
export let scales: usize = 0;
export let inverseScales: usize = 0;
export let floors: usize = 0;
export let signs: usize = 0;
/** periods x p, the scaled errors of the frozen filter */
export let errorHistory: usize = 0;

/** For the smoother. P of period 0; `gains` and v / f for every period; one record for each diffuse step. */
export let firstCovariance: usize = 0;
export let gainHistory: usize = 0;
export let scoreHistory: usize = 0;
export let diffuseHistory: usize = 0;

/** Scratch: four vectors, ten square matrices, and panels for one, all of size max(m, k). */
export let vector: usize = 0;
export let work: usize = 0;
export let panels: usize = 0;
