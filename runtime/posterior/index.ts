export * from './posterior.js';
export type * from './problem.js';
export * from './parametric.js';
