// `long_run` and `growth`: the smallest permanent shift in the shocks' means that gives the stated levels and drifts.
import { at, multiplyVector } from '../linalg/index.js';
import type { Projection } from '../simulate/index.js';
import type { ShockLaw } from './directions.js';
import { type ViewFailure, viewFailure, type ViewFailureKind } from './failure.js';
import { closingMove, type Equation, firstUnmet, type Gap, solveGain } from './gain.js';
import { type LongRunBehaviour, Multipliers } from './multipliers.js';
import { MOST_DEVIATIONS, mostDeviations } from './noise.js';
import type { LongRunCondition } from './types.js';

/** A shift has settled if its last step is this small beside the variable's level. */
const SETTLED = 1e-12;

export interface MovedConstant {
  readonly view: number;
  readonly variable: number;
  readonly by: number;
}

export interface PermanentShift {
  /** The k shocks' new means, in their own units. */
  readonly permanent: Float64Array;
  /** What that and the moved constants add to the n variables in every period, before the model's dynamics. */
  readonly drift: Float64Array;
}

export interface LongRunSolution extends PermanentShift {
  readonly kind: 'long-run';
  readonly movedConstants: readonly MovedConstant[];
  /** What meets one view and leaves the other views' long runs alone. */
  partOf(view: number): PermanentShift;
}

/** The unknowns are the k means in standard deviations, then the constants of variables that no shock can move. */
export function solveLongRun(
  projection: Projection,
  conditions: readonly LongRunCondition[],
  law: ShockLaw,
): LongRunSolution | ViewFailure {
  const { space } = projection;
  const k = law.units.length;
  const multipliers = new Multipliers(space, law.units);
  const subjects = conditions.map(({ view, variable }) => ({ view, name: space.variables[variable] }));
  const gaps = conditions.map((condition) => gapOf(projection, condition));
  for (const [i, { kind, variable }] of conditions.entries()) {
    const fault = mismatch(kind, Number.isNaN(gaps[i].value) ? 'trending' : multipliers.behaviour(variable));
    if (fault) return viewFailure(fault, subjects[i]);
  }

  const effects = conditions.map(({ variable, kind }) => multipliers.effects(variable, kind));
  const owners = conditions.filter(
    ({ kind, variable }, i) =>
      kind === 'level' && !space.states.includes(variable) && effects[i].every((effect) => effect === 0),
  );
  const equations = conditions.map(({ variable, using }, i): Equation => {
    const [row, column, reserve] = [0, 1, 2].map(() => new Float64Array(k + owners.length));
    row.set(effects[i].map((effect, j) => effect * law.units[j]));
    law.using(using).spread(row, column, 0);
    if (using) for (const shock of law.using(using).still) reserve[shock] = row[shock];
    const own = owners.findIndex((owner) => owner.variable === variable);
    if (own >= 0) row[k + own] = column[k + own] = 1;
    return { subject: subjects[i], row, column, reserve };
  });
  const gain = solveGain(equations);
  if (gain.kind !== 'gain') return gain;
  const unmet = firstUnmet(equations, gain, gaps);
  if (unmet) return unmet;

  const moveOf = (view?: number) =>
    closingMove(
      gain,
      gaps.map(({ value }, i) => (view === undefined || conditions[i].view === view ? value : 0)),
    );
  const absurd = subjects.find(
    ({ view }) => !(mostDeviations(moveOf(view).subarray(0, k), law) <= MOST_DEVIATIONS),
  );
  if (absurd) return viewFailure('views-explode', absurd);
  const shiftOf = (move: Float64Array): PermanentShift => {
    const permanent = law.units.map((unit, j) => unit * move[j]);
    const drift = multiplyVector(multipliers.inputs, permanent);
    owners.forEach(({ variable }, j) => (drift[variable] += move[k + j]));
    return { permanent, drift };
  };
  const move = moveOf();
  return {
    kind: 'long-run',
    ...shiftOf(move),
    movedConstants: owners
      .map(({ view, variable }, j) => ({ view, variable, by: move[k + j] }))
      .filter(({ variable }, j) => owners.findIndex((owner) => owner.variable === variable) === j),
    partOf: (view) => shiftOf(moveOf(view)),
  };
}

function mismatch(kind: LongRunCondition['kind'], behaviour: LongRunBehaviour): ViewFailureKind | undefined {
  if (kind === 'level') return behaviour === 'stationary' ? undefined : 'level-of-trend';
  if (behaviour === 'trending') return undefined;
  return behaviour === 'stationary' ? 'growth-of-stationary' : 'growth-unsettled';
}

/** NaN for the level of a variable whose shift does not settle. */
function gapOf(projection: Projection, { kind, variable, value }: LongRunCondition): Gap {
  if (kind === 'growth') return { value, size: Math.abs(value), reported: (closed) => closed };
  const inLogs = projection.exponentiate?.includes(variable) ?? false;
  const target = inLogs ? Math.log(value) : value;
  const [steady, known] = [projection.space.steadyState[variable], settledShift(projection, variable)];
  return {
    value: target - steady - known,
    size: Math.abs(target) + Math.abs(steady) + Math.abs(known) + Number(inLogs),
    reported: (closed) => (inLogs ? Math.exp(steady + known + closed) : steady + known + closed),
  };
}

function settledShift({ space, shift, settledShift }: Projection, variable: number): number {
  if (settledShift) return settledShift[variable];
  if (!shift) return 0;
  const last = at(shift, shift.rows - 1, variable);
  const step = last - at(shift, Math.max(0, shift.rows - 2), variable);
  return Math.abs(step) <= SETTLED * (Math.abs(last) + Math.abs(space.steadyState[variable])) ? last : NaN;
}
