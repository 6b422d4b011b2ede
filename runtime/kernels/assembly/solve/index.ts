export * from './workspace';
export { balance, isFiniteJacobian } from './balance';
export { decompose } from './qz';
export { reorder } from './reorder';
export { solveByDoubling, solveQuickly } from './quick';
export { findRoots, solveBySchur } from './schur';
