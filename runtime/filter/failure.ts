import type { ExactObservation, FilterFailure, SmootherFailure } from './types.js';
import { type FilterWorkspace, STATUS } from './workspace.js';

/** An observation is named if it explains this share of the standard deviation of the exact one. */
const INVOLVED = 1e-5;

/** Reads the regression of the exact observation on the period's earlier ones off their gains. */
function exactObservation({ kernels, arrays, sizes }: FilterWorkspace): ExactObservation {
  const { gains, joint, precisions } = arrays;
  const m = sizes.width;
  const exact = kernels.failedObservable();
  const weights = new Float64Array(exact + 1);
  weights[exact] = 1;
  const observables = [exact];
  const least = INVOLVED * Math.sqrt(kernels.reference(exact));
  for (let i = exact - 1; i >= 0; i--) {
    if (precisions[i] === 0) continue;
    for (let j = i + 1; j <= exact; j++) weights[i] -= gains[i * m + j] * weights[j];
    if (Math.abs(weights[i]) * Math.sqrt(joint[i * m + i]) > least) observables.unshift(i);
  }
  const cause = observables.length > 1 ? 'collinear' : 'no-variance';
  return { period: kernels.failedPeriod(), cause, observables };
}

function plainFailure(status: number): FilterFailure & SmootherFailure {
  if (status === STATUS.inaccurate) return { kind: 'inaccurate' };
  return { kind: status === STATUS.notStationary ? 'not-stationary' : 'not-finite' };
}

/** Why the workspace's last run, a likelihood, ended with `status`. */
export function filterFailure(workspace: FilterWorkspace, status: number): FilterFailure {
  if (status === STATUS.singular) return { kind: 'singular', ...exactObservation(workspace) };
  return plainFailure(status);
}

/** The same for a run that skips redundant observations. */
export function smootherFailure(workspace: FilterWorkspace, status: number): SmootherFailure {
  if (status === STATUS.contradicted) {
    const discrepancy = workspace.arrays.innovations[workspace.kernels.failedObservable()];
    return { kind: 'contradicted', discrepancy, ...exactObservation(workspace) };
  }
  return plainFailure(status);
}
