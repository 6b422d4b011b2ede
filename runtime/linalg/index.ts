export * from './cholesky.js';
export * from './matrix.js';
export * from './multiply.js';
export * from './vector.js';
