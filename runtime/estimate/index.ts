export { advanceChain, chainDraws, type ChainState, startChain } from './chain.js';
export { curvatureAt } from './curvature.js';
export { modifiedHarmonicMean } from './harmonic-mean.js';
export { type DensityCurve, posteriorDensity } from './kernel-density.js';
export { findMode } from './mode.js';
export { createPrior, DEFAULT_PRIOR_TRUNCATION, truncatedSupport } from './prior.js';
export { judgeConvergence, pooledDraws, summarisePosterior } from './summary.js';
export type * from './types.js';
