import type { Solution } from '../../compiler/index.js';
import { at, type Matrix, type StateSpace } from '../../runtime/index.js';
import type { DecisionRuleSection } from '../results/index.js';

/** Dynare's `dr_display_tol`: a term with no larger coefficient is left out. */
const NEGLIGIBLE = 1e-6;

export function decisionRuleSection(
  { space, point, loglinear }: Solution,
  shown: readonly number[],
): DecisionRuleSection {
  const { secondOrder } = space;
  const inputs = [...space.states.map((i) => point.model.describeState(i)), ...space.shocks];
  const terms = (matrix: Matrix, names: readonly string[]) =>
    names
      .map((name, j) => ({ name, values: shown.map((i) => at(matrix, i, j)) }))
      .filter(({ values }) => values.some((value) => Math.abs(value) > NEGLIGIBLE));
  const constant = (name: string, values: StateSpace['steadyState']) => ({
    name,
    values: shown.map((i) => values[i]),
  });
  const pairs = secondOrder
    ? inputs.flatMap((first, i) => inputs.slice(i).map((second) => `${first}*${second}`))
    : [];
  return {
    kind: 'decision-rule',
    inLogs: loglinear,
    order: secondOrder ? 2 : 1,
    variables: shown.map((i) => space.variables[i]),
    terms: [
      constant('steady state', space.steadyState),
      ...(secondOrder ? [constant('risk correction', secondOrder.riskCorrection)] : []),
      ...terms(space.transition, inputs.slice(0, space.states.length)),
      ...terms(space.impact, space.shocks),
      ...(secondOrder ? terms(secondOrder.quadratic, pairs) : []),
    ],
  };
}
