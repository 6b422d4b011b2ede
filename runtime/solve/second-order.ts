import { type Matrix, row, zeros } from '../linalg/index.js';
import type { ModelModule } from '../model/index.js';
import type { SecondOrderTerms, StateSpace } from '../state-space/index.js';
import { findNonFinite } from './diagnose.js';
import { type Expansion, expansionOf } from './expansion.js';
import { restingPoint, structureOf } from './first-order.js';
import type { SecondOrderFailure } from './outcome.js';
import { riskDerivative, secondDerivatives } from './second-order-terms.js';
import { createWorkspace } from './workspace.js';

export type SecondOrderOutcome =
  { readonly kind: 'solved'; readonly terms: SecondOrderTerms } | SecondOrderFailure;

/** The second-order terms of the rule whose first order is `space`. The model must have its Hessian. */
export function solveSecondOrder(
  model: ModelModule,
  space: StateSpace,
  parameters: Float64Array,
  shockValues: Float64Array,
): SecondOrderOutcome {
  const pattern = model.hessianPattern;
  if (!pattern || !model.hessian) throw new TypeError('the model was generated without second derivatives');
  const point = restingPoint(space.steadyState, shockValues);
  const workspace = createWorkspace(structureOf(model));
  model.jacobian(point, parameters, space.steadyState, workspace.arrays.jacobian);
  if (!workspace.kernels.isFiniteJacobian()) return findNonFinite(workspace);
  workspace.kernels.balance(true);

  const hessian = new Float64Array(pattern.rows.length);
  model.hessian(point, parameters, space.steadyState, hessian);
  const entry = hessian.findIndex((value) => !Number.isFinite(value));
  if (entry >= 0) {
    const [equation, first, second] = [pattern.rows[entry], pattern.first[entry], pattern.second[entry]];
    return { kind: 'hessian-not-finite', entry, equation, first, second, value: hessian[entry] };
  }

  const expansion = expansionOf(workspace, space, pattern, hessian);
  const derivatives = secondDerivatives(expansion);
  if (!derivatives) return { kind: 'no-second-order', term: 'quadratic' };
  const risk = riskDerivative(expansion, derivatives);
  if (!risk?.every(Number.isFinite)) return { kind: 'no-second-order', term: 'risk-correction' };
  const riskCorrection = risk.map((value, i) => 0.5 * value * expansion.variableScales[i] + 0);
  return { kind: 'solved', terms: { riskCorrection, quadratic: taylorCoefficients(expansion, derivatives) } };
}

/** The coefficients of z[i] z[j] for i <= j, in the model's units. */
function taylorCoefficients({ variableScales, inputScales }: Expansion, derivatives: Matrix): Matrix {
  const m = inputScales.length;
  const result = zeros(derivatives.rows, (m * (m + 1)) / 2);
  let next = 0;
  variableScales.forEach((scale, variable) => {
    const g = row(derivatives, variable);
    for (let i = 0; i < m; i++) {
      for (let j = i; j < m; j++) {
        const both = i === j ? g[i * m + i] : g[i * m + j] + g[j * m + i];
        result.data[next++] = (0.5 * both * scale) / inputScales[i] / inputScales[j];
      }
    }
  });
  return result;
}
