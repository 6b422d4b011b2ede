import { tabulate } from '../linalg/index.js';
import type { ModelModule } from '../model/index.js';
import type { Freedom } from './freedom.js';
import { FrontalSolver } from './frontal.js';
import { newton, type NewtonMethod } from './newton.js';
import type { ForesightConditions, ForesightFault, ForesightOutcome, ForesightProblem } from './problem.js';
import { StackedSystem } from './stacked-system.js';
import { forwardSweep } from './sweep.js';

/** Full steps come first, as in Dynare, so that a model with several solutions gives the same one. */
const METHODS: readonly NewtonMethod[] = [
  { damped: false, patience: 12 },
  { damped: true, patience: 6 },
];
/** A step of homotopy starts near its solution, and is better shortened than pursued. */
const HOMOTOPY_METHODS: readonly NewtonMethod[] = [
  { damped: false, patience: 4 },
  { damped: true, patience: 2 },
];
const FIRST_STEP = 1 / 2;
const SHORTEST_STEP = 2 ** -12;
const MAXIMUM_ATTEMPTS = 200;

function between(from: Float64Array, to: Float64Array, share: number): Float64Array {
  if (share === 1) return to;
  return from.map((value, i) => (value === to[i] ? value : value + share * (to[i] - value)));
}

function baselineOf(
  { terminal, shocks }: ForesightProblem,
  baseline: ForesightProblem['baseline'],
): ForesightConditions {
  const last = shocks.data.subarray(shocks.data.length - shocks.columns);
  const easy = baseline ?? { initial: terminal, terminal, shocks: last };
  const given = easy.shocks;
  return {
    ...easy,
    shocks: 'rows' in given ? given : tabulate(shocks.rows, shocks.columns, (_, j) => given[j]),
  };
}

class PathFinder {
  iterations = 0;
  homotopySteps = 0;
  reached = 0;
  /** What the equations leave free on the last path found. */
  freedom: Freedom | undefined;

  private readonly system: StackedSystem;
  private readonly solver: FrontalSolver;

  constructor(
    model: ModelModule,
    private readonly problem: ForesightProblem,
  ) {
    this.system = new StackedSystem(model, problem);
    this.solver = new FrontalSolver(this.system);
  }

  /** The first path that one of the methods finds from `guess`, or else the last method's fault. */
  search(
    conditions: ForesightConditions,
    guess: Float64Array,
    methods = METHODS,
  ): Float64Array | ForesightFault {
    this.system.conditions = conditions;
    const path = guess.slice();
    const { fault, iterations, freedom } = newton(this.system, this.solver, path, methods[0]);
    this.iterations += iterations;
    this.freedom = freedom;
    if (!fault) return path;
    return methods.length > 1 && fault.kind !== 'not-finite'
      ? this.search(conditions, guess, methods.slice(1))
      : fault;
  }

  /** The last path found is the answer, unless it is one of many. */
  outcome(data: Float64Array): ForesightOutcome {
    const { iterations, homotopySteps, freedom } = this;
    const { size: n, periods } = this.system;
    if (freedom && freedom.first < (periods - 1) * n) {
      return {
        kind: 'singular',
        variable: freedom.first % n,
        period: Math.floor(freedom.first / n) + 1,
        reached: this.reached,
      };
    }
    const freeAtEnd = freedom?.places.map((place) => place % n) ?? [];
    return { kind: 'solved', path: { ...this.problem.guess, data }, iterations, homotopySteps, freeAtEnd };
  }

  /** Moves the conditions from the baseline's to the problem's, in steps that halve on failure and double on success. */
  homotopy(baseline?: ForesightProblem['baseline']): Float64Array | undefined {
    const { problem } = this;
    const easy = baselineOf(problem, baseline);
    const resting = tabulate(problem.guess.rows, problem.guess.columns, (_, j) => easy.terminal[j]);
    const start = this.search(easy, resting.data);
    if (!(start instanceof Float64Array)) return undefined;
    let [path, step] = [start, FIRST_STEP];
    this.reached = 0;
    let before: { path: Float64Array; share: number } | undefined;
    for (let attempt = 0; attempt < MAXIMUM_ATTEMPTS && step >= SHORTEST_STEP; attempt++) {
      const share = Math.min(1, this.reached + step);
      const conditions = {
        initial: between(easy.initial, problem.initial, share),
        terminal: between(easy.terminal, problem.terminal, share),
        shocks: { ...problem.shocks, data: between(easy.shocks.data, problem.shocks.data, share) },
      };
      const guess = before
        ? between(before.path, path, (share - before.share) / (this.reached - before.share))
        : path;
      const found = this.search(conditions, guess, HOMOTOPY_METHODS);
      if (found instanceof Float64Array) {
        [before, path] = [{ path, share: this.reached }, found];
        [this.reached, step] = [share, 2 * step];
        this.homotopySteps++;
        if (share === 1) return path;
      } else {
        // The line through the last two paths may have led astray, as it does past a kink.
        [before, step] = [undefined, (share - this.reached) / 2];
      }
    }
    return undefined;
  }
}

/**
 * The path y[1] ... y[T] with f(y[t-1], y[t], y[t+1], e[t]) = 0 in every period, by Newton's method on all
 * periods at once (Laffargue 1990). Where that fails, by homotopy from the baseline, and then from a forward sweep.
 */
export function solvePerfectForesight(model: ModelModule, problem: ForesightProblem): ForesightOutcome {
  const finder = new PathFinder(model, problem);
  const direct = finder.search(problem, problem.guess.data);
  if (direct instanceof Float64Array) return finder.outcome(direct);
  // The given baseline may be no steady state but a distant start. Resting at the terminal values is then easier.
  const path =
    finder.homotopy(problem.baseline) ??
    (problem.baseline && finder.homotopy()) ??
    finder.search(problem, forwardSweep(model, problem, METHODS));
  return path instanceof Float64Array ? finder.outcome(path) : { ...direct, reached: finder.reached };
}
