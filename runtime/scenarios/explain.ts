// Attributes a path, or a weighted mean of paths, to its causes.
import { addScaled, at, column, type Matrix, tabulate, zeros } from '../linalg/index.js';
import { PathSimulator, type Projection, projectionOfPath, solveProjection } from '../simulate/index.js';
import { boundLimits, limited, shocksWithoutVariance, shockUnits, viewNumbers } from '../views/internal.js';
import { type Causes, causesOf } from './causes.js';
import { requireCounts } from './passes.js';
import type {
  ExplanationRequest,
  PathExplanation,
  PlanFailure,
  ScenarioPlan,
  VariableExplanation,
} from './types.js';

/** The weights of an explanation's paths sum to 1. */
interface WeightedPath {
  readonly path: number;
  readonly weight: number;
}

/**
 * The mean of the paths' explanations; one path's values are those of the scenario set, bit for bit.
 * `weights` go with `paths`, are equal where absent, and need not sum to 1.
 */
export function explainPaths(
  { projections }: ScenarioPlan,
  request: ExplanationRequest & { readonly paths: readonly number[]; readonly weights?: ArrayLike<number> },
): PathExplanation | PlanFailure {
  requireCounts(request.paths.length, request.periods);
  const weights = request.paths.map((_, i) => (request.weights ? request.weights[i] : 1));
  const whole = weights.reduce((a, b) => a + b);
  if (!(whole > 0 && whole < Infinity && weights.every((weight) => weight >= 0)))
    throw new RangeError('the weights must be finite, none negative and not all 0');
  const groups = new Map<Projection, WeightedPath[]>();
  request.paths.forEach((path, i) => {
    requireCounts(path, 1);
    if (weights[i] === 0) return;
    const projection = projectionOfPath(projections, path);
    const group = groups.get(projection) ?? [];
    group.push({ path, weight: weights[i] / whole });
    groups.set(projection, group);
  });
  const explanation = new Explanation(projections, request);
  for (const [projection, paths] of groups) {
    const failure = explanation.add(projection, paths);
    if (failure) return failure;
  }
  return explanation.result();
}

class Explanation {
  private readonly simulator: PathSimulator;
  private readonly views: readonly number[];
  /** Weighted sums. Shocks are in standard deviations. */
  private readonly sums: Causes & { readonly values: Matrix; readonly reference: Matrix };

  constructor(
    private readonly projections: readonly Projection[],
    private readonly request: ExplanationRequest,
  ) {
    const { seed, periods, variables } = request;
    const { shocks } = projections[0].space;
    // Bounds are applied here instead, to see what each of them does.
    const unbounded = projections.map((each) => ({
      ...each,
      views: each.views && { ...each.views, bounds: [] },
    }));
    this.simulator = new PathSimulator(unbounded, variables, seed);
    this.views = viewNumbers(
      projections.flatMap(({ views }) => (views ? [...views.hard, ...views.longRun, ...views.bounds] : [])),
    );
    const table = () => zeros(periods, variables.length);
    this.sums = {
      values: table(),
      reference: table(),
      start: table(),
      shocks: shocks.map(table),
      views: this.views.map(table),
      drawnShocks: zeros(periods, shocks.length),
      adjustedShocks: zeros(periods, shocks.length),
    };
  }

  /** Takes paths that follow one projection. */
  add(projection: Projection, paths: readonly WeightedPath[]): PlanFailure | undefined {
    const { periods, variables } = this.request;
    const solved = solveProjection(projection);
    if (solved.kind !== 'solved') return solved;
    const share = paths.reduce((sum, { weight }) => sum + weight, 0);
    const draws = {
      start: new Float64Array(projection.start.length),
      surprises: zeros(periods, projection.space.shocks.length),
      drawn: new Float64Array(solved.hard?.conditioning.mean.length ?? 0),
    };
    for (const { path, weight } of paths) {
      const trace = this.simulator.trace(path, periods);
      if (trace.kind !== 'path') return trace;
      addScaled(draws.start, trace.start, weight / share);
      addScaled(draws.surprises.data, trace.shocks.data, weight / share);
      if (trace.drawn) addScaled(draws.drawn, trace.drawn, weight / share);
      this.addBounded(projection, trace.values, weight);
    }
    this.addCauses(projection, causesOf(projection, solved, draws, { views: this.views, variables }), share);
    return undefined;
  }

  result(): PathExplanation {
    const { drawnShocks, adjustedShocks } = this.sums;
    return {
      kind: 'explanation',
      views: this.views,
      variables: this.request.variables.map((variable, i) => this.explain(variable, i)),
      drawnShocks,
      adjustedShocks,
      shocksWithoutVariance: shocksWithoutVariance(this.projections[0].space.covariance),
    };
  }

  private addBounded({ views }: Projection, values: Matrix, weight: number): void {
    for (const limit of boundLimits(views?.bounds ?? [])) {
      const part = this.sums.views[this.views.indexOf(limit.view)];
      const [from, to] = [limit.period ?? 1, Math.min(values.rows, limit.period ?? Infinity)];
      this.request.variables.forEach((variable, i) => {
        for (let t = from - 1; variable === limit.variable && t < to; t++) {
          const cell = t * values.columns + i;
          const bounded = limited(values.data[cell], limit);
          part.data[cell] += weight * (bounded - values.data[cell]);
          values.data[cell] = bounded;
        }
      });
    }
    addScaled(this.sums.values.data, values.data, weight);
  }

  /** An exponentiated variable's parts are those of its log, times its reference level. */
  private addCauses({ space, shift, exponentiate = [] }: Projection, causes: Causes, share: number): void {
    const { periods, variables } = this.request;
    const { sums } = this;
    const inLogs = variables.map((variable) => exponentiate.includes(variable));
    const reference = tabulate(periods, variables.length, (t, i) => {
      const level = space.steadyState[variables[i]] + (shift ? at(shift, t, variables[i]) : 0);
      return inLogs[i] ? Math.exp(level) : level;
    });
    addScaled(sums.reference.data, reference.data, share);
    const slopes = reference.data.map((level, cell) => (inLogs[cell % variables.length] ? level : 1));
    const parts = [causes.start, ...causes.shocks, ...causes.views];
    [sums.start, ...sums.shocks, ...sums.views].forEach((sum, j) =>
      parts[j].data.forEach((value, cell) => (sum.data[cell] += share * slopes[cell] * value)),
    );
    const units = shockUnits(space.covariance);
    for (const which of ['drawnShocks', 'adjustedShocks'] as const)
      causes[which].data.forEach(
        (value, i) => (sums[which].data[i] += (share * value) / units[i % units.length]),
      );
  }

  private explain(variable: number, i: number): VariableExplanation {
    const { space, exponentiate = [] } = this.projections[0];
    const series = (table: Matrix) => column(table, i);
    const [values, reference, start] = [this.sums.values, this.sums.reference, this.sums.start].map(series);
    const [shocks, views] = [this.sums.shocks.map(series), this.sums.views.map(series)];
    const linear = { variable, values, reference, start, shocks, views };
    const inLogs = exponentiate.includes(variable);
    if (!inLogs && !space.secondOrder) return linear;
    const rest = values.slice();
    for (const part of [reference, start, ...shocks, ...views]) addScaled(rest, part, -1);
    const of = space.secondOrder ? (inLogs ? 'both' : 'second-order') : 'exponential';
    return { ...linear, remainder: { of, values: rest } };
  }
}
