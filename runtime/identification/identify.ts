import { informationBounds } from './bounds.js';
import { collinearityPatterns } from './collinearity.js';
import { type Derivative, differentiate } from './derivatives.js';
import { informationMatrix } from './information.js';
import { likelihoodInputs, moments, reducedForm, type Sized } from './quantities.js';
import { countMovingRows, judgeRank } from './rank.js';
import { planStationaryForm, type Round, stationaryForm } from './stationary.js';
import { observedSystem } from './system.js';
import type { Identification, IdentificationFailure, IdentificationOptions, SolvableModel } from './types.js';

const MOST_IMPLIED_LAGS = 10;

interface Jacobian {
  readonly sizes: Float64Array;
  readonly columns: readonly Derivative[];
  /** The parameters that have no column. */
  readonly failed: readonly number[];
}

/** Local identification of theta (Iskrev 2010): rank conditions, collinearity patterns and information bounds. */
export function identify(
  model: SolvableModel,
  theta: Float64Array,
  options: IdentificationOptions,
): Identification | IdentificationFailure {
  const { observed, periods, largestGroup } = options;
  if (!model.solve(theta)) return { kind: 'no-solution' };
  const current = () => observedSystem(model, observed);
  const system = current();
  const plan = planStationaryForm(system);
  if (plan.kind !== 'plan') return plan;
  const stationary = stationaryForm(system, plan);
  if (!stationary || !moments(stationary, options)) return { kind: 'no-solution' };

  const ofSolution = jacobianOf(model, theta, () => reducedForm(model));
  const { lags, ofMoments } = withEnoughLags(options.lags, (count) =>
    jacobianOf(model, theta, () => {
      const form = stationaryForm(current(), plan);
      return form && moments(form, { ...options, lags: count });
    }),
  );
  const ofInputs = jacobianOf(model, theta, () => {
    const moved = current();
    const form = stationaryForm(moved, plan);
    return form && likelihoodInputs(moved, form);
  });
  const failed = new Set([ofSolution, ofMoments, ofInputs].flatMap((jacobian) => jacobian.failed));
  if (failed.size > 0) return { kind: 'no-derivative', parameters: [...failed].sort((a, b) => a - b) };

  const boundsFor = (length: number) => {
    const [slopes, steps] = [
      ofInputs.columns.map(({ values }) => values),
      ofInputs.columns.map(({ step }) => step),
    ];
    const information = informationMatrix(system, stationary.system, slopes, length);
    return information ? informationBounds(information, steps, length) : 'singular';
  };
  const verdict = judgeRank(ofMoments.columns, ofMoments.sizes);
  const effects = ofMoments.columns.map(({ values }, j) =>
    verdict.ineffective.includes(j) ? values.map(() => 0) : values,
  );
  const listed = (kind: keyof Round) => [...new Set(plan.rounds.flatMap((round) => round[kind]))];
  return {
    kind: 'analysed',
    solution: judgeRank(ofSolution.columns, ofSolution.sizes),
    moments: verdict,
    lags,
    differenced: listed('differenced'),
    cointegrated: listed('cointegrated'),
    bounds: periods === undefined ? undefined : boundsFor(periods),
    patterns: collinearityPatterns(effects, largestGroup),
  };
}

/** Fewer moments than parameters would settle nothing, so lags are added until there are as many. */
function withEnoughLags(
  least: number,
  jacobianAt: (lags: number) => Jacobian,
): { lags: number; ofMoments: Jacobian } {
  for (let lags = least; ; lags++) {
    const ofMoments = jacobianAt(lags);
    const { columns, sizes } = ofMoments;
    if (lags >= MOST_IMPLIED_LAGS || countMovingRows(columns, sizes) >= columns.length)
      return { lags, ofMoments };
  }
}

/** `read` takes numbers from the model as it was last solved. */
function jacobianOf(model: SolvableModel, theta: Float64Array, read: () => Sized | undefined): Jacobian {
  const at = (point: Float64Array) => (model.solve(point) ? read() : undefined);
  const sizes = at(theta)?.sizes ?? new Float64Array();
  const found = Array.from(theta, (_, j) => differentiate((point) => at(point)?.values, theta, j, sizes));
  return {
    sizes,
    columns: found.filter((column) => column !== undefined),
    failed: [...found.keys()].filter((j) => !found[j]),
  };
}
