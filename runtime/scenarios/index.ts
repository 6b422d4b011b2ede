export * from './signatures.js';
export type * from './types.js';
