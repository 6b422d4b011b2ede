export type * from './types.js';
export type * from './failure.js';
