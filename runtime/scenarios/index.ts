export { explainPaths } from './explain.js';
export { type PathPass, type PathPasses, blockWeights } from './passes.js';
export { rankPaths } from './rank.js';
export { scenarioPasses, summariseScenarios } from './summarise.js';
export type * from './types.js';
