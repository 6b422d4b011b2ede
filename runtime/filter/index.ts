export * from './decomposition.js';
export * from './kalman-filter.js';
export * from './lyapunov.js';
export { smooth } from './smoother.js';
export {
  balancedBasis,
  cancels,
  composed,
  jittered,
  type StateBasis,
  triangularBasis,
} from './state-basis.js';
export type * from './types.js';
export * from './unit-roots.js';
