import type { Span } from '../../grammar/index.js';
import type { ScenarioSetFailure, SimulationFailure, ViewFailure } from '../../runtime/index.js';
import { type Diagnostic, ModelError } from '../diagnostics/diagnostic.js';
import { modelTooLarge, unsupported } from '../diagnostics/equations.js';
import { illConditioned, pathNotFinite } from '../diagnostics/solving.js';
import { badView, viewsContradict, viewUnreachable } from '../diagnostics/views.js';
import { figure, quote } from '../diagnostics/wording.js';

/** What a failure's numbers stand for. */
interface NamedViews {
  readonly name: string;
  readonly views: readonly { readonly label: string; readonly span: Span }[];
}

/** `span` is the command, for faults that are no view's. */
export function scenarioError(
  failure: ScenarioSetFailure,
  scenarios: readonly NamedViews[],
  span: Span,
): ModelError {
  if (failure.kind === 'path-too-long')
    return new ModelError(modelTooLarge(span, 'Periods times variables', failure.values, failure.limit));
  if ('views' in failure) return new ModelError(describeViewFailure(failure, scenarios[failure.scenario]));
  if (failure.kind !== 'variance-overflow') return simulationError(failure, span);
  return new ModelError(
    illConditioned(span, `The variance of ${quote(failure.variable)} in period ${failure.period}`),
  );
}

export function simulationError(failure: SimulationFailure, span: Span): ModelError {
  if (failure.kind === 'not-finite')
    return new ModelError(pathNotFinite(span, failure.variable, failure.path, failure.period));
  return new ModelError(
    illConditioned(span, `The covariance of the ${failure.of === 'start' ? 'starting state' : 'shocks'}`),
  );
}

function describeViewFailure(failure: ViewFailure, { name: scenario, views }: NamedViews): Diagnostic {
  const { span, label } = views[failure.view];
  const labels = failure.views.map((view) => views[view].label);
  const name = quote(failure.name);
  const subject = failure.period === undefined ? name : `${name} in period ${failure.period}`;
  const implied = figure(failure.implied ?? NaN);
  const unreachable = (why: string, hint?: string) => viewUnreachable(span, scenario, labels, why, hint);
  switch (failure.kind) {
    case 'views-contradict':
      return viewsContradict(
        span,
        scenario,
        labels,
        failure.implied === undefined ? undefined : `the rest already put ${subject} at ${implied}`,
      );
    case 'path-outside-bound':
      return viewsContradict(span, scenario, labels, `${subject} would be beyond its bound of ${implied}`);
    case 'floor-above-cap':
      return viewsContradict(span, scenario, labels, `the floor of ${name} is above its cap`);
    case 'view-unreachable':
      return unreachable(
        `the shocks that may move have no ${labels.length > 1 ? 'further ' : ''}effect on ${subject}`,
      );
    case 'views-explode':
      return unreachable(
        `holding ${subject} takes shocks that grow without bound`,
        'Hold it for fewer periods, or let other shocks move too.',
      );
    case 'soft-views-unmet':
      return unreachable(
        `no weights on the simulated paths give that; without them ${subject} has ${implied}`,
        'Simulate more paths, soften the view, or state it with path.',
      );
    case 'level-of-trend':
      return unreachable(
        `${name} has a trend or a unit root, so it settles nowhere`,
        'Use growth for a trending variable.',
      );
    case 'growth-of-stationary':
      return unreachable(
        `${name} is stationary, so it has no drift`,
        'Use long_run for a stationary variable, a growth rate included.',
      );
    case 'growth-unsettled':
      return unreachable(`the growth of ${name} itself never settles`, 'State the view with path instead.');
    case 'views-too-many':
      return unreachable(
        'there are too many conditions to hold in memory',
        'Hold fewer variables, or for fewer periods.',
      );
    case 'view-needs-first-order':
      return unsupported(span, `${label} at order 2`, 'Simulate with order = 1, or state it with expect.');
    case 'view-value-invalid':
      return badView(span, `${label} needs a positive value, as the model is solved in the log of ${name}.`);
    case 'view-beyond-horizon':
      return badView(span, `${label} lies after the last simulated period.`, 'Simulate more periods.');
  }
}
