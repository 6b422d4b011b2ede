import {
  type ExactObservation,
  type FilterFailure,
  diagonal,
  identity,
  type SmootherFailure,
  variances,
} from '../../runtime/index.js';
import { ModelError } from '../diagnostics/diagnostic.js';
import { notStationary, singularObservables } from '../diagnostics/estimation.js';
import { illConditioned } from '../diagnostics/solving.js';
import { covarianceOf } from '../solve/point.js';
import { perturb } from '../solve/perturbation.js';
import type { Workspace } from '../workspace/workspace.js';
import { adoptEstimates } from './estimated.js';
import type { Observed } from './observed.js';

/** Solves at theta on the fast path, which says only yes or no. On a no, the full path finds the words. */
export function solveAt(workspace: Workspace, observed: Observed, theta: Float64Array): void {
  if (observed.posterior.solve(theta)) return;
  adoptEstimates(workspace, observed.rows, theta);
  covarianceOf(workspace, observed.sample.names);
  const { space } = perturb(workspace, 1, observed.step.options);
  const wandering = [...variances({ ...space, covariance: identity(space.shocks.length) }).entries()].filter(
    ([, variance]) => Number.isNaN(variance),
  );
  throw new ModelError(
    notStationary(observed.step.span, workspace.program.model(1).declaredNames(wandering.map(([i]) => i))),
  );
}

/** The log likelihood at theta, or a ModelError that says why there is none. */
export function likelihoodAt(workspace: Workspace, observed: Observed, theta: Float64Array): number {
  solveAt(workspace, observed, theta);
  const { filter, space, measurement } = observed.posterior;
  const value = filter.logLikelihood(space, measurement);
  if (value > -Infinity) return value;
  throw filterError(workspace, observed, filter.failure ?? { kind: 'not-finite' });
}

export function filterError(
  workspace: Workspace,
  observed: Observed,
  failure: FilterFailure | SmootherFailure,
): ModelError {
  const { span } = observed.step;
  if (failure.kind === 'not-stationary') return new ModelError(notStationary(span, []));
  if (failure.kind === 'not-finite' || failure.kind === 'inaccurate')
    return new ModelError(illConditioned(span, 'The Kalman filter'));
  return exactObservation(workspace, observed, failure);
}

function exactObservation(
  { program }: Workspace,
  { sample, posterior, step }: Observed,
  { observables, period }: ExactObservation,
): ModelError {
  const sources = [posterior.space.covariance, posterior.measurement.errorCovariance]
    .flatMap((matrix) => [...diagonal(matrix)])
    .filter((variance) => variance > 0).length;
  const { span } = program.observables.at(observables[observables.length - 1]) ?? step;
  const names = observables.map((j) => sample.names[j]);
  return new ModelError(
    singularObservables(span, names, sample.periods[period], { observables: sample.names.length, sources }),
  );
}
