export type { ForesightConditions, ForesightFailure, ForesightOutcome, ForesightProblem } from './problem.js';
export { solvePerfectForesight } from './solve.js';
