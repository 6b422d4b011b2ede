export type * from './module.js';
export * from './load.js';
export * from './calibrated.js';
