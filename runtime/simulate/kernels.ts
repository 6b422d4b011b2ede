import { type Allocator, createArena } from '../kernels/arena.js';
import binary from '../kernels/generated/simulate.js';

type Routine =
  | 'advance'
  | 'allFinite'
  | 'beginPass'
  | 'columnMoments'
  | 'correlate'
  | 'drawNormals'
  | 'mergeWindow'
  | 'openWindow'
  | 'product'
  | 'report'
  | 'roundDecimals'
  | 'sift'
  | 'stage'
  | 'windowQuantile'
  | 'writeRows';

/** The routines of kernels/assembly/simulate, where their operands are described. */
export type SimulationKernels = Record<Routine, (...operands: number[]) => number>;

export interface Workspace<Arrays> {
  readonly kernels: SimulationKernels;
  readonly arrays: Arrays;
}

export function createWorkspace<Arrays>(layout: (allocate: Allocator) => Arrays): Workspace<Arrays> {
  return createArena<SimulationKernels, Arrays>(binary, layout);
}
