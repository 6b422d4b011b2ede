export type * from './estimation.js';
export type * from './identification.js';
export * from './results.js';
export type * from './views.js';
