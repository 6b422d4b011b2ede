export type * from './state-space.js';
export * from './logarithms.js';
