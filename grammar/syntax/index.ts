export type * from './expression.js';
export type * from './option.js';
export type * from './problem.js';
export type * from './span.js';
export type * from './statement.js';
export type * from './view.js';
