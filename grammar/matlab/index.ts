export { parseMatlab } from './statements.js';
export type * from './syntax.js';
export { dottedMatlabName, expressionsOfMatlab, walkMatlab } from './walk.js';
