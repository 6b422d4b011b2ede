export { collinearitySearchSize } from './collinearity.js';
export { identify } from './identify.js';
export type * from './types.js';
