// What the simulation and the scenario sets use of this folder, and the rest of the product does not.
export { shocksWithoutVariance, shockUnits } from './directions.js';
export { conflictingFeatures, leastEntropyWeights, type Reweighting } from './entropy.js';
export { viewFailure, viewNumbers } from './failure.js';
export { type Conditioning, MOST_ENTRIES } from './hard.js';
export { boundLimits, type Limit, limited } from './limits.js';
export { writeLoading } from './loadings.js';
export { coinCalibration, tailProbability } from './plausibility.js';
export * from './steering.js';
