// Where the transition cancels, the filter runs in other states, and its results are turned back.

import {
  at,
  identity,
  type Matrix,
  multiply,
  pack,
  select,
  tabulate,
  transpose,
  unpack,
} from '../linalg/index.js';
import { separatedBasis, type StateBasis, triangularBasis } from './state-basis.js';
import type { FilterWorkspace } from './workspace.js';

/** The variance of every variable under the wide start, as in the kernels' start.ts. */
export const WIDE_VARIANCE = 10;
/** A state with no coefficient as large as this is not active, as in the kernels' diffuse-scale.ts. */
const LEAST_ACTIVE = 1e-10;

/** m x m: turns the joint vector (observations, states) into that of the new states. */
export function jointChange({ sizes }: FilterWorkspace, { inverse }: StateBasis): Matrix {
  const change = identity(sizes.width);
  pack(inverse, change.data.subarray(sizes.observableWidth * (sizes.width + 1)), sizes.width);
  return change;
}

/** Rewrites the system that the workspace holds in states with a triangular transition. */
export function rebase(workspace: FilterWorkspace, transition: Matrix): StateBasis {
  const { arrays, sizes, shape, options, sources } = workspace;
  const { stateCount: s, observableWidth: p, width: m, stateWidth } = sizes;
  const change = (options.start === 'diffuse' ? separatedBasis : triangularBasis)(
    select(transition, shape.states),
  );
  const forward = jointChange(workspace, change);
  const back = transpose(forward);
  const loading = unpack(arrays.loading, s, m, m);
  pack(multiply(transpose(change.basis), loading), arrays.loading, m);
  pack(transpose(change.a), arrays.loading.subarray(p), m);
  pack(multiply(unpack(arrays.impact, shape.shocks, m, m), back), arrays.impact, m);

  // Two starts are defined in the model's own states.
  const wide = tabulate(m, m, (i, j) => (sources[i] >= 0 && sources[i] === sources[j] ? WIDE_VARIANCE : 0));
  pack(multiply(forward, wide, back), arrays.rebasedWide, m);
  const active = shape.states.map((_, j) =>
    loading.data.subarray(j * m, (j + 1) * m).some((value) => Math.abs(value) >= LEAST_ACTIVE),
  );
  pack(
    tabulate(s, s, (i, j) => (active[j] ? at(change.basis, j, i) : 0)),
    arrays.rebasedActive,
    stateWidth,
  );
  return change;
}
