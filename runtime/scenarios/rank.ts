import { STEERING_MEMORY } from '../simulate/index.js';
import { type PathPasses, requireCounts, runPasses } from './passes.js';
import { preparePlan } from './prepare.js';
import { softWeights } from './soft.js';
import type { PathRanking, PlanFailure, RankRequest, ScenarioPlan } from './types.js';

const sum = (values: Float64Array) => values.reduce((a, b) => a + b);

const STATISTICS: Record<RankRequest['statistic'], (values: Float64Array) => number> = {
  sum,
  mean: (values) => sum(values) / values.length,
  min: (values) => values.reduce((a, b) => Math.min(a, b)),
  max: (values) => values.reduce((a, b) => Math.max(a, b)),
  last: (values) => values[values.length - 1],
};

/** Each path's statistic of one reported variable over some periods, and its weight in the scenario. */
export function rankPaths(plan: ScenarioPlan, request: RankRequest): PathRanking | PlanFailure {
  return runPasses(rankingPasses(plan, request), request);
}

function* rankingPasses(plan: ScenarioPlan, request: RankRequest): PathPasses<PathRanking | PlanFailure> {
  const { paths, periods, variable, statistic, from = 1, to = periods } = request;
  requireCounts(paths, periods);
  if (!(Number.isInteger(from) && Number.isInteger(to) && 1 <= from && from <= to && to <= periods))
    throw new RangeError('the periods to rank by must lie within the paths');
  const prepared = preparePlan(plan, request, { bytes: STEERING_MEMORY });
  if (prepared.kind !== 'prepared') return prepared;
  const pass = { scenario: 0, projections: prepared.projections, foreseen: plan.soft.length > 0 ? 2 : 1 };
  const found =
    plan.soft.length > 0
      ? yield* softWeights(plan.soft, paths, pass)
      : { weights: new Float64Array(paths).fill(1 / paths) };
  if ('kind' in found) return found;

  const statistics = new Float64Array(paths);
  const failure = yield {
    ...pass,
    outputs: [variable],
    periods: to,
    take({ firstPath, paths, values }) {
      for (let i = 0; i < paths; i++)
        statistics[firstPath - 1 + i] = STATISTICS[statistic](
          values.subarray(i * to + from - 1, (i + 1) * to),
        );
    },
  };
  return failure ?? { kind: 'ranking', statistics, weights: found.weights };
}
