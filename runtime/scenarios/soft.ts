// Soft views: a pass for the features, then the weights.
import { type Matrix, zeros } from '../linalg/index.js';
import { PathSimulator, projectionOfPath, type SteeredProjection } from '../simulate/index.js';
import type { SoftCondition } from '../views/index.js';
import {
  conflictingFeatures,
  leastEntropyWeights,
  type Reweighting,
  shockUnits,
  viewFailure,
} from '../views/internal.js';
import { eachBatch, type PathPass, type PathPasses } from './passes.js';
import type { PlanFailure } from './types.js';

const EVENTS = {
  '<': (value: number, threshold: number) => value < threshold,
  '<=': (value: number, threshold: number) => value <= threshold,
  '>': (value: number, threshold: number) => value > threshold,
  '>=': (value: number, threshold: number) => value >= threshold,
};

export function* softWeights(
  soft: readonly SoftCondition[],
  paths: number,
  pass: Pick<PathPass, 'scenario' | 'projections' | 'foreseen'>,
): PathPasses<Reweighting | PlanFailure> {
  const { space, shift } = pass.projections[0];
  const subject = ({ view, variable, period }: SoftCondition) => ({
    view,
    name: space.variables[variable],
    period,
  });
  for (const condition of soft) {
    const { period, value, event } = condition;
    if (!Number.isSafeInteger(period) || period < 1) throw new RangeError('periods are whole numbers from 1');
    if (shift && period > shift.rows) return viewFailure('view-beyond-horizon', subject(condition));
    if (!Number.isFinite(value) || Number.isNaN(event?.threshold))
      return viewFailure('view-value-invalid', subject(condition));
  }

  const outputs = [...new Set(soft.map(({ variable }) => variable))];
  const periods = lastPeriod(soft);
  const features = soft.map((condition) => ({
    condition,
    target: condition.value,
    values: new Float64Array(paths),
  }));
  const failure = yield {
    ...pass,
    outputs,
    periods,
    take(block) {
      for (const { condition, values } of features) {
        const { variable, period, event } = condition;
        const cell = (period - 1) * outputs.length + outputs.indexOf(variable);
        for (let i = 0; i < block.paths; i++) {
          const value = block.values[i * periods * outputs.length + cell];
          values[block.firstPath - 1 + i] = event
            ? Number(EVENTS[event.comparison](value, event.threshold))
            : value;
        }
      }
    },
  };
  if (failure) return failure;
  const reweighting = leastEntropyWeights(features, paths);
  if (reweighting) return reweighting;
  const conflict = conflictingFeatures(features, paths);
  const { condition, values } = conflict[conflict.length - 1];
  const others = conflict.map((feature) => feature.condition);
  return viewFailure('soft-views-unmet', subject(condition), others, values.reduce((a, b) => a + b) / paths);
}

export function lastPeriod(soft: readonly SoftCondition[]): number {
  return soft.reduce((last, { period }) => Math.max(last, period), 0);
}

/** periods x k: how far the weights move the shocks' means, in standard deviations. */
export function reweightedShocks(
  projections: readonly SteeredProjection[],
  weights: Float64Array,
  { seed, periods }: { readonly seed: number; readonly periods: number },
): Matrix | PlanFailure {
  const k = projections[0].space.shocks.length;
  const units = projections.map(({ space }) => shockUnits(space.covariance));
  const moves = zeros(periods, k);
  const simulator = new PathSimulator(projections, [], seed);
  const failure = eachBatch(
    weights.length,
    periods,
    (range) => simulator.shocks(range),
    ({ firstPath, paths, values }) => {
      for (let i = 0; i < paths; i++) {
        const excess = weights[firstPath - 1 + i] - 1 / weights.length;
        const unit = projectionOfPath(units, firstPath + i);
        for (let at = 0; at < periods * k; at++)
          moves.data[at] += (excess * values[i * periods * k + at]) / unit[at % k];
      }
    },
  );
  return failure ?? moves;
}
