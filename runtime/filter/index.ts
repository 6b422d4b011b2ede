export * from './lyapunov.js';
export * from './unit-roots.js';
