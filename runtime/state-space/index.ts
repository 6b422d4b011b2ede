export type * from './state-space.js';
