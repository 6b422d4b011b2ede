export * from './posterior.js';
export type * from './problem.js';
