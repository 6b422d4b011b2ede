export * from './matlab/index.js';
export type * from './syntax/index.js';
