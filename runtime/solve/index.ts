export { type FirstOrderSolution, restingPoint, solveFirstOrder, structureOf } from './first-order.js';
export type * from './outcome.js';
export { DEFAULT_STABILITY_BOUND, type FirstOrderOptions, FirstOrderSolver } from './solver.js';
export type { ModelStructure } from './structure.js';
export { type SecondOrderOutcome, solveSecondOrder } from './second-order.js';
