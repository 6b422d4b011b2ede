export * from './number-rows.js';
export * from './projection.js';
export { solveProjection } from './rule.js';
export * from './simulator.js';
export * from './statistics.js';
export { PATHS_PER_BATCH } from './tally.js';
export * from './weighted-statistics.js';
