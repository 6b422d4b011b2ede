import { type CheckedEquation, describeEquation } from '../check/checked-model.js';
import { ModelError } from '../diagnostics/diagnostic.js';
import { unbalancedGrowth } from '../diagnostics/equations.js';
import type { Leaf } from '../symbolic/term.js';
import { evaluateTerms, leavesOf } from '../symbolic/walk.js';
import { type Point, valuesAt } from './point.js';

const OTHER_LEVEL = 1.7;
/** How far from the steady state the test looks: at the steady state itself every residual is 0. */
const DISTURBANCE = 0.02;
const TOLERANCE = 1e-7;

/**
 * Deflating is right only if a trend's level drops out: changing it must scale an equation's residual by a
 * constant, or leave the ratio of its sides alone.
 */
export function checkBalancedGrowth(point: Point): void {
  const faults = point.model.lowered.checked.equations.flatMap((equation) => {
    const { withTrends } = equation;
    const trends = withTrends ? leavesOf([withTrends.left, withTrends.right], 'trend') : [];
    return trends
      .filter((trend) => !cancels(equation, trend, point))
      .map(({ name }) => unbalancedGrowth(equation.span, describeEquation(equation), name));
  });
  if (faults.length > 0) throw new ModelError(...faults);
}

function cancels({ withTrends }: CheckedEquation, trend: Leaf, point: Point): boolean {
  if (!withTrends) return true;
  const steady = valuesAt(point);
  const sides = (trial: number, level: number) => {
    const value = evaluateTerms([withTrends.left, withTrends.right], (leaf) => {
      if (leaf.kind === 'trend') return leaf === trend ? level : 1;
      return leaf.varies
        ? steady(leaf) + DISTURBANCE * Math.sin(trial * leaf.id + trial) * (steady(leaf) || 1)
        : steady(leaf);
    });
    return [value(withTrends.left), value(withTrends.right)];
  };
  const [[a, b], [c, d], [e, f], [g, h]] = [
    sides(1, 1),
    sides(1, OTHER_LEVEL),
    sides(2, 1),
    sides(2, OTHER_LEVEL),
  ];
  const differ = (x: number, y: number) => Math.abs(x - y) > TOLERANCE * (Math.abs(x) + Math.abs(y));
  const keepsRatio = a * b !== 0 && !differ(a * d, b * c) && !differ(e * h, f * g);
  return keepsRatio || !differ((c - d) * (e - f), (g - h) * (a - b));
}
