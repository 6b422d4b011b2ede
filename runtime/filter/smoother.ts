import { SingularValueDecomposition, Matrix as Dense } from 'ml-matrix';
import {
  type Matrix,
  multiply,
  multiplyVector,
  row,
  select,
  toDense,
  transpose,
  unpack,
} from '../linalg/index.js';
import type { StateSpace } from '../state-space/index.js';
import { backwardPass, type BackwardPass } from './backward-pass.js';
import { loosened, reproducesData } from './consistency.js';
import { smootherFailure } from './failure.js';
import { jointChange, WIDE_VARIANCE } from './rebase.js';
import type { FilterOptions, FilterSystem, Measurement, Observations, SmootherOutcome } from './types.js';
import { FilterWorkspace, STATUS, TASK } from './workspace.js';

/** The shortest x that minimises |A x - b|. */
function leastSquares(a: Matrix, b: Float64Array): Float64Array {
  if (a.rows === 0 || a.columns === 0) return new Float64Array(a.columns);
  const decomposition = new SingularValueDecomposition(toDense(a), { autoTranspose: true });
  return Float64Array.from(decomposition.solve(Dense.columnVector(Array.from(b))).to1DArray());
}

function addTo(target: Float64Array, values: Float64Array, scale = 1): Float64Array {
  for (let j = 0; j < target.length; j++) target[j] += scale * values[j];
  return target;
}

interface Beginning {
  readonly initialStates: Float64Array;
  /** All n deviations in the first period. */
  readonly first: Float64Array;
}

/** The wide start describes the first period, not the one before, whose states are only fitted to it. */
function wideBeginning(
  workspace: FilterWorkspace,
  system: FilterSystem,
  score: Float64Array,
  impulse: Float64Array,
): Beginning {
  const { sources, change } = workspace;
  const r = change ? multiplyVector(transpose(jointChange(workspace, change)), score) : score;
  const first = new Float64Array(impulse.length);
  sources.forEach((variable, j) => {
    if (variable >= 0) first[variable] += WIDE_VARIANCE * r[j];
  });
  const filtered = [...new Set(sources)].filter((variable) => variable >= 0);
  const unexplained = Float64Array.from(filtered, (variable) => first[variable] - impulse[variable]);
  return { initialStates: leastSquares(select(system.transition, filtered), unexplained), first };
}

/** As in Dynare, a unit root that the data never reveal takes the level that makes the first period smallest. */
function beginning(
  { initialStates, hiddenRoots }: BackwardPass,
  { transition }: FilterSystem,
  impulse: Float64Array,
): Beginning {
  const directions = transpose(hiddenRoots);
  const firstPeriod = () => addTo(multiplyVector(transition, initialStates), impulse);
  const levels = leastSquares(multiply(transition, directions), firstPeriod());
  addTo(initialStates, multiplyVector(directions, levels), -1);
  return { initialStates, first: firstPeriod() };
}

/** The history when the filter allows for the errors `assumed`, of which those of `measurement` are real. */
function smoothWith(
  workspace: FilterWorkspace,
  system: FilterSystem,
  measurement: Measurement,
  assumed: Measurement,
): SmootherOutcome {
  const status = workspace.run(system, assumed, TASK.smoothing);
  if (status !== STATUS.done) return smootherFailure(workspace, status);
  const { shape, sizes, arrays, observations, options } = workspace;
  const pass = backwardPass(workspace);
  const { scores } = pass;
  const impact = transpose(unpack(arrays.impact, shape.shocks, sizes.width, sizes.width));
  const shocks = multiply(scores, impact, system.covariance);
  const observedScores = unpack(scores.data, sizes.periods, sizes.observableCount, sizes.width);
  const measurementErrors = multiply(observedScores, measurement.errorCovariance);
  observations.data.data.forEach((value, i) => {
    if (Number.isNaN(value)) measurementErrors.data[i] = NaN;
  });
  const deviations = multiply(shocks, transpose(system.impact));
  const history = { kind: 'smoothed', deviations, shocks, measurementErrors } as const;
  if (sizes.periods === 0) return { ...history, initialStates: pass.initialStates };

  const { initialStates, first } =
    options.start === 'wide'
      ? wideBeginning(workspace, system, row(scores, 0), row(deviations, 0))
      : beginning(pass, system, row(deviations, 0));
  deviations.data.set(first);
  for (let t = 1; t < sizes.periods; t++) {
    const previous = row(deviations, t - 1);
    const states = shape.states.map((variable) => previous[variable]);
    addTo(row(deviations, t), multiplyVector(system.transition, states));
  }
  if (!deviations.data.every(Number.isFinite)) return { kind: 'not-finite' };
  const smoothed = { ...history, initialStates };
  const strict = assumed !== measurement;
  return reproducesData(workspace, measurement, smoothed, strict) ? smoothed : { kind: 'inaccurate' };
}

/**
 * `smooth`, in a workspace made for recording. An exact observation can magnify the rounding of the others without
 * limit, so the data are refused only if no history fits them all when each is allowed a trace of error.
 */
export function smoothIn(
  workspace: FilterWorkspace,
  system: FilterSystem,
  measurement: Measurement,
): SmootherOutcome {
  const exact = smoothWith(workspace, system, measurement, measurement);
  const degenerate =
    exact.kind === 'contradicted' || (exact.kind === 'inaccurate' && workspace.kernels.skippedAny());
  if (!degenerate) return exact;
  const loose = smoothWith(workspace, system, measurement, loosened(workspace, measurement));
  return loose.kind === 'smoothed' ? loose : exact;
}

/**
 * The expectation of every variable, shock and measurement error given all the data: the disturbance
 * smoother e[t] = Q N' r[t], u[t] = H r[t], and the model run forward on its shocks (Koopman 1993).
 * An observation that the others determine is skipped if it agrees with them. The presample plays no part.
 */
export function smooth(
  space: FilterSystem & Pick<StateSpace, 'states'>,
  observations: Observations,
  measurement: Measurement,
  options: FilterOptions,
): SmootherOutcome {
  const shape = { variables: space.impact.rows, shocks: space.impact.columns, states: space.states };
  return smoothIn(new FilterWorkspace(shape, observations, options, true), space, measurement);
}
