import type { SteadyFailure } from './outcome.js';
import type { SteadyStateSolver } from './solver.js';

/** The path is given up when a step this much shorter than the one asked for fails too. */
const SHORTEST_STEP = 2 ** -12;

export type HomotopyOutcome =
  | { readonly kind: 'solved' }
  | {
      readonly kind: 'stopped';
      /** The last share that was solved, whose steady state is in `y`; absent if not even share 0 was. */
      readonly reached?: number;
      readonly failure: SteadyFailure;
    };

/**
 * Follows the steady state from the shocks and parameters at share 0, which the guess in `y` suits, to those at
 * share 1, in `steps` equal steps. A step that fails is halved, and grows back after a success. The last call
 * of `setValues` is for the share whose steady state `y` holds.
 */
export function solveByHomotopy(
  solver: SteadyStateSolver,
  y: Float64Array,
  setValues: (share: number) => { shocks: Float64Array; parameters: Float64Array },
  steps: number,
): HomotopyOutcome {
  const solveAt = (share: number, local: boolean) => {
    const { shocks, parameters } = setValues(share);
    return solver.solve(y, shocks, parameters, { local });
  };
  const first = solveAt(0, false);
  if (first.kind !== 'solved') return { kind: 'stopped', failure: first };
  const last = y.slice();
  const total = Math.max(1, steps);
  // Counted in whole steps, whose halves add up without rounding.
  for (let done = 0, step = 1; done < total;) {
    const next = Math.min(total, done + step);
    const outcome = solveAt(next / total, true);
    if (outcome.kind === 'solved') {
      last.set(y);
      [done, step] = [next, Math.min(1, 2 * step)];
      continue;
    }
    y.set(last);
    step /= 2;
    if (step >= SHORTEST_STEP) continue;
    solveAt(done / total, true);
    return { kind: 'stopped', reached: done / total, failure: outcome };
  }
  return { kind: 'solved' };
}
