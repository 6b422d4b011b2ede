import { SingularValueDecomposition, Matrix as Dense } from 'ml-matrix';
import {
  at,
  column,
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
import { smootherFailure } from './failure.js';
import type {
  FilterOptions,
  FilterSystem,
  Measurement,
  Observations,
  SmoothedHistory,
  SmootherOutcome,
} from './types.js';
import { FilterWorkspace, STATUS, TASK } from './workspace.js';

/** The variance of every variable under the wide start. */
const WIDE_VARIANCE = 10;
/** The history may miss the data by these shares of their deviation and size, as a redundant observation may. */
const DEVIATION_SLACK = 1e-4;
const SIZE_SLACK = 2e-8;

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
  { sources }: FilterWorkspace,
  system: FilterSystem,
  r: Float64Array,
  impulse: Float64Array,
): Beginning {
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

function reproducesData(
  { observations: { observed, data }, kernels }: FilterWorkspace,
  { mean, trend }: Measurement,
  history: SmoothedHistory,
): boolean {
  return observed.every((variable, i) => {
    const slack = DEVIATION_SLACK * Math.sqrt(kernels.reference(i));
    return column(data, i).every((value, t) => {
      const level = mean[i] + trend[i] * (t + 1);
      const miss = value - level - at(history.deviations, t, variable) - at(history.measurementErrors, t, i);
      return (
        Number.isNaN(value) || Math.abs(miss) <= slack + SIZE_SLACK * (Math.abs(value) + Math.abs(level))
      );
    });
  });
}

/** `smooth`, in a workspace made for recording. */
export function smoothIn(
  workspace: FilterWorkspace,
  system: FilterSystem,
  measurement: Measurement,
): SmootherOutcome {
  const status = workspace.run(system, measurement, TASK.smoothing);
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
  return reproducesData(workspace, measurement, smoothed) ? smoothed : { kind: 'inaccurate' };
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
