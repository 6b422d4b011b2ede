// What a module written by `saddlepath compile` calls.
import { impulseResponse } from '../analysis/index.js';
import { column, fromRows } from '../linalg/index.js';
import { type SolveFailure, solveFirstOrder } from '../solve/index.js';
import { type StateSpace, takeLogarithms } from '../state-space/index.js';
import { type SteadyFailure, SteadyStateSolver } from '../steady/index.js';
import type { ModelModule } from './module.js';

/** The numbers that a model file gives, in the order of the model's names. */
export interface Calibration {
  readonly parameters: readonly number[];
  /** Where the search for the steady state starts. */
  readonly guess: readonly number[];
  readonly shockValues: readonly number[];
  readonly covariance: readonly (readonly number[])[];
  readonly loglinear: boolean;
  readonly stabilityBound: number;
  /** `steady(nocheck)`: the closed form is taken without checking the equations. */
  readonly unchecked: boolean;
}

export class SolveError extends Error {
  /** `no-steady-state`, `no-stable-solution`, `indeterminate`, `singular`, `not-finite` or `ill-conditioned`. */
  readonly code: string;

  constructor(code: SolveFailure['kind'] | 'no-steady-state', cause: SolveFailure | SteadyFailure) {
    super(`the model cannot be solved at these parameters: ${code}`, { cause });
    this.name = 'SolveError';
    this.code = code;
  }
}

/** The first-order solution, with some parameters changed. */
export function solveModel(
  model: ModelModule,
  calibration: Calibration,
  changes: Readonly<Record<string, number | undefined>> = {},
): StateSpace {
  const parameters = Float64Array.from(calibration.parameters);
  for (const [name, value] of Object.entries(changes)) {
    if (value !== undefined) parameters[positionOf(name, model.parameters, 'parameter')] = value;
  }
  const [y, shocks] = [Float64Array.from(calibration.guess), Float64Array.from(calibration.shockValues)];
  const steady = new SteadyStateSolver(model).solve(y, shocks, parameters, calibration);
  if (steady.kind !== 'solved') throw new SolveError('no-steady-state', steady);
  const solution = solveFirstOrder(
    model,
    y,
    parameters,
    shocks,
    fromRows(calibration.covariance),
    calibration,
  );
  if (solution.kind !== 'solved') throw new SolveError(solution.kind, solution);
  if (calibration.loglinear) takeLogarithms(solution.space);
  return solution.space;
}

/** Each variable's first-order deviation from its steady state, by period, after one unit of the shock in the first. */
export function unitResponse(space: StateSpace, shock: string, periods: number): Map<string, number[]> {
  const impulse = new Float64Array(space.shocks.length);
  impulse[positionOf(shock, space.shocks, 'shock')] = 1;
  const response = impulseResponse(space, impulse, periods);
  return new Map(space.variables.map((name, i) => [name, Array.from(column(response, i))]));
}

function positionOf(name: string, names: readonly string[], kind: string): number {
  if (!names.includes(name)) throw new RangeError(`the model has no ${kind} '${name}'`);
  return names.indexOf(name);
}
