import type { SteadyFailure } from '../../runtime/index.js';
import { type ClosedForm, describeEquation } from '../check/checked-model.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { noSteadyState, notFinite, steadyStateMismatch } from '../diagnostics/solving.js';
import { quote } from '../diagnostics/wording.js';
import { explainNotFinite } from '../symbolic/culprit.js';
import { leavesOf } from '../symbolic/walk.js';
import { type Point, valuesAt } from './point.js';

/** One faulty value usually spoils many equations; the worst few say enough. */
const MOST_EQUATIONS = 8;

/** `start` holds the values that the search began from. */
export function describeSteadyFailure(failure: SteadyFailure, start: Point): Diagnostic[] {
  const { model } = start;
  const { closedForm } = model.lowered.checked;
  const { origins, residuals } = model.lowered.static;
  const inClosedForm = closedForm && notFiniteLine(closedForm, start);
  if (inClosedForm) return [inClosedForm];

  const point = { ...start, y: start.y.slice(), parameters: start.parameters.slice() };
  (model.module.closedForm ?? model.module.completeSteadyState)(point.y, point.shocks, point.parameters);
  switch (failure.kind) {
    case 'closed-form-not-finite':
      return model
        .declaredNames(failure.variables)
        .map((name) => notFinite(model.spanOf(name), `The steady state of ${quote(name)}`));
    case 'not-finite':
      return failure.equations.slice(0, MOST_EQUATIONS).map((row) => notFiniteEquation(row, point));
    case 'closed-form-mismatch':
      return failure.residuals.slice(0, MOST_EQUATIONS).map(({ equation: row, residual }) => {
        if (!Number.isFinite(residual)) return notFiniteEquation(row, point);
        const unassigned = leavesOf([residuals[row]], 'variable')
          .map(({ name }) => name)
          .filter((name) => !closedForm?.variables.has(name) && !model.lowered.derived.has(name));
        return steadyStateMismatch(origins[row].span, describeEquation(origins[row]), residual, unassigned);
      });
    default: {
      const diverging = failure.diverging.length > 0;
      const why = diverging ? 'diverging' : failure.kind === 'inconsistent' ? failure.kind : undefined;
      const names = model.declaredNames(diverging ? failure.diverging : failure.block.variables);
      const left = failure.residuals.slice(0, MOST_EQUATIONS / 2);
      return [
        ...left.map(({ equation: row, residual }) =>
          noSteadyState(origins[row].span, describeEquation(origins[row]), residual, names, why),
        ),
        ...failure.notFiniteAtGuess
          .filter((row) => failure.block.equations.includes(row))
          .slice(0, MOST_EQUATIONS / 2)
          .map((row) => notFiniteEquation(row, point)),
      ];
    }
  }
}

function notFiniteLine({ lines }: ClosedForm, start: Point): Diagnostic | undefined {
  for (const { target, value } of lines) {
    const culprit = explainNotFinite(value, valuesAt(start));
    const hint = 'Check this line, and the parameters and earlier lines that it uses.';
    if (culprit) return notFinite(target.span, `The steady state of ${quote(target.name)}`, culprit, hint);
  }
  return undefined;
}

function notFiniteEquation(row: number, point: Point): Diagnostic {
  const { origins, residuals, jacobian } = point.model.lowered.static;
  const terms = [residuals[row], ...jacobian.filter((entry) => entry.row === row).map(({ term }) => term)];
  const culprits = terms.map((term) => explainNotFinite(term, valuesAt(point)));
  const place = point.model.module.closedForm ? 'the values of steady_state_model' : 'the starting values';
  const what = `At ${place}, ${culprits[0] ? '' : 'a derivative of '}${describeEquation(origins[row])}`;
  return notFinite(origins[row].span, what, culprits.find(Boolean));
}
