// A projection's views, solved once for all of its paths.
import { foreseenInputs, propagate } from '../analysis/index.js';
import { addScaled, type Matrix, row, zeros } from '../linalg/index.js';
import type { Projection } from '../simulate/index.js';
import type { StateSpace } from '../state-space/index.js';
import { ShockLaw } from './directions.js';
import { subjectOf } from './equations.js';
import { type ViewFailure, viewFailure } from './failure.js';
import { type Conditioning, type HardSolution, solveHard } from './hard.js';
import { boundConflict, type Limit, limitsOf } from './limits.js';
import { type LongRunSolution, solveLongRun } from './long-run.js';
import type { PathViews } from './types.js';

/** What everyone knows from period 1, and so is the same on every path. */
export interface Foreseen {
  /** Shocks, a row a period. */
  readonly announced?: Matrix;
  /** Added to the n variables in every period, before the model's dynamics. */
  readonly drift?: Float64Array;
}

/** All that a simulation needs of the views. Plain data. */
export interface Steering extends Foreseen {
  readonly conditioning?: Conditioning;
  readonly limits: readonly Limit[];
}

export interface SolvedViews {
  readonly kind: 'solved';
  readonly steering: Steering;
  readonly law: ShockLaw;
  readonly hard?: HardSolution;
  readonly longRun?: LongRunSolution;
}

/** `startFactor` is the one with which paths draw their start. The shocks' covariance must be valid. */
export function solveViews(
  projection: Projection,
  views: PathViews,
  startFactor: Matrix = zeros(projection.start.length, 0),
): SolvedViews | ViewFailure {
  const { space } = projection;
  const fault = firstInvalid(projection, views) ?? boundConflict(space, views);
  if (fault) return fault;
  const law = new ShockLaw(space.covariance);
  const longRun = views.longRun.length > 0 ? solveLongRun(projection, views.longRun, law) : undefined;
  if (longRun && longRun.kind !== 'long-run') return longRun;
  const drift = longRun?.drift;
  const hard =
    views.hard.length > 0 ? solveHard(projection, views.hard, { law, startFactor, drift }) : undefined;
  if (hard && hard.kind !== 'hard') return hard;
  const steering = {
    conditioning: hard?.conditioning,
    announced: hard?.announced,
    drift,
    limits: limitsOf(views),
  };
  return { kind: 'solved', steering, law, hard, longRun };
}

/** What a foreseen change adds to the variables in a period, counted from 0; undefined if there is none. */
export function foreseenInput(space: StateSpace, { announced, drift }: Foreseen) {
  if (!announced?.rows && !drift) return undefined;
  const inputs = foreseenInputs(space, announced ?? zeros(0, 0));
  for (let t = 0; drift && t < inputs.rows; t++) addScaled(row(inputs, t), drift, 1);
  return (t: number) => (t < inputs.rows ? row(inputs, t) : drift);
}

/** periods x n */
export function foreseenPath(space: StateSpace, foreseen: Foreseen, periods: number): Matrix | undefined {
  const input = foreseenInput(space, foreseen);
  return input && propagate(space, new Float64Array(space.states.length), periods, input);
}

function firstInvalid(
  { space, shift, exponentiate = [] }: Projection,
  { hard, longRun, bounds }: PathViews,
): ViewFailure | undefined {
  const valid = (value: number, logged: boolean) => Number.isFinite(value) && (!logged || value > 0);
  for (const condition of hard) {
    const { of, index, period, value, anticipated } = condition;
    if (!Number.isSafeInteger(period) || period < 1) throw new RangeError('periods are whole numbers from 1');
    const subject = subjectOf(space, condition);
    const isPath = of === 'variable';
    if (space.secondOrder && (isPath || anticipated)) return viewFailure('view-needs-first-order', subject);
    if (!valid(value, isPath && exponentiate.includes(index)))
      return viewFailure('view-value-invalid', subject);
    if (isPath && shift && period > shift.rows) return viewFailure('view-beyond-horizon', subject);
  }
  for (const { view, kind, variable, value } of longRun) {
    const subject = { view, name: space.variables[variable] };
    if (space.secondOrder) return viewFailure('view-needs-first-order', subject);
    if (!valid(value, kind === 'level' && exponentiate.includes(variable)))
      return viewFailure('view-value-invalid', subject);
  }
  const bound = bounds.find(({ value }) => !Number.isFinite(value));
  return (
    bound && viewFailure('view-value-invalid', { view: bound.view, name: space.variables[bound.variable] })
  );
}
