import { copy } from '../linalg/index.js';
import type { Anticipation, StateSpace } from './state-space.js';

/** Below this a steady state has no usable log. */
export const SMALLEST_LOGGED = 1e-9;

type Linear = Pick<StateSpace, 'steadyState' | 'states' | 'transition' | 'impact' | 'anticipation'>;

/**
 * Dynare's `loglinear`, in place: d log y = dy / y. A variable without a log keeps its units, which suits the
 * auxiliary variables that carry shocks; callers refuse declared ones.
 */
export function takeLogarithms({ steadyState, states, transition, impact, anticipation }: Linear): void {
  if (anticipation) anticipationToLogarithms(anticipation, steadyState);
  for (let i = 0; i < transition.rows; i++) {
    const own = logarithmicUnit(steadyState[i]);
    for (let j = 0; j < states.length; j++)
      transition.data[i * states.length + j] *= logarithmicUnit(steadyState[states[j]]) / own;
    for (let j = 0; j < impact.columns; j++) impact.data[i * impact.columns + j] /= own;
  }
  for (let i = 0; i < steadyState.length; i++) {
    if (steadyState[i] >= SMALLEST_LOGGED) steadyState[i] = Math.log(steadyState[i]);
  }
}

/** In place. `levels` is the steady state before logs. */
function anticipationToLogarithms({ forward, feedback }: Anticipation, levels: Float64Array): void {
  for (let i = 0; i < feedback.rows; i++) {
    for (let j = 0; j < forward.length; j++)
      feedback.data[i * forward.length + j] *=
        logarithmicUnit(levels[forward[j]]) / logarithmicUnit(levels[i]);
  }
}

/** The change in a variable for a change of 1 in what `takeLogarithms` makes of it. */
export function logarithmicUnit(level: number): number {
  return level >= SMALLEST_LOGGED ? level : 1;
}

export function copyStateSpace(space: StateSpace): StateSpace {
  const { steadyState, transition, impact, covariance, anticipation } = space;
  return {
    ...space,
    steadyState: steadyState.slice(),
    transition: copy(transition),
    impact: copy(impact),
    covariance: copy(covariance),
    ...(anticipation && { anticipation: { ...anticipation, feedback: copy(anticipation.feedback) } }),
  };
}
