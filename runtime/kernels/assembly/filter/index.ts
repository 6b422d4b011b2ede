export { solveLyapunov } from './lyapunov';
export { findUnitRoots } from './unit-roots';
