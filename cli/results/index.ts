export type * from './estimation.js';
export * from './results.js';
