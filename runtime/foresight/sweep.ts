import { copy, row, select } from '../linalg/index.js';
import type { ModelModule } from '../model/index.js';
import { FrontalSolver } from './frontal.js';
import { newton, type NewtonMethod } from './newton.js';
import type { ForesightProblem } from './problem.js';
import { StackedSystem } from './stacked-system.js';

/**
 * Solves one period after another, with the leads held at the guess: one pass of Fair and Taylor (1983). That is
 * the path of a backward-looking model, and a guess for any other. A period without a solution keeps its guess.
 */
export function forwardSweep(
  model: ModelModule,
  problem: ForesightProblem,
  methods: readonly NewtonMethod[],
): Float64Array {
  const path = copy(problem.guess);
  const system = new StackedSystem(model, { ...problem, guess: select(path, [0]) });
  const solver = new FrontalSolver(system);
  const solveFrom = (start: Float64Array, result: Float64Array) =>
    methods.some((method) => {
      const values = start.slice();
      if (newton(system, solver, values, method).fault) return false;
      result.set(values);
      return true;
    });
  for (let t = 0; t < path.rows; t++) {
    const initial = t > 0 ? row(path, t - 1) : problem.initial;
    const terminal = t + 1 < path.rows ? row(path, t + 1) : problem.terminal;
    system.conditions = { initial, terminal, shocks: select(problem.shocks, [t]) };
    const values = row(path, t);
    if (!solveFrom(initial, values)) solveFrom(values, values);
  }
  return path.data;
}
