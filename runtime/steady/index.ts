export { type HomotopyOutcome, solveByHomotopy } from './homotopy.js';
export type { EquationResidual, SteadyFailure, SteadyOutcome } from './outcome.js';
export { type SingularDirections, singularDirections } from './singular.js';
export { type SteadyOptions, SteadyStateSolver } from './solver.js';
export { type EquationBlock, type EquationMatching, matchEquations, triangularBlocks } from './structure.js';
