import { type Matrix, multiply, multiplyVector, row, transpose, unpack, zeros } from '../linalg/index.js';
import { type FilterWorkspace, RECORD_HEADER } from './workspace.js';

export interface BackwardPass {
  /** periods x m, in the filter's states: r[t], for which E(w | all data) = E(w | data before t) + Cov(w, z[t] | data before t) r[t]. */
  readonly scores: Matrix;
  /** E(x[0] | all data), unless the start is wide, with nothing along a unit root that the data never reveal. */
  readonly initialStates: Float64Array;
  /** One row of s for each such root: its direction in x[0]. */
  readonly hiddenRoots: Matrix;
}

function dot(a: Float64Array, from: number, b: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < b.length; j++) sum += a[from + j] * b[j];
  return sum;
}

/**
 * Steps r back over one diffuse observation, whose error is v = d[i] c + w[i] for the coefficient c of its
 * direction d and the finite part w. So E(c) = (v - E(w[i])) / d[i], which is added to the initial states.
 */
function undoDiffuse(
  { arrays, sizes }: FilterWorkspace,
  q: number,
  r: Float64Array,
  states: Float64Array,
): void {
  const m = sizes.width;
  const record = arrays.diffuseHistory.subarray(q * (RECORD_HEADER + m));
  const direction = arrays.diffuse.subarray(q * (m + sizes.stateWidth));
  const [, i, innovation] = record;
  r[i] -= dot(direction, 0, r) / direction[i];
  const coefficient = (innovation - dot(record, RECORD_HEADER, r)) / direction[i];
  for (let j = 0; j < states.length; j++) states[j] += coefficient * direction[m + j];
}

/**
 * The smoothing recursion r += e_i (v / f - K' r), backwards over the observations that the workspace
 * has just recorded (Durbin and Koopman 2012, 6.4), and r = (0, M' r) between periods.
 */
export function backwardPass(workspace: FilterWorkspace): BackwardPass {
  const { arrays, sizes, kernels } = workspace;
  const { periods, width: m, observableCount: p, stateCount: s, stateWidth } = sizes;
  const scores = zeros(periods, m);
  const carried = new Float64Array(s);
  const initialStates = new Float64Array(s);
  const [hidden, unitRoots] = [kernels.unresolvedRoots(), kernels.unitRootCount()];
  let q = hidden;
  for (let t = periods - 1; t >= 0; t--) {
    const r = row(scores, t);
    r.set(carried, sizes.observableWidth);
    for (let i = p - 1; i >= 0; i--) {
      r[i] += arrays.scoreHistory[t * p + i] - dot(arrays.gainHistory, (t * p + i) * m, r);
    }
    while (q < unitRoots && arrays.diffuseHistory[q * (RECORD_HEADER + m)] === t) {
      undoDiffuse(workspace, q++, r, initialStates);
    }
    for (let j = 0; j < s; j++) carried[j] = dot(arrays.loading, j * m, r);
  }
  const stationaryPart = multiplyVector(unpack(arrays.firstCovariance, s, s, stateWidth), carried);
  stationaryPart.forEach((value, j) => (initialStates[j] += value));
  const hiddenRoots = unpack(arrays.diffuse.subarray(m), hidden, s, m + stateWidth);
  if (!workspace.change) return { scores, initialStates, hiddenRoots };
  const { basis } = workspace.change;
  return {
    scores,
    initialStates: multiplyVector(basis, initialStates),
    hiddenRoots: multiply(hiddenRoots, transpose(basis)),
  };
}
