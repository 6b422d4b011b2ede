import {
  advanceTo,
  compareWithData,
  initialValues,
  likelihoodAt,
  prepareEstimation,
  requireModel,
} from '../../compiler/index.js';
import type { Posterior } from '../../runtime/index.js';
import type { Job } from './job.js';

/** Timing cycles through this many points, each differing from the last in every parameter. */
const TIMED_POINTS = 32;
const LARGEST_MOVE = 1e-3;
const SMALLEST_MOVE = 1e-12;
/** Long enough for the generated code to be optimised. */
const WARM_UP_SECONDS = 1;
const WARM_UP_EVALUATIONS = 3000;

export async function likelihood(job: Job): Promise<object> {
  requireModel(job.workspace);
  const { workspace, printer, flags } = job;
  const step = advanceTo(workspace, ['estimation']) ?? workspace.implied('estimation');
  workspace.approve(step);
  const observed = await prepareEstimation(workspace, step, 'initial');
  const theta = initialValues(observed);
  const logLikelihood = likelihoodAt(workspace, observed, theta);
  const logPrior = observed.posterior.logPrior(theta);
  compareWithData(workspace.program, observed, 'the initial values').forEach(workspace.report);

  const { periods, names } = observed.sample;
  printer.say(`Sample          ${periods[0]} to ${periods.at(-1)}: ${names.join(', ')}`);
  printer.say(`Log likelihood  ${logLikelihood.toFixed(6)}\nLog prior       ${logPrior.toFixed(6)}`);
  if (flags.repeat === undefined) return { logLikelihood, logPrior };
  const secondsPerEvaluation = timeEvaluations(observed.posterior, theta, flags.repeat);
  printer.say(`One evaluation  ${(1000 * secondsPerEvaluation).toPrecision(3)} ms`);
  return { logLikelihood, logPrior, secondsPerEvaluation };
}

function timeEvaluations(posterior: Posterior, theta: Float64Array, repeat: number): number {
  const points = Array.from({ length: TIMED_POINTS }, (_, k) => nearbyPoint(posterior, theta, k));
  const warmUntil = performance.now() + 1000 * WARM_UP_SECONDS;
  for (let k = 0; k < WARM_UP_EVALUATIONS && performance.now() < warmUntil; k++)
    posterior.logDensity(points[k % TIMED_POINTS]);
  const began = performance.now();
  for (let k = 0; k < repeat; k++) posterior.logDensity(points[k % TIMED_POINTS]);
  return (performance.now() - began) / 1000 / repeat;
}

/** A point where the density exists, since a rejection would be timed as a very quick evaluation. */
function nearbyPoint(posterior: Posterior, theta: Float64Array, k: number): Float64Array {
  for (let size = LARGEST_MOVE; Math.abs(size) > SMALLEST_MOVE; size /= -3) {
    const point = theta.map((value, i) => {
      const move = size * ((k + 1) / TIMED_POINTS) * (Math.abs(value) || 1);
      return value - move > posterior.lower[i] && value - move < posterior.upper[i]
        ? value - move
        : value + move;
    });
    if (posterior.logDensity(point) > -Infinity) return point;
  }
  return theta;
}
