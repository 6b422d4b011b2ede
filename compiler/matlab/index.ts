export { applyMatlabAssignment, type MatlabAssignmentOutcome } from './assign.js';
export { evaluateMatlab, type MatlabScope } from './evaluate.js';
export { isMatlabFunction } from './functions.js';
export { namesRead } from './names.js';
export type { MatlabFailure, MatlabOutcome } from './outcome.js';
export {
  isMatlabTrue,
  matlabColumn,
  matlabScalar,
  scalarOfMatlab,
  type MatlabMatrix,
  type MatlabString,
  type MatlabValue,
} from './value.js';
